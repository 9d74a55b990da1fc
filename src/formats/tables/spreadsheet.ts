import { isUuid } from '../../domain/catalogue/fields.ts';
import type { When } from '../../domain/dates/when.ts';
import { isTimeZone } from '../../domain/dates/zone.ts';
import { fold } from '../../domain/text/fold.ts';
import type { Priority } from '../../domain/todo.ts';
import type { FileContext, PlainTodo, Warning } from '../format.ts';
import { Dates } from '../dates/dates.ts';
import { readRepeat } from '../dates/repeats.ts';
import { quoted } from '../unreadable.ts';
import { splitTags, unguarded } from './cells.ts';
import { recognize, type Column } from './columns.ts';
import { openTable } from './header.ts';
import type { Row } from './row.ts';

const PRIORITY_WORDS: [RegExp, Priority][] = [
  [/^(high|highest|urgent|critical|important|top|h|a|p?1|!!!|hoch|haute|alta)$/, 'high'],
  [/^(medium|med|normal|m|b|p?2|!!|mittel|moyenne|media)$/, 'medium'],
  [/^(low|lowest|l|c|p?3|!|niedrig|basse|baja|baixa)$/, 'low'],
  [/^(none|no|no priority|0|p?4|-|)$/, 'none'],
];
const DONE =
  /^(true|yes|y|1|x|\[x\]|[✓✔✅☑]\ufe0f?|done|completed?|finished|closed|resolved|checked|100 ?%?|1[.,]0+|wahr|ja|erledigt|vrai|oui|si|verdadero)$/u;
const OPEN =
  /^(false|no|n|0|0 ?%|-|\[ ?\]|☐|open|pending|to[ -]?do|new|active|not started|not done|incomplete|needs[ -]?action|falsch|nein|offen|faux|non|falso|)$/;
const NOTHING = /^(none|never|no|false|n\/a|null|-|)$/i;

function priorityOf(row: Row, text: string): Priority | undefined {
  const [, priority] = PRIORITY_WORDS.find(([words]) => words.test(fold(text))) ?? [];
  if (priority === undefined) row.keep('priority', text, 'was not understood');
  return priority;
}

/** A time such as "All day" or "TBD" must not cost the day. */
function dueDateOf(row: Row, day: string, time: string, dates: Dates, zone: string): When | null {
  const warnings: Warning[] = [];
  const both = [day, time].filter(Boolean).join(' ');
  const dueDate = dates.when('due date', both, { line: row.line, warnings }, zone);
  if (dueDate === null && time !== '') {
    row.keep('time', time, 'was not understood');
    return dates.when('due date', day, row, zone);
  }
  row.warnings.push(...warnings);
  return dueDate;
}

function todoOf(
  row: Row,
  get: (column: Column) => string,
  dates: Dates,
  context: FileContext,
): PlainTodo {
  const value = (column: Column): string => (NOTHING.test(get(column)) ? '' : get(column));
  const timeZone = isTimeZone(get('timeZone')) ? get('timeZone') : context.clock.timeZone;
  const dueDate = dueDateOf(row, value('due'), value('dueTime'), dates, timeZone);
  const repeating =
    value('repeat') === ''
      ? null
      : readRepeat(get('repeat'), { now: context.clock.now, timeZone }, dueDate);
  if (repeating === null) row.keep('repeat', value('repeat'), 'was not understood');
  else if (/^completion/i.test(get('repeatFrom'))) repeating.repeat.from = 'completion';

  // The column that says "done" may say when instead.
  const state = fold(get('completed'));
  const isWord = DONE.test(state) || OPEN.test(state);
  const isDate = !isWord && dates.fixed(get('completed'), row.line, timeZone) !== null;
  if (!isWord && !isDate) row.keep('status', get('completed'), 'was read as not completed');
  const finished = isDate ? get('completed') : value('completedAt');
  return {
    line: row.line,
    id: isUuid(get('id')) ? get('id') : undefined,
    key: get('id') || get('title'),
    parent: value('parent').replace(/^0$/, '') || undefined,
    list: get('list'),
    title: get('title'),
    priority: priorityOf(row, get('priority')),
    dueDate: repeating?.dueDate ?? dueDate,
    startDate: dates.when('start date', value('start'), row, timeZone),
    timeZone: get('timeZone') || undefined,
    repeat: repeating?.repeat,
    tags: splitTags(get('tags')),
    completed: DONE.test(state) || isDate || (state === '' && finished !== ''),
    completedAt: dates.instant('time of completion', finished, row, timeZone),
    createdAt: dates.instant('time of creation', value('createdAt'), row, timeZone),
    identity: row.cells
      .map((cell) => cell.trim())
      .filter(Boolean)
      .join('\n'),
    warnings: row.warnings,
  };
}

/** Any table whose columns can be told by their names. */
export function* readSpreadsheet(text: string, context: FileContext): Generator<PlainTodo> {
  const { keys, rows } = openTable(text, 'csv');
  const columns = recognize(keys);
  // "Time" beside no date is as likely to be an estimate.
  if (columns.due === undefined) delete columns.dueTime;
  const known = new Set(Object.values(columns));
  const reported = new Set<string>();
  const dates = new Dates(text, context);
  const keysByName = new Map<string, string | undefined>();
  for (const row of rows) {
    const others = row.others(known);
    for (const { name } of others.filter((other) => !reported.has(other.name))) {
      reported.add(name);
      context.warn(
        row.line,
        `The column ${quoted(name)} is not known. Here and in other rows it is kept in the description`,
      );
    }
    const kept = others.map(({ name, value }) => `${name.toLowerCase()}: ${value}`).join('\n');
    const description = [unguarded(row.raw(columns.description)), kept]
      .filter(Boolean)
      .join('\n\n');
    const get = (column: Column): string => unguarded(row.get(columns[column]));
    const todo = Object.assign(todoOf(row, get, dates, context), { description });
    if (columns.id !== undefined && columns.parent !== undefined) {
      // Asana gives each row an id, and yet names a parent by its title. An id comes first.
      todo.parent &&= keysByName.get(todo.parent) ?? todo.parent;
      if (keysByName.get(todo.title) !== todo.title) keysByName.set(todo.title, todo.key);
      keysByName.set(get('id'), todo.key);
    }
    yield todo;
  }
}
