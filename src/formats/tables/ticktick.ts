import { addDays, isDay, type Day, type Instant, type When } from '../../domain/dates/when.ts';
import { dayOf, isTimeZone } from '../../domain/dates/zone.ts';
import type { Priority } from '../../domain/todo.ts';
import type { FileContext, PlainTodo } from '../format.ts';
import { Dates } from '../dates/dates.ts';
import { dayIfMidnight } from '../dates/midnights.ts';
import { readReminders } from '../dates/reminders.ts';
import { quoted } from '../unreadable.ts';
import { openTable } from './open.ts';
import type { Row } from './row.ts';

const PRIORITIES: ReadonlyMap<string, Priority> = new Map([
  ['5', 'high'],
  ['3', 'medium'],
  ['1', 'low'],
  ['0', 'none'],
  ['', 'none'],
  ['p1', 'high'],
  ['p2', 'medium'],
  ['p3', 'low'],
]);
const KNOWN = new Set(
  'foldername listname title kind tags content ischecklist startdate duedate reminder repeat priority status createdtime completedtime order timezone isallday isfloating columnname columnorder viewmode taskid parentid projectkind'.split(
    ' ',
  ),
);
const CHECKLIST_ITEM = /^\s*([▫▪])\ufe0f?(.*)$/;

/** For a midnight in a zone that is not named. It is right from UTC-10 to UTC+13. */
function nearestDay(instant: Instant): Day {
  return dayOf(instant, 'Etc/GMT-13');
}

function scheduleOf(row: Row, dates: Dates, context: FileContext): Partial<PlainTodo> {
  const timeZone = isTimeZone(row.get('timezone')) ? row.get('timezone') : context.clock.timeZone;
  const allDay = row.code('isallday');
  const read = (name: string, key: string): When | null => {
    const when = dates.when(name, row.get(key), row, timeZone);
    if (when === null || /^(false|falsch|faux|no?|0)$/.test(allDay)) return when;
    const day = dayIfMidnight(when, timeZone);
    if (allDay === '' || isDay(day)) return day;
    return isTimeZone(row.get('timezone')) ? dayOf(day, timeZone) : nearestDay(day);
  };
  const start = read('start date', 'startdate');
  const end = read('due date', 'duedate') ?? start;
  // A span of whole days ends at the midnight after its last.
  const isSpan = start !== null && end !== null && isDay(start) && isDay(end) && start < end;
  const dueDate = isSpan ? addDays(end, -1) : end;
  const rule = row.get('repeat').replace(/^RRULE:/i, '');
  const vendorParts = /;TT_\w+=[^;]*/g;
  row.keep('repeat option', rule.match(vendorParts)?.join('').slice(1) ?? '');
  return {
    dueDate,
    startDate: start === dueDate ? null : start,
    timeZone: dueDate === null || isDay(dueDate) ? undefined : timeZone,
    reminders: readReminders(row.get('reminder'), row, dates, timeZone, dueDate),
    repeat: rule === '' ? null : { rule: rule.replace(vendorParts, ''), from: 'due' },
  };
}

function todoOf(row: Row, dates: Dates, context: FileContext): PlainTodo {
  const priority = PRIORITIES.get(row.code('priority'));
  if (priority === undefined) row.keep('priority', row.get('priority'), 'was not understood');
  const status = row.code('status');
  if (!/^(-1|0|1|2|)$/.test(status))
    row.keep('status', row.get('status'), 'was read as not completed');
  for (const { name, value } of row.others(KNOWN)) row.keep(name.toLowerCase(), value);
  const completedAt = dates.instant('time of completion', row.get('completedtime'), row, 'UTC');
  const createdAt = dates.instant('time of creation', row.get('createdtime'), row, 'UTC');
  return {
    line: row.line,
    key: row.code('taskid') || `line ${row.line}`,
    parent: row.code('parentid') || undefined,
    list: row.get('listname'),
    title: row.get('title').replace(/[\r\n]+/g, ' '),
    priority,
    tags: row.get('tags').split(','),
    section: row.get('columnname').replace(/^Not Sectioned$/, ''),
    ...scheduleOf(row, dates, context),
    completed: status === '1' || status === '2',
    completedAt,
    discardedAt: status === '-1' ? (completedAt ?? context.clock.now) : null,
    createdAt,
    // The ids are row numbers, which differ from one backup to the next.
    identity: [row.get('title'), createdAt ?? row.get('content'), status, row.get('duedate')].join(
      '\n',
    ),
    warnings: row.warnings,
  };
}

/** A backup. The items of a checklist become subtasks. */
export function* readTickTick(text: string, context: FileContext): Generator<PlainTodo> {
  const dates = new Dates(text, context);
  const folders = new Set(['']);
  for (const row of openTable(text, 'ticktick', context).rows) {
    const folder = row.get('foldername');
    if (!folders.has(folder))
      context.warn(
        row.line,
        `Tickoff has no folders, so the lists of ${quoted(folder)} stand alone`,
      );
    folders.add(folder);

    const todo = todoOf(row, dates, context);
    const lines = row.get('content').split(/[\r\n]/);
    yield {
      ...todo,
      description: lines
        .filter((line) => !CHECKLIST_ITEM.test(line))
        .join('\n')
        .trim(),
    };
    const { line, list, key: parent, createdAt, completedAt, discardedAt } = todo;
    for (const [, box, title = ''] of lines.map((item) => CHECKLIST_ITEM.exec(item) ?? [])) {
      if (box === undefined || title.trim() === '') continue;
      const completed = box === '▪' || todo.completed;
      yield { line, list, parent, title, completed, createdAt, completedAt, discardedAt };
    }
  }
}
