import { isUuid } from '../../domain/catalogue/fields.ts';
import { compact, parseInstant, type When } from '../../domain/dates/when.ts';
import { dayOf } from '../../domain/dates/zone.ts';
import type { Json } from '../../domain/todo.ts';
import type { FileContext, PlainTodo, Warning } from '../format.ts';
import { isObject, JsonCursor, textOf, type JsonObject } from '../json/cursor.ts';
import { Dates } from '../dates/dates.ts';
import { Midnights } from '../dates/midnights.ts';
import { readReminders } from '../dates/reminders.ts';
import { ruleOfPeriod } from '../dates/repeats.ts';
import { quoted, unreadable } from '../unreadable.ts';
import { ANNOTATION_GAP, OWN, PRIORITY_LETTERS, readRecur } from './fields.ts';
import { Series } from './series.ts';

/** Mapped to a field, or worked out by Taskwarrior anew. All else is kept to be written back. */
const SPENT = new Set([
  ...'id urgency uuid status description entry modified end due project tags priority recur rtype parent mask imask depends'.split(
    ' ',
  ),
  ...Object.values(OWN),
]);
const SHOWN = new Set(['annotations', 'wait', 'scheduled']);
const STAMP = /^(\d{4})(\d\d)(\d\d)T(\d\d)(\d\d)(\d\d)Z$/;
const UUIDS = /[0-9a-f]{8}(?:-[0-9a-f]{4}){3}-[0-9a-f]{12}/g;

function isoOf(stamp: string): string {
  return stamp.replace(STAMP, '$1-$2-$3T$4:$5:$6.000Z');
}

/** Some versions write `depends` with stray quotes, and text in a numeric field with none. */
function mend(source: string): string {
  return source
    .replace(/"depends":[[\]"\\,0-9a-f-]{1,4000}(?=,"[a-z]\w*":|\}$)/, (broken) =>
      JSON.stringify({ depends: broken.match(UUIDS) ?? [] }).slice(1, -1),
    )
    .replace(
      /(?<=\w":)(?!(?:-?\d+(?:\.\d+)?|true|false|null)[,}])[^"[{,}\s][^",}]{0,200}(?=[,}])/g,
      (bare) => JSON.stringify(bare),
    );
}

class TaskReader {
  private readonly dates: Dates;
  private readonly reported = new Set<string>();
  readonly midnights: Midnights;

  constructor(
    text: string,
    private readonly context: FileContext,
  ) {
    this.dates = new Dates(text, context);
    this.midnights = new Midnights(context);
  }

  todoOf(task: JsonObject, line: number): PlainTodo {
    if (!('description' in task))
      throw unreadable('This is not a task: it has no "description"', line);
    const text = (key: string): string => textOf(task[key]).trim();
    const warnings: Warning[] = [];
    const at = { line, warnings };
    const instant = (key: string): string | undefined =>
      key in task ? this.dates.instant(`${key} date`, isoOf(text(key)), at) : undefined;
    const when = (key: string): When | null =>
      key in task
        ? this.midnights.read(this.dates.when(`${key} date`, isoOf(text(key)), at), line)
        : null;
    const status = text('status').toLowerCase();
    const priority = PRIORITY_LETTERS.get(text('priority').toUpperCase());
    const annotations = Array.isArray(task.annotations) ? (task.annotations as unknown[]) : [];
    const todo: PlainTodo = {
      line,
      id: isUuid(text('uuid')) ? text('uuid') : undefined,
      parent: text(OWN.parent) || undefined,
      list: text('project'),
      section: text(OWN.section),
      assignees: [text(OWN.assignee)],
      reminders: readReminders(text(OWN.reminders), at, this.dates, this.context.clock.timeZone),
      // An array, or in older versions one text.
      blockers: text('depends').match(UUIDS) ?? [],
      title: text('description'),
      description: annotations
        .map((note) => textOf(isObject(note) ? note.description : note))
        .join(ANNOTATION_GAP),
      priority,
      dueDate: when('due'),
      startDate: when('scheduled') ?? when('wait'),
      tags: Array.isArray(task.tags) ? task.tags.map(textOf) : text('tags').split(','),
      completed: status === 'completed',
      completedAt: instant('end'),
      createdAt: instant('entry'),
      updatedAt: instant('modified'),
      warnings,
    };
    if (status === 'deleted') todo.discardedAt = todo.completedAt ?? this.context.clock.now;
    const kept = Object.keys(task).filter((key) => !SPENT.has(key) && key !== '__proto__');
    if (priority === undefined && text('priority') !== '') kept.push('priority');
    for (const key of kept) this.reportOnce(key, line);
    if (kept.length > 0) {
      const taskwarrior = Object.fromEntries(kept.map((key) => [key, task[key] as Json]));
      todo.extras = { foreign: { taskwarrior } };
    }
    if (text(OWN.rule) !== '')
      todo.repeat = {
        rule: text(OWN.rule),
        from: text(OWN.from) === 'completion' ? 'completion' : 'due',
      };
    return todo;
  }

  /** Gives the todo the repeat that the task has. */
  addRepeat(todo: PlainTodo, task: JsonObject): void {
    const recur = textOf(task.recur).trim();
    const period = readRecur(recur);
    if (period === null) {
      const message = `The repeat ${quoted(recur)} was not understood`;
      todo.warnings?.push({ message, kept: `recur: ${recur}` });
      return;
    }
    const first = todo.dueDate ? dayOf(todo.dueDate, this.context.clock.timeZone) : null;
    const until = parseInstant(isoOf(textOf(task.until)));
    const last = this.midnights.read(until, todo.line);
    const rule = ruleOfPeriod(period, first) + (last === null ? '' : `;UNTIL=${compact(last)}`);
    todo.repeat ??= { rule, from: 'due' };
  }

  private reportOnce(key: string, line: number): void {
    if (SHOWN.has(key) || this.reported.has(key)) return;
    this.reported.add(key);
    const message = `Tickoff has no place for ${quoted(key)}. Here and in other tasks it is kept unseen, and written back in an export for Taskwarrior`;
    this.context.warn(line, message);
  }
}

export function* readTaskwarrior(text: string, context: FileContext): Generator<PlainTodo> {
  const cursor = new JsonCursor(text);
  const reader = new TaskReader(text, context);
  const allSeries = new Map<string, Series>();
  for (const line of cursor.records()) {
    const task = cursor.object((source) => {
      context.warn(line, 'This task is not valid JSON, and was mended');
      return mend(source);
    });
    const todo = reader.todoOf(task, line);
    const id = task.recur ? textOf(task.parent) || (todo.id ?? `line ${line}`) : null;
    if (id !== null) {
      const series = allSeries.get(id) ?? new Series(id);
      allSeries.set(id, series);
      if (series.take(todo, task)) continue;
    }
    yield todo;
  }
  for (const series of allSeries.values())
    yield* series.todos(context, (todo, task) => reader.addRepeat(todo, task));
  reader.midnights.finish();
}
