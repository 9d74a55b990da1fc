import { dayOf } from '../../domain/dates/zone.ts';
import { ruleOf } from '../../domain/repeats/phrase.ts';
import type { Frequency } from '../../domain/repeats/rule.ts';
import { plural } from '../../domain/text/plural.ts';
import { Dates } from '../dates/dates.ts';
import { ruleOfPeriod } from '../dates/repeats.ts';
import { linkTo, paragraphs, type FileContext, type PlainTodo } from '../format.ts';
import { gather, todosAt, type JsonNode, type Places } from './walk.ts';

/** Where versions of the backup and of the sync file have their data. */
const ROOTS = ['', 'data.', 'mainModelData.', 'state.'];
const TASK_STORES = ['task', 'taskArchive', 'archiveYoung.task', 'archiveOld.task'];
const WEEKDAYS = 'monday tuesday wednesday thursday friday saturday sunday'.split(' ');
const CYCLES: Frequency[] = ['DAILY', 'WEEKLY', 'MONTHLY', 'YEARLY'];

const placesOf = (store: string): string[] => ROOTS.map((root) => `${root}${store}.entities.*`);

function repeatOf(settings: JsonNode, first: string | null): PlainTodo['repeat'] {
  // Early versions had only the weekdays.
  const freq = CYCLES.find((cycle) => cycle === (settings.text('repeatCycle') || 'WEEKLY'));
  if (freq === undefined || settings.flag('isPaused')) return null;
  const interval = settings.number('repeatEvery') || 1;
  const codes = WEEKDAYS.filter((day) => settings.flag(day)).map((day) =>
    day.slice(0, 2).toUpperCase(),
  );
  const rule =
    freq === 'WEEKLY' && codes.length > 0
      ? ruleOf({ freq, interval, days: `BYDAY=${codes.join()}` })
      : ruleOfPeriod({ freq, interval }, first);
  return { rule, from: settings.flag('repeatFromCompletionDate') ? 'completion' : 'due' };
}

/** A backup, with its archive of finished tasks. */
export function* readSuperProductivity(
  text: string,
  context: FileContext,
): Generator<PlainTodo | null> {
  const dates = new Dates(text, context);
  const titles = new Map<string, string>();
  const repeats = new Map<string, JsonNode>();
  const remindAt = new Map<string, string | undefined>();
  const visits: Places<(node: JsonNode) => unknown> = {};
  const idOf = (node: JsonNode): string => node.path.at(-1) ?? '';
  for (const place of [...placesOf('project'), ...placesOf('tag')])
    visits[place] = (node) => titles.set(idOf(node), node.text('title'));
  for (const place of placesOf('taskRepeatCfg'))
    visits[place] = (node) => repeats.set(idOf(node), node);
  for (const root of ROOTS)
    visits[`${root}reminders.*`] = (node) =>
      remindAt.set(node.text('relatedId'), node.moment('remindAt'));
  const noteLines: number[] = [];
  for (const place of placesOf('note')) visits[place] = (node) => noteLines.push(node.line);
  yield* gather(text, visits);
  if (noteLines[0] !== undefined)
    context.warn(
      noteLines[0],
      `Only tasks are imported: left out ${plural(noteLines.length, 'note')}`,
    );

  yield* todosAt(text, TASK_STORES.flatMap(placesOf), (task) => {
    const id = idOf(task);
    const completed = task.flag('isDone');
    const dueDate =
      task.moment('dueWithTime') ??
      task.moment('plannedAt') ??
      dates.when('due date', task.text('dueDay'), task);
    // Each occurrence is a task of its own. One open one carries the repeat on.
    const settings = completed ? undefined : repeats.get(task.text('repeatCfgId'));
    if (settings !== undefined) repeats.delete(task.text('repeatCfgId'));
    const links = task
      .items('attachments')
      .map((each) => linkTo(each.text('title'), each.text('path')));
    const at = task.moment('remindAt') ?? remindAt.get(id);
    const times = Object.entries({ estimate: 'timeEstimate', 'time spent': 'timeSpent' })
      .filter(([, key]) => task.number(key) >= 60_000)
      .map(([name, key]) => `${name}: ${Math.round(task.number(key) / 60_000)} minutes`);
    const todo: PlainTodo = {
      line: task.line,
      key: id,
      identity: id,
      parent: task.text('parentId') || undefined,
      list: titles.get(task.text('projectId')),
      title: task.text('title'),
      description: paragraphs(task.text('notes'), links.join('\n'), times.join('\n')),
      dueDate,
      repeat: settings && repeatOf(settings, dueDate && dayOf(dueDate, context.clock.timeZone)),
      reminders: at === undefined ? undefined : [{ at }],
      // "Today" is a view, which is stored as a tag.
      tags: task.texts('tagIds').flatMap((tag) => (tag === 'TODAY' ? [] : (titles.get(tag) ?? []))),
      completed,
      completedAt: task.moment('doneOn'),
      createdAt: task.moment('created'),
      warnings: task.warnings,
    };
    return [todo];
  });

  // A repeat whose last occurrence is finished has no task until its next day comes.
  for (const [id, settings] of repeats) {
    const start = dates.fixed(settings.text('startDate'), settings.line, context.clock.timeZone);
    const repeat = repeatOf(settings, start && dayOf(start, context.clock.timeZone));
    if (!repeat) continue;
    yield {
      line: settings.line,
      identity: id,
      list: titles.get(settings.text('projectId')),
      title: settings.text('title'),
      description: settings.text('notes'),
      repeat,
      warnings: [{ message: 'This repeat has no open task in the file, so it has no date yet' }],
    };
  }
}
