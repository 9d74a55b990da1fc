import type { Priority } from '../../domain/todo.ts';
import type { FileContext, PlainTodo, Warning } from '../format.ts';
import { Dates } from '../dates/dates.ts';
import { readRepeat } from '../dates/repeats.ts';
import { quoted, unreadable } from '../unreadable.ts';
import { linesOf } from './lines.ts';

const CHECKBOX = /^(?:(?:[-*+]|\d{1,9}[.)])[ \t]*)?\[([^\]]?)\](?:\s+|$)/;
const BULLET = /^(?:[-*+]|\d{1,9}[.)])[ \t]+()/;
const HEADING = /^#{1,6}[ \t]+/;
const FENCE = /^(```|~~~)/;
const TAG = /(?:^|\s)#(?!\d+(?:\s|$))([\p{L}\p{N}\p{M}_/-]+)(?=\s|$)/gu;
/** The signs of Obsidian's Tasks plugin, and the `due:` of todo.txt. */
const DATED = /(?:^|\s)([📅📆🗓⏳🛫✅➕]|due:)\ufe0f? ?(\d[\d./-]{5,9}(?: \d\d:\d\d)?)(?=\s|$)/gu;
const REPEAT = /(?:^|\s)🔁\ufe0f? ?([\w ,:!()-]{1,200})/u;
const PRIORITY = /(?:^|\s)([🔺⏫🔼🔽⏬])\ufe0f?(?=\s|$)/u;
const MOST_UNFINISHED = 1000;
const PRIORITIES: Record<string, Priority> = {
  '🔺': 'high',
  '⏫': 'high',
  '🔼': 'medium',
  '🔽': 'low',
  '⏬': 'low',
};

function unescaped(text: string): string {
  return text.replace(
    /\\([!-/:-@[-`{-~])|&#([1-9]\d{1,5});/g,
    (_all, plain?: string, code?: string) => plain ?? String.fromCodePoint(Number(code)),
  );
}

function todoOf(
  text: string,
  box: string,
  line: number,
  dates: Dates,
  context: FileContext,
): PlainTodo {
  const warnings: Warning[] = [];
  const at = { line, warnings };
  const todo: PlainTodo = {
    line,
    key: String(line),
    identity: box + text,
    title: '',
    completed: /x/i.test(box),
    warnings,
  };
  if (box === '-') todo.discardedAt = context.clock.now;
  else if (!/^[ xX]?$/.test(box))
    warnings.push({
      message: `The mark ${quoted(`[${box}]`)} was read as not completed`,
      kept: `[${box}]`,
    });
  const tags: string[] = (todo.tags = []);
  const rest = text
    .replace(DATED, (all, sign: string, date: string) => {
      if (sign === '✅') todo.completedAt = dates.instant('completion date', date, at);
      else if (sign === '➕') todo.createdAt = dates.instant('creation date', date, at);
      else {
        const field = sign === '⏳' || sign === '🛫' ? 'startDate' : 'dueDate';
        if (todo[field]) return all;
        todo[field] = dates.when('date', date, at);
      }
      return '';
    })
    .replace(REPEAT, (all, words: string) => {
      const phrase = words.trim().replace(/ when done$/, ' after completion');
      todo.repeat = readRepeat(phrase, context.clock, todo.dueDate ?? null)?.repeat;
      if (!todo.repeat)
        warnings.push({
          message: `The repeat ${quoted(phrase)} was not understood`,
          kept: all.trim(),
        });
      return ' ';
    })
    .replace(PRIORITY, (_all, sign: string) => {
      todo.priority = PRIORITIES[sign];
      return '';
    })
    .replace(TAG, (_all, tag: string) => {
      tags.push(tag);
      return '';
    });
  todo.title = unescaped(rest.trim() || text);
  return todo;
}

/** Headings name lists, indented items are subtasks, and other indented text is a description. */
export function* readMarkdown(source: string, context: FileContext): Generator<PlainTodo> {
  const text = source.replaceAll('\u00a0', ' ');
  const dates = new Dates(text, context);
  // In a file without check boxes, the plain items are the todos.
  const itemStart = /^[ \t]*(?:(?:[-*+]|\d+[.)])[ \t]*)?\[[ xX]?\]\s/m.test(text)
    ? CHECKBOX
    : BULLET;
  let open: { indent: number; todo: PlainTodo }[] = [];
  let strays: { line: number; text: string }[] = [];
  let list: string | undefined;
  let last: PlainTodo | undefined;
  let fence: string | undefined;
  let gap = '';
  // An item is given out only with its description, which tells it from a namesake.
  const unfinished: PlainTodo[] = [];
  const finished = (): PlainTodo[] =>
    unfinished
      .splice(0)
      .map((todo) =>
        Object.assign(todo, { identity: `${todo.identity}\n${todo.description ?? ''}` }),
      );
  const keepStrays = (todo: PlainTodo): void => {
    if (strays[0] === undefined) return;
    const message = `The text from line ${strays[0].line} on is no checklist item, and is kept with this todo`;
    todo.warnings?.push({ message, kept: strays.map((stray) => stray.text).join('\n') });
    strays = [];
  };

  for (const { line, content } of linesOf(text)) {
    const body = content.trimStart();
    if (body === '' || /^(-{3,}|\*{3,}|={3,})\s*$/.test(body)) {
      gap = '\n';
      continue;
    }
    const indent = content.slice(0, -body.length).replaceAll('\t', '    ').length;
    const [marker, box = ''] = (fence === undefined && itemStart.exec(body)) || [];
    const isHeading = fence === undefined && indent < 2 && HEADING.test(body);
    const fenceMark = FENCE.exec(body)?.[1];
    if (fenceMark !== undefined) fence = fence === fenceMark ? undefined : (fence ?? fenceMark);
    while ((open.at(-1)?.indent ?? -1) >= indent) open.pop();
    const owner = open.at(-1);

    if (isHeading) {
      if (last !== undefined && last.list === list) keepStrays(last);
      [list, open] = [unescaped(body.replace(HEADING, '').trimEnd().replace(/ #+$/, '')), []];
    } else if (marker !== undefined) {
      const title = body.slice(marker.length).trimEnd();
      last = { ...todoOf(title, box, line, dates, context), list, parent: owner?.todo.key };
      keepStrays(last);
      if (owner === undefined || unfinished.length === MOST_UNFINISHED) yield* finished();
      open.push({ indent, todo: last });
      unfinished.push(last);
    } else if (owner !== undefined) {
      const note = body.startsWith('>')
        ? body.replace(/^> ?/, '')
        : ' '.repeat(Math.max(0, indent - owner.indent - 4)) + body.trimEnd();
      const { description } = owner.todo;
      owner.todo.description = description === undefined ? note : `${description}\n${gap}${note}`;
    } else {
      strays.push({ line, text: content.trimEnd() });
    }
    gap = '';
  }
  yield* finished();
  if (last !== undefined) keepStrays(last);
  else if (text.trim() !== '')
    throw unreadable('The file has no checklist items, such as "- [ ] Buy milk"');
}
