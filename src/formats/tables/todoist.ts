import { isDay } from '../../domain/dates/when.ts';
import { isTimeZone } from '../../domain/dates/zone.ts';
import type { Priority } from '../../domain/todo.ts';
import { linkTo, type FileContext, type PlainComment, type PlainTodo } from '../format.ts';
import { Dates } from '../dates/dates.ts';
import { readReminders } from '../dates/reminders.ts';
import { readTodoistRepeat } from '../dates/repeats.ts';
import { Strays } from '../strays.ts';
import { nameKey } from './columns.ts';
import { openTable } from './open.ts';
import { Translator } from './languages.ts';
import type { Row } from './row.ts';

interface Tools {
  dates: Dates;
  translator: Translator;
  context: FileContext;
}

const PRIORITIES: ReadonlyMap<string, Priority> = new Map([
  ['1', 'high'],
  ['2', 'medium'],
  ['3', 'low'],
  ['4', 'none'],
  ['', 'none'],
]);
const KNOWN = new Set(
  'type content description icon iscollapsed priority indent author responsible date duedate datelang timezone duration durationunit deadline deadlinelang remindertype reminderoffset reminderdate reminderdatelang'.split(
    ' ',
  ),
);
const LABEL = /(?:^|\s)@([^\s@]+)/g;

/** A backup calls a project's file `Name [2181147709].csv`, and a browser adds ` (1)`. */
function projectOf(fileName: string): string {
  return fileName.replace(/( \[\w+\])?( ?\(\d\))?(\.\w{1,4})?$/, '').trim();
}

/** An attachment or a link preview becomes a Markdown link. */
function withLink(content: string): string {
  const start = content.lastIndexOf('[[file {');
  if (start === -1 || !content.endsWith('}]]')) return content;
  try {
    const file = JSON.parse(content.slice(start + '[[file '.length, -2)) as Record<string, unknown>;
    const [name, url] = [file.file_name ?? file.title ?? 'attachment', file.file_url ?? file.url];
    if (typeof name !== 'string' || typeof url !== 'string') return content;
    return content.slice(0, start) + linkTo(name, url);
  } catch {
    return content;
  }
}

/** People are written as a name and a number in brackets. */
const personIn = (cell: string): string => cell.replace(/ \(\d+\)$/, '');

function zoneOf(row: Row, context: FileContext): string {
  return isTimeZone(row.get('timezone')) ? row.get('timezone') : context.clock.timeZone;
}

function commentOf(row: Row, { dates, context }: Tools): PlainComment {
  const when = dates.fixed(row.get('date'), row.line, zoneOf(row, context));
  return {
    text: withLink(row.get('content')),
    author: personIn(row.get('author')),
    createdAt: when === null || isDay(when) ? undefined : when,
  };
}

/** The DATE cell holds a date, a repeat, or both. */
function scheduleOf(row: Row, { dates, translator, context }: Tools): Partial<PlainTodo> {
  const timeZone = zoneOf(row, context);
  const text = translator.english(row.get('date') || row.get('duedate'), row.get('datelang'));
  const deadline = translator.english(row.get('deadline'), row.get('deadlinelang'));
  const [, day = '', phrase = text] = /^(\d{4}-\d\d-\d\d) (\D.*)$/.exec(text) ?? [];
  const first = dates.fixed(day, row.line, timeZone);
  const repeating = readTodoistRepeat(phrase, { now: context.clock.now, timeZone }, first);
  if (repeating !== null && first === null && !/ (starting|from) /i.test(phrase))
    row.warnings.push({
      message: 'Todoist does not say when this repeat is due next, so it is counted from today',
    });
  let dueDate = repeating ? repeating.dueDate : dates.when('date', text, row, timeZone);
  if (dueDate === null && !repeating) dueDate = dates.when('deadline', deadline, row, timeZone);
  else row.keep('deadline', row.get('deadline'), 'has no place beside the date');
  const isTimed = dueDate !== null && !isDay(dueDate);
  return { dueDate, repeat: repeating?.repeat, timeZone: isTimed ? timeZone : undefined };
}

function todoOf(row: Row, section: string, tools: Tools): PlainTodo {
  const content = row.get('content');
  const priority = PRIORITIES.get(row.code('priority').replace(/^p/, ''));
  if (priority === undefined) row.keep('priority', row.get('priority'), 'was not understood');
  if (row.get('duration') !== '')
    row.keep('duration', `${row.get('duration')} ${row.get('durationunit')}`.trim());
  for (const { name, value } of row.others(KNOWN)) row.keep(name.toLowerCase(), value);
  return {
    line: row.line,
    key: String(row.line),
    title: content.replace(/^\* /, '').replace(LABEL, '').trim() || content,
    description: row.get('description'),
    priority,
    tags: Array.from(content.matchAll(LABEL), ([, label = '']) => label),
    section,
    assignees: [personIn(row.get('responsible'))],
    reminders: remindersOf(row, tools),
    ...scheduleOf(row, tools),
    identity: [section, content, row.get('description'), row.get('date')].join('\n'),
    warnings: row.warnings,
  };
}

/** A reminder is given in minutes before, or as a date. */
function remindersOf(row: Row, { dates, context }: Tools): PlainTodo['reminders'] {
  const offset = row.code('reminderoffset');
  const text = row.get('reminderdate') || (offset && `${offset} minutes before`);
  return readReminders(text, row, dates, zoneOf(row, context));
}

/** One project. Its comments are the rows of type `note` below a task. */
export function* readTodoist(text: string, context: FileContext): Generator<PlainTodo> {
  const { rows } = openTable(text, 'todoist', context);
  const tools = { dates: new Dates(text, context), translator: new Translator(), context };
  const list = projectOf(context.fileName);
  if (list !== '') context.declareList(1, { name: list });
  let open: { indent: number; key?: string }[] = [];
  let last: PlainTodo | undefined;
  let section = '';
  const strays = new Strays(context);

  for (const row of rows) {
    const type = nameKey(row.get('type'));
    if (type === 'task' || (type === '' && row.get('content') !== '')) {
      if (last !== undefined) yield last;
      const indent = parseInt(row.code('indent')) || 1;
      while ((open.at(-1)?.indent ?? -Infinity) >= indent) open.pop();
      last = strays.keptWith({ ...todoOf(row, section, tools), list, parent: open.at(-1)?.key });
      open.push({ indent, key: last.key });
    } else if ((type === 'note' || type === 'reminder') && last !== undefined && open.length > 0) {
      if (type === 'reminder') (last.reminders ??= []).push(...(remindersOf(row, tools) ?? []));
      else (last.comments ??= []).push(commentOf(row, tools));
      for (const warning of row.warnings) last.warnings?.push(warning);
    } else if (type === 'section') {
      [section, open] = [row.get('content'), []];
      strays.add(row.line, row.get('description'));
    } else if (type !== 'meta') {
      const whole = row.cells.filter(Boolean).join(', ');
      strays.add(row.line, type === 'note' ? withLink(row.get('content')) : whole);
    }
  }
  if (last !== undefined) yield last;
  strays.finish();
}
