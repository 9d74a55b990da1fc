import js from '@eslint/js';
import reactHooks from 'eslint-plugin-react-hooks';
import { defineConfig } from 'eslint/config';
import tseslint from 'typescript-eslint';

/** Which folders of `src` each one may import. docs/architecture.md gives the reasons. */
const ARROWS = {
  domain: [],
  app: ['domain'],
  stores: ['domain', 'app/store.ts'],
  formats: ['domain'],
  notify: ['app', 'domain'],
  server: ['app', 'notify', 'formats', 'domain'],
  client: ['domain'],
  cli: ['domain', 'app', 'stores', 'formats', 'notify', 'server', 'client'],
  web: ['client', 'domain'],
};
const RUNS_IN_BROWSER = ['domain', 'client', 'web'];

/** Text that a person would read, written in place: as a child of an element, or as such an attribute. */
const READ_ATTRIBUTE =
  'JSXAttribute[name.name=/^(label|title|placeholder|aria-label|alt|hint|about|submit|noChoice)$/]';
const TEXT =
  ':matches(Literal[value=/[A-Za-z]{2}/], TemplateLiteral:has(> TemplateElement[value.raw=/[A-Za-z]{2}/]))';
const SHOWN = `:matches(${READ_ATTRIBUTE}, JSXElement, JSXFragment) > JSXExpressionContainer`;
const CHOICE = ':matches(ConditionalExpression, LogicalExpression)';
const BARE_TEXT = [
  'JSXText[value=/[A-Za-z]/]',
  `${READ_ATTRIBUTE} > ${TEXT}`,
  `${SHOWN} > ${TEXT}`,
  `${SHOWN} > ${CHOICE} > ${TEXT}`,
  `${SHOWN} > ${CHOICE} > ${CHOICE} > ${TEXT}`,
].map((selector) => ({ selector, message: "Put this text into the folder's wording.ts." }));

function arrowsOf([room, allowed]) {
  const others = Object.keys(ARROWS).filter((other) => other !== room);
  const patterns = [
    {
      regex: `^(\\.\\./)+(?!${[...allowed, '$'].join('|')})(${others.join('|')})/`,
      message: `src/${room} may import only: ${allowed.join(', ') || 'nothing of ours'}.`,
    },
  ];
  if (RUNS_IN_BROWSER.includes(room)) {
    patterns.push({ regex: '^node:', message: `src/${room} runs in the browser too.` });
  }
  // `no-restricted-imports` does not see import(), which the CLI and the stores use to load lazily.
  const lazyImports = patterns.map(({ regex, message }) => ({
    selector: `ImportExpression[source.value=/${regex.replaceAll('/', '\\u002F')}/]`,
    message,
  }));
  return {
    files: [`src/${room}/**`],
    rules: {
      'no-restricted-imports': ['error', { patterns }],
      'no-restricted-syntax': ['error', ...lazyImports, ...(room === 'web' ? BARE_TEXT : [])],
    },
  };
}

export default defineConfig(
  { ignores: ['dist', 'test-results'] },
  js.configs.recommended,
  {
    files: ['**/*.{ts,tsx}'],
    extends: [tseslint.configs.recommended],
    rules: {
      '@typescript-eslint/no-unused-vars': ['error', { ignoreRestSiblings: true }],
    },
  },
  {
    files: ['src/**/*.{ts,tsx}'],
    extends: [tseslint.configs.strictTypeChecked],
    languageOptions: { parserOptions: { projectService: true } },
    rules: {
      '@typescript-eslint/explicit-function-return-type': ['error', { allowExpressions: true }],
      '@typescript-eslint/no-confusing-void-expression': [
        'error',
        { ignoreArrowShorthand: true, ignoreVoidReturningFunctions: true },
      ],
      '@typescript-eslint/no-unused-vars': ['error', { ignoreRestSiblings: true }],
      '@typescript-eslint/restrict-template-expressions': ['error', { allowNumber: true }],
    },
  },
  { files: ['src/web/**/*.{ts,tsx}'], extends: [reactHooks.configs.flat.recommended] },
  {
    files: ['**/*.{js,cjs}'],
    languageOptions: {
      globals: Object.fromEntries(
        Object.getOwnPropertyNames(globalThis).map((name) => [name, false]),
      ),
    },
  },
  Object.entries(ARROWS).map(arrowsOf),
);
