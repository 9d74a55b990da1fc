import type { When } from '../../domain/dates/when.ts';
import { dayOf } from '../../domain/dates/zone.ts';
import type { Reminder } from '../../domain/todo.ts';
import type { Priority } from '../../domain/todo.ts';
import { Dates } from '../dates/dates.ts';
import { ruleOfPeriod } from '../dates/repeats.ts';
import type { FileContext, PlainTodo } from '../format.ts';
import { Strays } from '../strays.ts';
import { textOfHtml } from '../text/html.ts';
import { quoted } from '../unreadable.ts';
import { isJsonArray } from './cursor.ts';
import { addTo, gather, todosAt, type JsonNode } from './walk.ts';

const PRIORITIES: Priority[] = ['none', 'low', 'medium', 'high', 'high', 'high'];
const DAY = 86_400;

function repeatOf(task: JsonNode, first: string | null): PlainTodo['repeat'] {
  const [seconds, mode] = [task.number('repeat_after'), task.number('repeat_mode')];
  if (mode === 1)
    return { rule: ruleOfPeriod({ freq: 'MONTHLY', interval: 1 }, first), from: 'due' };
  if (seconds <= 0) return null;
  if (seconds % DAY !== 0) {
    task.keep('repeat', `every ${seconds / 3600} hours`, 'has no equal in Tickoff');
    return null;
  }
  const days = seconds / DAY;
  // Its own form gives a year as 365 days.
  const [freq, length] =
    days % 365 === 0
      ? (['YEARLY', 365] as const)
      : days % 7 === 0
        ? (['WEEKLY', 7] as const)
        : (['DAILY', 1] as const);
  const rule = ruleOfPeriod({ freq, interval: days / length }, null);
  return { rule, from: mode === 2 ? 'completion' : 'due' };
}

function todoOf(task: JsonNode, dates: Dates, { clock }: FileContext): PlainTodo {
  const momentOf = (name: string, text: string): When | undefined =>
    dates.instant(name, text.startsWith('0001-') ? '' : text, task);
  const due = momentOf('due date', task.text('due_date'));
  const end = momentOf('end date', task.text('end_date'));
  if (due !== undefined && end !== undefined && end !== due) task.keep('end date', end);
  const dueDate = due ?? end ?? null;
  const reminders = [...task.items('reminders'), ...task.items('reminder_dates')].flatMap(
    (each): Reminder | [] => {
      const seconds = each.number('relative_period');
      if (each.text('relative_to') === 'due_date' && seconds <= 0)
        return { minutesBefore: Math.round(Math.abs(seconds) / 60) };
      const at = momentOf(
        'reminder',
        typeof each.value === 'string' ? each.text() : each.text('reminder'),
      );
      return at === undefined ? [] : { at };
    },
  );
  const person = (user: JsonNode): string =>
    user.text('email') || user.text('name') || user.text('username');
  return {
    line: task.line,
    key: task.text('id'),
    // Another server has the same numbers.
    identity: `vikunja ${task.text('id')} ${task.text('created') || task.text('title')}`,
    parent: task.texts('related_tasks.parenttask', 'id')[0],
    blockers: task.texts('related_tasks.blocked', 'id'),
    title: task.text('title'),
    description: textOfHtml(task.text('description')),
    priority: PRIORITIES[task.number('priority')] ?? 'high',
    dueDate,
    startDate: momentOf('start date', task.text('start_date')),
    repeat: repeatOf(task, dueDate && dayOf(dueDate, clock.timeZone)),
    reminders: reminders.length > 0 ? reminders : undefined,
    tags: task.texts('labels', 'title'),
    assignees: task.items('assignees').map(person),
    comments: task.items('comments').map((comment) => ({
      text: textOfHtml(comment.text('comment')),
      author: person(comment.at('author')),
      createdAt: momentOf('time of a comment', comment.text('created')),
    })),
    files: task.items('attachments').map((each) => ({
      name: each.text('file.name'),
      path: `files/${each.text('file.id')}`,
      createdAt: each.text('created'),
    })),
    completed: task.flag('done'),
    completedAt: momentOf('time of completion', task.text('done_at')),
    createdAt: momentOf('time of creation', task.text('created')),
    updatedAt: momentOf('time of change', task.text('updated')),
    warnings: task.warnings,
  };
}

/** `data.json` of an export: projects with their tasks. An array of tasks from the API works too. */
export function* readVikunja(text: string, context: FileContext): Generator<PlainTodo | null> {
  const dates = new Dates(text, context);
  const hasTasks = /"tasks"\s*:/.test(text);
  if (!hasTasks || !isJsonArray(text)) {
    const place = isJsonArray(text) ? '*' : hasTasks ? 'tasks.*' : '';
    yield* todosAt(text, [place], (task) => [todoOf(task, dates, context)]);
    return;
  }

  // Until 0.21, projects were lists inside namespaces. For a while after, they were nested.
  const homes = ['*', '*.lists.*', '*.child_projects.*', '*.child_projects.*.child_projects.*'];
  const homeOf = ({ path }: JsonNode, steps: number): string => path.slice(0, -steps).join();
  const fields = new Map<string, JsonNode>();
  const buckets = new Map<string, string>();
  const boards = new Map<string, JsonNode[]>();
  const bucketOfTask = new Map<string, string>();
  const places = homes.flatMap((home): [string, (node: JsonNode) => unknown][] => [
    ...['title', 'description', 'hex_color', 'is_archived'].map(
      (key): [string, (node: JsonNode) => unknown] => [
        `${home}.${key}`,
        (node) => fields.set(node.path.join(), node),
      ],
    ),
    [
      `${home}.buckets.*`,
      (bucket) => {
        buckets.set(bucket.text('id'), bucket.text('title'));
        addTo(boards, homeOf(bucket, 2), bucket);
      },
    ],
    [
      `${home}.task_buckets.*`,
      (link) => bucketOfTask.set(link.text('task_id'), link.text('bucket_id')),
    ],
  ]);
  yield* gather(text, Object.fromEntries(places));

  const field = (home: string, key: string): string => fields.get(`${home},${key}`)?.text() ?? '';
  const hasNamespaces = /"lists"\s*:\s*\[/.test(text);
  for (const title of fields.values()) {
    const [home, name] = [homeOf(title, 1), title.text()];
    if (title.path.at(-1) !== 'title' || name === '' || (hasNamespaces && title.path.length === 2))
      continue;
    const color = /^#?([\da-f]{6})$/i.exec(field(home, 'hex_color'))?.[1]?.toLowerCase();
    const sections = (boards.get(home) ?? [])
      .sort((a, b) => a.number('position') - b.number('position'))
      .map((bucket) => ({ name: bucket.text('title') }));
    context.declareList(title.line, { name, color: color && `#${color}`, sections });
    if (field(home, 'is_archived') === 'true')
      context.warn(title.line, `The archived project ${quoted(name)} is a list like any other`);
  }
  const strays = new Strays(context);
  yield* todosAt(
    text,
    homes.map((home) => `${home}.tasks.*`),
    (task) => {
      const home = homeOf(task, 2);
      const about = fields.get(`${home},description`);
      if (fields.delete(`${home},description`))
        strays.add(about?.line ?? 1, textOfHtml(about?.text() ?? ''));
      const bucket = bucketOfTask.get(task.text('id')) ?? task.text('bucket_id');
      const section = buckets.get(bucket);
      return [
        strays.keptWith({ ...todoOf(task, dates, context), list: field(home, 'title'), section }),
      ];
    },
  );
}
