import { isDay } from '../../domain/dates/when.ts';
import { isTimeZone } from '../../domain/dates/zone.ts';
import { parseRepeatPhrase } from '../../domain/repeats/phrase.ts';
import type { Priority } from '../../domain/todo.ts';
import type { FileContext, PlainTodo, Warning } from '../format.ts';
import { Dates } from '../dates/dates.ts';
import { nameKey } from './columns.ts';
import { openTable } from './header.ts';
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
  'type content description icon iscollapsed priority indent author date duedate datelang timezone duration durationunit deadline deadlinelang reminderdatelang'.split(
    ' ',
  ),
);
const LABEL = /(?:^|\s)@([^\s@]+)/g;

/** A backup calls a project's file `Name [2181147709].csv`, and a browser adds ` (1)`. */
function projectOf(fileName: string): string {
  return fileName.replace(/( \[\w+\])?( ?\(\d\))?(\.\w{1,4})?$/, '').trim();
}

/** An attachment or a link preview becomes a Markdown link. */
function commentOf(content: string): string {
  const start = content.lastIndexOf('[[file {');
  if (start === -1 || !content.endsWith('}]]')) return content;
  try {
    const file = JSON.parse(content.slice(start + '[[file '.length, -2)) as Record<string, unknown>;
    const [name, url] = [file.file_name ?? file.title ?? 'attachment', file.file_url ?? file.url];
    if (typeof name !== 'string' || typeof url !== 'string') return content;
    return `${content.slice(0, start)}[${name.replace(/[[\]\\]/g, '\\$&')}](<${url}>)`;
  } catch {
    return content;
  }
}

/** The DATE cell holds a date, a repeat, or both. */
function scheduleOf(row: Row, { dates, translator, context }: Tools): Partial<PlainTodo> {
  const timeZone = isTimeZone(row.get('timezone')) ? row.get('timezone') : context.clock.timeZone;
  const text = translator.english(row.get('date') || row.get('duedate'), row.get('datelang'));
  const deadline = translator.english(row.get('deadline'), row.get('deadlinelang'));
  const [, day = '', rest = text] = /^(\d{4}-\d\d-\d\d) (\D.*)$/.exec(text) ?? [];
  const phrase = rest
    .replace(/^ev(!?) /i, 'every$1 ')
    .replace(/^after /i, 'every! ')
    .replace(/ ending /i, ' until ');
  const first = dates.fixed(day, row.line, timeZone);
  const repeating = parseRepeatPhrase(phrase, { now: context.clock.now, timeZone }, first);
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
    tags: [...Array.from(content.matchAll(LABEL), ([, label = '']) => label), section],
    ...scheduleOf(row, tools),
    identity: [section, content, row.get('description'), row.get('date')].join('\n'),
    warnings: row.warnings,
  };
}

/** One project. Sections become tags, and comments join the description. */
export function* readTodoist(text: string, context: FileContext): Generator<PlainTodo> {
  const { rows } = openTable(text, 'todoist');
  const tools = { dates: new Dates(text, context), translator: new Translator(), context };
  const list = projectOf(context.fileName);
  if (list !== '') context.declareList(1, { name: list });
  let open: { indent: number; todo: PlainTodo }[] = [];
  let section = '';
  const strays: (Warning & { line: number })[] = [];

  for (const row of rows) {
    const type = nameKey(row.get('type'));
    const last = open.at(-1)?.todo;
    if (type === 'task' || (type === '' && row.get('content') !== '')) {
      const todo = todoOf(row, section, tools);
      const indent = parseInt(row.code('indent')) || 1;
      while ((open.at(-1)?.indent ?? -Infinity) >= indent) open.pop();
      Object.assign(todo, { list, parent: open.at(-1)?.todo.key });
      for (const stray of strays.splice(0)) row.warnings.push(stray);
      open.push({ indent, todo });
      yield todo;
    } else if (type === 'note' && last !== undefined) {
      last.description = [last.description, commentOf(row.get('content'))]
        .filter(Boolean)
        .join('\n\n');
      for (const warning of row.warnings) last.warnings?.push(warning);
    } else if (type !== 'meta') {
      if (type === 'section') [section, open] = [row.get('content'), []];
      const kept =
        type === 'section'
          ? row.get('description')
          : type === 'note'
            ? commentOf(row.get('content'))
            : row.cells.filter(Boolean).join(', ');
      const message = `The text on line ${row.line} belongs to no task, and is kept with this one`;
      if (kept !== '') strays.push({ line: row.line, message, kept });
    }
  }
  for (const { line, kept = '' } of strays)
    context.warn(line, `This belongs to no task, and was left out: ${kept.slice(0, 1000)}`);
}
