import type { FileContext, PlainTodo } from '../format.ts';
import { Dates } from '../dates/dates.ts';
import { NoTodos } from '../unreadable.ts';
import { todoOfItem, unescaped } from './markdown-item.ts';
import { markdownLines } from './markdown-lines.ts';

const CHECKBOX = /^(?:(?:[-*+]|\d{1,9}[.)])[ \t]*)?\[([^\]]?)\](?:\s+|$)/;
const BULLET = /^(?:[-*+]|\d{1,9}[.)])[ \t]+()/;
const HEADING = /^(#{1,6})[ \t]+/;
const HAS_CHECKBOX = /^[ \t\xa0>]*(?:(?:[-*+]|\d+[.)])[ \t\xa0]*)?\[[ \xa0xX]?\]\s/m;
const MOST_UNFINISHED = 1000;

interface Item {
  indent: number;
  todo: PlainTodo;
  /** Its box and its text. */
  source: string;
}

/** An item is given out only with its description, which tells it from a namesake. */
function identified({ todo, source }: Item): PlainTodo {
  todo.identity ??= `${source}\n${todo.description ?? ''}`;
  return todo;
}

/**
 * The outermost heading names the list, and those below it the section. Indented items are
 * subtasks, and other indented text is a description.
 */
export function* readMarkdown(text: string, context: FileContext): Generator<PlainTodo | null> {
  const dates = new Dates(text, context);
  // In a file without check boxes, the plain items are the todos.
  const itemStart = HAS_CHECKBOX.test(text) ? CHECKBOX : BULLET;
  const headings: { level: number; name: string }[] = [];
  let open: Item[] = [];
  let unfinished: Item[] = [];
  let strays: { line: number; text: string }[] = [];
  let last: PlainTodo | undefined;
  let depthOfQuote = 0;
  const keepStrays = (todo: PlainTodo): void => {
    if (strays[0] === undefined) return;
    const message = `The text from line ${strays[0].line} on is no checklist item, and is kept with this todo`;
    todo.warnings?.push({ message, kept: strays.map((stray) => stray.text).join('\n') });
    strays = [];
  };

  for (const { line, content, body, indent, quoted, within, followsGap } of markdownLines(text)) {
    const [marker, box = ''] =
      ((quoted === 0 || itemStart === CHECKBOX) && itemStart.exec(body)) || [];
    const [, hashes] =
      (within === 'text' && quoted === 0 && indent < 2 && HEADING.exec(body)) || [];
    if (quoted !== depthOfQuote) [open, depthOfQuote] = [[], quoted];
    while ((open.at(-1)?.indent ?? -1) >= indent) open.pop();
    const owner = open.at(-1);

    if (hashes !== undefined) {
      if (last !== undefined && last.asReleased?.list === headings.at(-1)?.name) keepStrays(last);
      while ((headings.at(-1)?.level ?? 0) >= hashes.length) headings.pop();
      const name = unescaped(
        body
          .replace(HEADING, '')
          .trimEnd()
          .replace(/(?<! ) +#+$/, ''),
      );
      headings.push({ level: hashes.length, name });
      open = [];
    } else if (marker !== undefined && within === 'text') {
      const title = body.slice(marker.length).trimEnd();
      const [list, ...sections] = headings.map(({ name }) => name);
      const parent = owner?.todo.key;
      last = Object.assign(todoOfItem(title, box, line, dates, context), {
        list,
        section: sections.join(' / '),
        parent,
        asReleased: { list: headings.at(-1)?.name, parent },
      });
      keepStrays(last);
      if (owner === undefined || unfinished.length >= MOST_UNFINISHED + open.length) {
        const todos = unfinished.map(identified);
        // Those above it may yet get more of their description.
        const above = new Set(open.map(({ todo }) => todo));
        yield* todos.filter((todo) => !above.has(todo));
        unfinished = [...open];
      }
      const item = { indent, todo: last, source: box + title };
      open.push(item);
      unfinished.push(item);
    } else if (owner !== undefined && (marker === undefined || within === 'code')) {
      const note = body.startsWith('>')
        ? body.replace(/^> ?/, '')
        : ' '.repeat(Math.max(0, indent - owner.indent - 4)) + body.trimEnd();
      const { description } = owner.todo;
      owner.todo.description =
        description === undefined ? note : `${description}\n${followsGap ? '\n' : ''}${note}`;
    } else {
      strays.push({ line, text: content.trimEnd() });
    }
    yield null;
  }
  if (last === undefined)
    throw new NoTodos('The file has no checklist items, such as "- [ ] Buy milk"');
  keepStrays(last);
  yield* unfinished.map(identified);
}
