// The web app's part of the build. Everything in dist/web/assets has its hash in its name.
import { createHash } from 'node:crypto';
import { mkdirSync, readdirSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { basename, dirname, join, relative } from 'node:path';
import { brotliCompressSync, constants, gzipSync } from 'node:zlib';
import { build } from 'esbuild';

const SOURCE = 'src/web';
const OUT = 'dist/web';
const ENTRY = `${SOURCE}/main.tsx`;
const BROWSERS = ['chrome123', 'firefox128', 'safari17.5'];
// The best quality saves another twentieth and takes ten times as long.
const BROTLI = { params: { [constants.BROTLI_PARAM_QUALITY]: 9 } };

const assetOf = (path) => `assets/${basename(path)}`;

/** The entry and what it imports without `import()`: all that the first screen needs. */
function neededAtOnce(outputs, path) {
  const imported = outputs[path].imports.filter(({ kind }) => kind === 'import-statement');
  return [...new Set([path, ...imported.flatMap((chunk) => neededAtOnce(outputs, chunk.path))])];
}

function page(outputs) {
  const entry = Object.keys(outputs).find((path) => outputs[path].entryPoint === ENTRY);
  const [, ...chunks] = neededAtOnce(outputs, entry);
  const tags = [
    `<link rel="stylesheet" href="./${assetOf(outputs[entry].cssBundle)}" />`,
    ...chunks.map((chunk) => `<link rel="modulepreload" href="./${assetOf(chunk)}" />`),
    `<script type="module" src="./${assetOf(entry)}"></script>`,
  ];
  return readFileSync(`${SOURCE}/index.html`, 'utf8').replace('<!-- assets -->', tags.join(''));
}

async function serviceWorker(files) {
  const hash = createHash('sha256');
  for (const contents of files.values()) hash.update(contents);
  // Of the font, only Latin letters are worth fetching before anybody has asked for them.
  const paths = [...files.keys()].filter((path) => !/inter-(?!latin-wght)/.test(path));
  const { outputFiles } = await build({
    entryPoints: [`${SOURCE}/worker/service-worker.ts`],
    bundle: true,
    write: false,
    target: BROWSERS,
    define: { BUILD: JSON.stringify({ version: hash.digest('hex').slice(0, 16), paths }) },
  });
  return outputFiles[0].contents;
}

/** Fonts and libraries are copied into the bundle, so their licences go with it. */
function licences(inputs) {
  const folders = Object.keys(inputs).flatMap(
    (path) => /^.*node_modules\/(@[^/]+\/)?[^/]+/.exec(path)?.[0] ?? [],
  );
  return [...new Set(folders)]
    .flatMap((folder) =>
      readdirSync(folder)
        .filter((name) => /^licen[cs]e/i.test(name))
        .map(
          (name) =>
            `${folder.split('node_modules/').at(-1)}\n\n${readFileSync(join(folder, name))}`,
        ),
    )
    .join('\n\n');
}

async function write({ errors, outputFiles, metafile }) {
  if (errors.length > 0) return;
  const files = new Map([
    ['index.html', page(metafile.outputs)],
    ...outputFiles.map(({ path, contents }) => [assetOf(path), contents]),
    ...readdirSync(`${SOURCE}/public`).map((name) => [
      name,
      readFileSync(`${SOURCE}/public/${name}`),
    ]),
  ]);
  files.set('service-worker.js', await serviceWorker(files));
  files.set('licenses.txt', licences(metafile.inputs));

  rmSync(OUT, { recursive: true, force: true });
  for (const [name, contents] of files) {
    const path = join(OUT, name);
    mkdirSync(dirname(path), { recursive: true });
    writeFileSync(path, contents);
    if (!/^assets\/.*\.(js|css)$/.test(name)) continue;
    writeFileSync(`${path}.gz`, gzipSync(contents, { level: 9 }));
    writeFileSync(`${path}.br`, brotliCompressSync(contents, BROTLI));
  }
}

/**
 * esbuild makes a file for each set of lazy parts that share code, and a dozen small files pack
 * worse than one. A part that is said to import the whole first screen shares all of it.
 */
function keepFirstLoadWhole({ onResolve, onLoad }) {
  onResolve({ filter: /^\..*\.tsx?$/ }, ({ kind, path, resolveDir }) =>
    kind === 'dynamic-import'
      ? { path: relative('.', join(resolveDir, path)), namespace: 'lazy' }
      : undefined,
  );
  onLoad({ filter: /./, namespace: 'lazy' }, ({ path }) => ({
    contents: `import './${SOURCE}/start.tsx'; export * from ${JSON.stringify(`./${path}`)};`,
    resolveDir: '.',
  }));
}

export const WEB_BUILD = {
  entryPoints: [ENTRY],
  outdir: `${OUT}/assets`,
  entryNames: '[name]-[hash]',
  bundle: true,
  splitting: true,
  format: 'esm',
  target: BROWSERS,
  minify: true,
  legalComments: 'none',
  loader: { '.woff2': 'file' },
  metafile: true,
  write: false,
  plugins: [
    { name: 'keep-first-load-whole', setup: keepFirstLoadWhole },
    { name: 'write-web-app', setup: ({ onEnd }) => onEnd(write) },
  ],
};
