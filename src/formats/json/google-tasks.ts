import { isDay } from '../../domain/dates/when.ts';
import type { FileContext, PlainTodo, Warning } from '../format.ts';
import { Dates } from '../dates/dates.ts';
import { Midnights } from '../dates/midnights.ts';
import { quoted } from '../unreadable.ts';
import { isObject, JsonCursor, textOf, type JsonObject } from './cursor.ts';
import { joinOccurrences } from './google-series.ts';
import { addTo, gather, type JsonNode } from './walk.ts';

const KNOWN = new Set(
  'kind id etag title notes status due scheduled_time completed created updated task_type selfLink webViewLink links parent position starred deleted hidden task_recurrence_id'.split(
    ' ',
  ),
);

function objectsIn(value: unknown): JsonObject[] {
  return Array.isArray(value) ? value.filter(isObject) : [];
}

function todoOf(task: JsonObject, line: number, dates: Dates, midnights: Midnights): PlainTodo {
  const text = (key: string): string => textOf(task[key]).trim();
  const warnings: Warning[] = Object.keys(task)
    .filter((key) => !KNOWN.has(key) && text(key) !== '')
    .map((key) => ({
      message: `The field ${quoted(key)} is not known`,
      kept: `${key}: ${text(key)}`,
    }));
  const at = { line, warnings };
  const times = objectsIn(task.scheduled_time);
  const scheduled = textOf((times.find(({ current }) => current) ?? times[0])?.start);
  const due = dates.when('due date', text('due') || scheduled, at);
  // Google's API, unlike Takeout, writes a day as midnight in UTC.
  const isUtcDay =
    text('due') !== '' && due !== null && !isDay(due) && due.endsWith('T00:00:00.000Z');
  const links = objectsIn(task.links).map((link) =>
    `${textOf(link.description)} ${textOf(link.link)}`.trim(),
  );
  const updatedAt = dates.instant('time of change', text('updated'), at);
  return {
    line,
    key: text('id'),
    identity: text('id') || undefined,
    parent: text('parent') || undefined,
    title: text('title'),
    description: [text('notes'), ...links].filter(Boolean).join('\n\n'),
    priority: text('starred') === 'true' ? 'high' : 'none',
    dueDate: isUtcDay ? due.slice(0, 10) : midnights.read(due, line),
    completed: text('status').toLowerCase() === 'completed',
    completedAt: dates.instant('time of completion', text('completed'), at),
    createdAt: dates.instant('time of creation', text('created'), at),
    updatedAt,
    warnings,
  };
}

/** Takeout's `Tasks.json`: lists, each with its tasks. */
export function* readGoogleTasks(text: string, context: FileContext): Generator<PlainTodo | null> {
  const cursor = new JsonCursor(text);
  const dates = new Dates(text, context);
  const midnights = new Midnights(context);

  // A list's title may follow its tasks.
  const titles = new Map<string, string>();
  const title = (node: JsonNode): unknown => titles.set(node.path.at(-2) ?? '', node.text());
  const hasLists = /"tasks#taskLists?"/.test(text) || !text.includes('"tasks#task');
  const place = !hasLists ? 'title' : cursor.peek() === '[' ? '*.title' : 'items.*.title';
  yield* gather(text, { [place]: title });
  let count = 0;

  function* list(line: number): Generator<PlainTodo> {
    const occurrences = new Map<string, PlainTodo[]>();
    const schedules = new Map<string, unknown>();
    const name = titles.get(hasLists ? String(count++) : '') ?? '';
    if (name !== '') context.declareList(line, { name });
    for (const key of cursor.peek() === '[' ? ['items'] : cursor.keys()) {
      if ((key !== 'items' && key !== 'tasks') || cursor.peek() !== '[') {
        for (const { id, schedule } of objectsIn(cursor.value()))
          schedules.set(textOf(id), schedule);
        continue;
      }
      for (const taskLine of cursor.items()) {
        const task = cursor.object();
        const todo = { ...todoOf(task, taskLine, dates, midnights), list: name };
        if (task.deleted === true) todo.discardedAt = todo.updatedAt ?? context.clock.now;
        const series = todo.completed || todo.discardedAt ? '' : textOf(task.task_recurrence_id);
        if (series === '') yield todo;
        else addTo(occurrences, series, todo);
      }
    }
    for (const [id, open] of occurrences) yield* joinOccurrences(open, schedules.get(id), context);
  }

  if (!hasLists) yield* list(1);
  else if (cursor.peek() === '[') for (const line of cursor.items()) yield* list(line);
  else {
    for (const key of cursor.keys()) {
      if (key !== 'items') cursor.value();
      else for (const line of cursor.items()) yield* list(line);
    }
  }
  cursor.end();
  midnights.finish();
}
