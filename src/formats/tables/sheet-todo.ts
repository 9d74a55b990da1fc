import type { When } from '../../domain/dates/when.ts';
import { isTimeZone } from '../../domain/dates/zone.ts';
import type { ColumnField } from '../../domain/transfer.ts';
import type { Dates } from '../dates/dates.ts';
import { readReminders } from '../dates/reminders.ts';
import { readRepeat } from '../dates/repeats.ts';
import { paragraphs, type FileContext, type PlainTodo, type Warning } from '../format.ts';
import { priorityNamed } from '../words.ts';
import { completionOf, NOTHING } from './completion.ts';
import type { Layout } from './layout.ts';
import { commentsIn, linksIn, namesIn } from './packed-cells.ts';
import type { Row } from './row.ts';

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

/** What one row of a spreadsheet says, but for what tells it from other rows. */
export function todoOfRow(row: Row, layout: Layout, dates: Dates, context: FileContext): PlainTodo {
  const get = (field: ColumnField): string => layout.first(row, field);
  const value = (field: ColumnField): string => (NOTHING.test(get(field)) ? '' : get(field));
  const values = (field: ColumnField): string[] =>
    layout.all(row, field).filter((cell) => !NOTHING.test(cell));
  const { now } = context.clock;
  const timeZone = isTimeZone(get('timeZone')) ? get('timeZone') : context.clock.timeZone;
  const dueDate = dueDateOf(row, value('due'), value('dueTime'), dates, timeZone);
  const repeating =
    value('repeat') === '' ? null : readRepeat(get('repeat'), { now, timeZone }, dueDate);
  if (repeating === null) row.keep('repeat', value('repeat'), 'was not understood');
  else if (/^completion/i.test(get('repeatFrom'))) repeating.repeat.from = 'completion';

  const { program } = layout;
  const { fields, remarks } = completionOf(row, layout, { dates, timeZone, now });
  const priority =
    (/^\d$/.test(get('priority')) ? program?.priorities?.[get('priority')] : undefined) ??
    priorityNamed(get('priority'));
  if (priority === undefined) row.keep('priority', get('priority'), 'was not understood');
  const others = [...remarks, ...layout.cells(row, 'other')].flatMap((cell) =>
    cell.value.trim() === '' ? [] : `${cell.name.toLowerCase()}: ${cell.value.trim()}`,
  );
  return {
    line: row.line,
    parent: value('parent').replace(/^0$/, '') || undefined,
    list: get('list'),
    section: get('section') || (program?.hasBoard ? row.get('status') : ''),
    title: get('title'),
    description: paragraphs(
      ...layout.cells(row, 'description').map((cell) => cell.value),
      values('links').flatMap(linksIn).join('\n'),
      others.join('\n'),
    ),
    priority,
    dueDate: repeating?.dueDate ?? dueDate,
    startDate: dates.when('start date', value('start'), row, timeZone),
    timeZone: get('timeZone') || undefined,
    repeat: repeating?.repeat,
    reminders: readReminders(get('reminders'), row, dates, timeZone),
    tags: layout.all(row, 'tags').flatMap(namesIn),
    assignees: namesIn(value('assignee')),
    comments: values('comments').flatMap((cell) => commentsIn(cell, row, dates, timeZone)),
    blockers: values('blockedBy').flatMap(namesIn),
    ...fields,
    createdAt: dates.instant('time of creation', value('createdAt'), row, timeZone),
    warnings: row.warnings,
  };
}
