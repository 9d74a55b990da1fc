import { Lexer, walkTokens, type MarkedToken, type Token, type Tokens } from 'marked';
import { createContext, Fragment, memo, use, useMemo, type ReactNode } from 'react';
import { LIMITS } from '../../domain/limits.ts';
import { nameOf, type Person } from '../../domain/people.ts';
import { MENTION, mentioned } from '../../domain/rules/comments.ts';
import * as say from './lazy-wording.ts';

const SAFE_PROTOCOLS = ['http:', 'https:', 'mailto:', 'tel:'];
/** Some Markdown takes time by the square of its length, and anybody on a list can write it. */
const LONGEST_FORMATTED = 20_000;

/** An entity alone can hold no markup, and the parser's document runs nothing. */
function withEntities(text: string): string {
  return text.replace(
    /&#?\w{1,32};/g,
    (entity) => new DOMParser().parseFromString(`<p>${entity}`, 'text/html').body.textContent,
  );
}

/** The people whose mentions stand out in the Markdown below. */
export const Mentionable = createContext<readonly Person[]>([]);

function Words({ text }: { text: string }): ReactNode {
  const members = use(Mentionable);
  if (members.length === 0 || !text.includes('@')) return text;
  // With the pattern in brackets, every second piece is a mention.
  return text.split(new RegExp(`(${MENTION})`, 'u')).map((piece, index) => {
    const person = index % 2 === 1 && index < LIMITS.mentions * 2 && mentioned(members, piece);
    return person ? (
      <span key={index} className="mention" title={nameOf(person)}>
        {piece}
      </span>
    ) : (
      piece
    );
  });
}

/** An image becomes a link too: loading it would tell its host who is reading. */
function link(href: string, content: ReactNode): ReactNode {
  const address = withEntities(href);
  const isSafe = URL.canParse(address) && SAFE_PROTOCOLS.includes(new URL(address).protocol);
  if (!isSafe) return content;
  return (
    <a href={address} target="_blank" rel="noopener noreferrer">
      {content}
    </a>
  );
}

function list({ ordered, start, items }: Tokens.List): ReactNode {
  const children = items.map((item, index) => (
    <li key={index} className={item.task ? 'task' : undefined}>
      {render(item.tokens)}
    </li>
  ));
  return ordered ? <ol start={Number(start)}>{children}</ol> : <ul>{children}</ul>;
}

function table({ header, rows }: Tokens.Table): ReactNode {
  const row = (cells: Tokens.TableCell[], Cell: 'th' | 'td', key?: number): ReactNode => (
    <tr key={key}>
      {cells.map(({ tokens, align }, index) => (
        <Cell key={index} style={align ? { textAlign: align } : {}}>
          {render(tokens)}
        </Cell>
      ))}
    </tr>
  );
  return (
    <table>
      <thead>{row(header, 'th')}</thead>
      <tbody>{rows.map((cells, index) => row(cells, 'td', index))}</tbody>
    </table>
  );
}

const OPTIONS = { gfm: true, breaks: true };
/** How many look-alikes, as in code, may stand before a checkbox. Each costs one reading of the text. */
const MOST_LOOK_ALIKES = 50;

function ticksIn(text: string): boolean[] {
  const ticks: boolean[] = [];
  void walkTokens(Lexer.lex(text, { ...OPTIONS }), (token) => {
    if (token.type === 'checkbox') ticks.push((token as Tokens.Checkbox).checked);
  });
  return ticks;
}

/** Tokens do not say where they stand, so the right brackets are those that change this checkbox. */
function withCheckboxToggled(text: string, place: number): string {
  const wanted = !ticksIn(text)[place];
  const candidates = [...text.matchAll(/\[[ xX]\]/g)].slice(place, place + MOST_LOOK_ALIKES);
  for (const { index } of candidates) {
    const changed = `${text.slice(0, index + 1)}${wanted ? 'x' : ' '}${text.slice(index + 2)}`;
    if (ticksIn(changed)[place] === wanted) return changed;
  }
  return text;
}

const Ticking = createContext<((place: number) => void) | undefined>(undefined);

function Checkbox({ isChecked }: { isChecked: boolean }): ReactNode {
  const toggle = use(Ticking);
  return (
    <input
      type="checkbox"
      aria-label={say.done}
      checked={isChecked}
      disabled={!toggle}
      onChange={({ target }) =>
        toggle?.(
          [...(target.closest('.markdown')?.querySelectorAll('input') ?? [])].indexOf(target),
        )
      }
    />
  );
}

function elementOf(token: MarkedToken): ReactNode {
  switch (token.type) {
    case 'space':
    case 'def':
      return null;
    case 'text':
      return token.tokens ? render(token.tokens) : <Words text={withEntities(token.text)} />;
    case 'escape':
      return token.text;
    case 'paragraph':
      return <p>{render(token.tokens)}</p>;
    case 'heading':
      return <h2 data-depth={token.depth}>{render(token.tokens)}</h2>;
    case 'blockquote':
    case 'strong':
    case 'em':
    case 'del':
      return <token.type>{render(token.tokens)}</token.type>;
    case 'br':
    case 'hr':
      return <token.type />;
    case 'code':
      return <pre>{token.text}</pre>;
    case 'codespan':
      return <code>{token.text}</code>;
    case 'link':
      return link(token.href, render(token.tokens));
    case 'image':
      return link(token.href, token.text || token.href);
    case 'list':
      return list(token);
    case 'checkbox':
      return <Checkbox isChecked={token.checked} />;
    case 'table':
      return table(token);
    default:
      return <span className="plain">{token.raw}</span>;
  }
}

function render(tokens: Token[]): ReactNode {
  return tokens.map((token, index) => (
    <Fragment key={index}>{elementOf(token as MarkedToken)}</Fragment>
  ));
}

/** Markdown becomes elements, never HTML, so markup in the text can only ever be shown. */
export const Markdown = memo(function Markdown(props: {
  text: string;
  onChange?: ((text: string) => void) | undefined;
}): ReactNode {
  const { text, onChange } = props;
  const content = useMemo(
    () =>
      text.length > LONGEST_FORMATTED ? (
        <p className="plain">{text}</p>
      ) : (
        render(Lexer.lex(text, { ...OPTIONS }))
      ),
    [text],
  );
  return (
    <Ticking value={onChange && ((place) => onChange(withCheckboxToggled(text, place)))}>
      {content}
    </Ticking>
  );
});
