import { addDays, compact, isDay, parseDay, type When } from '../../domain/dates/when.ts';
import { dayOf, isTimeZone } from '../../domain/dates/zone.ts';
import { heldMonthDay, ORDINAL_WORDS, type Pattern } from '../../domain/repeats/pattern.ts';
import { ruleOf } from '../../domain/repeats/phrase.ts';
import type { Priority } from '../../domain/todo.ts';
import { Dates } from '../dates/dates.ts';
import { linkTo, paragraphs, subtaskOf, type FileContext, type PlainTodo } from '../format.ts';
import { textOfHtml } from '../text/html.ts';
import { isJsonArray } from './cursor.ts';
import { gather, todosAt, type JsonNode } from './walk.ts';

const PRIORITIES: ReadonlyMap<string, Priority> = new Map([
  ['high', 'high'],
  ['low', 'low'],
]);

/** The parts that a type does not use are filled with 0 or "first". */
function patternOf(pattern: JsonNode): Pattern | undefined {
  const interval = pattern.number('interval') || 1;
  const codes = pattern.texts('daysOfWeek').map((day) => day.slice(0, 2).toUpperCase());
  const weekdays = codes.length === 0 ? '' : `BYDAY=${codes.join()}`;
  const date = pattern.number('dayOfMonth');
  const monthDay =
    date < 1 || date > 31 ? '' : date > 28 ? heldMonthDay(date) : `BYMONTHDAY=${date}`;
  const place = ORDINAL_WORDS.indexOf(pattern.text('index')) + 1 || -1;
  const numbered =
    codes.length === 1 ? `BYDAY=${place}${codes.join()}` : `${weekdays};BYSETPOS=${place}`;
  const inMonth = (days: string): string => days && `BYMONTH=${pattern.number('month')};${days}`;
  const weekStart =
    interval > 1 && codes.includes('SU') && pattern.text('firstDayOfWeek') === 'sunday';
  return new Map<string, Pattern>([
    ['daily', { freq: 'DAILY', interval, days: '' }],
    ['weekly', { freq: 'WEEKLY', interval, days: weekStart ? `${weekdays};WKST=SU` : weekdays }],
    ['absoluteMonthly', { freq: 'MONTHLY', interval, days: monthDay }],
    ['relativeMonthly', { freq: 'MONTHLY', interval, days: numbered }],
    ['absoluteYearly', { freq: 'YEARLY', interval, days: inMonth(monthDay) }],
    ['relativeYearly', { freq: 'YEARLY', interval, days: inMonth(numbered) }],
  ]).get(pattern.text('type'));
}

function repeatOf(task: JsonNode): PlainTodo['repeat'] {
  const pattern = patternOf(task.at('recurrence.pattern'));
  if (pattern === undefined) {
    task.keep('repeat', task.text('recurrence'), 'was not understood');
    return null;
  }
  const range = task.at('recurrence.range');
  const last = range.text('type') === 'endDate' ? parseDay(range.text('endDate')) : null;
  const count =
    range.text('type') === 'numbered' ? `COUNT=${range.number('numberOfOccurrences')}` : '';
  return { rule: ruleOf(pattern, last === null ? count : `UNTIL=${compact(last)}`), from: 'due' };
}

function* todosOf(
  task: JsonNode,
  list: string | undefined,
  dates: Dates,
  context: FileContext,
): Generator<PlainTodo> {
  const momentOf = (name: string, key: string): When | undefined => {
    const zone = task.text(`${key}.timeZone`);
    const text = task.text(`${key}.dateTime`);
    return dates.instant(name, text, task, isTimeZone(zone) ? zone : context.clock.timeZone);
  };
  // A day is the writer's midnight in UTC. The nearest midnight is right from UTC-10 to UTC+13.
  const wholeDay = (name: string, key: string): When | null => {
    const when = dates.when(name, task.text(`${key}.dateTime`), task, 'UTC');
    if (when === null || isDay(when)) return when;
    return when.slice(11) < '11' ? dayOf(when, 'UTC') : addDays(dayOf(when, 'UTC'), 1);
  };
  const links = task
    .items('linkedResources')
    .map((each) => linkTo(each.text('displayName'), each.text('webUrl')));
  const at =
    task.text('isReminderOn') === 'false' ? undefined : momentOf('reminder', 'reminderDateTime');
  if (task.flag('hasAttachments'))
    task.warnings.push({ message: 'Its attachments are not in this file' });
  const status = task.text('status');
  if (!/^(notStarted|completed|)$/.test(status))
    task.keep('status', status, 'was read as not completed');
  const todo: PlainTodo = {
    line: task.line,
    key: task.path.join() || 'task',
    identity: task.text('id') || task.text('title'),
    list,
    title: task.text('title'),
    description: paragraphs(
      textOfHtml(task.text('body.content')).replaceAll('\r\n', '\n'),
      links.join('\n'),
    ),
    priority: PRIORITIES.get(task.text('importance')),
    dueDate: wholeDay('due date', 'dueDateTime'),
    startDate: wholeDay('start date', 'startDateTime'),
    repeat: repeatOf(task),
    reminders: at === undefined ? undefined : [{ at }],
    tags: task.texts('categories'),
    completed: status === 'completed',
    completedAt: momentOf('time of completion', 'completedDateTime'),
    createdAt: dates.instant('time of creation', task.text('createdDateTime'), task),
    updatedAt: dates.instant('time of change', task.text('lastModifiedDateTime'), task),
    warnings: task.warnings,
  };
  yield todo;
  for (const item of task.items('checklistItems'))
    yield subtaskOf(todo, item.text('displayName'), item.flag('isChecked'));
}

/** Microsoft Graph's answer for one list, an array of tasks, or lists with their `tasks`. */
export function* readMicrosoftTodo(
  text: string,
  context: FileContext,
): Generator<PlainTodo | null> {
  const dates = new Dates(text, context);
  const isArray = isJsonArray(text);
  const names = new Map<string, string>();
  const hasLists = /"tasks"\s*:\s*\[/.test(text);
  const homes = isArray ? ['*'] : ['value.*', 'lists.*'];
  const declare = (name: JsonNode): void => {
    names.set(name.path.slice(0, -1).join(), name.text());
    if (name.text() !== '') context.declareList(name.line, { name: name.text() });
  };
  if (hasLists)
    yield* gather(text, Object.fromEntries(homes.map((home) => [`${home}.displayName`, declare])));
  const places = hasLists
    ? [...homes.map((home) => `${home}.tasks.*`), 'tasks.*']
    : isArray || /"value"\s*:\s*\[/.test(text)
      ? homes
      : [''];
  yield* todosAt(text, places, (task) => {
    if ('title' in (task.value as object))
      return todosOf(task, names.get(task.path.slice(0, -2).join()), dates, context);
    context.warn(task.line, 'This has no title, so it is no task, and was left out');
    return [];
  });
}
