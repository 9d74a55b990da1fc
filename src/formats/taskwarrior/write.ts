import { compact, isDay, type When } from '../../domain/dates/when.ts';
import { dayOf, startOfDay } from '../../domain/dates/zone.ts';
import type { List } from '../../domain/list.ts';
import { statusOf, type Todo } from '../../domain/todo.ts';
import type { ExportedTodo, WriteContext, Writer } from '../format.ts';
import { isObject, textOf, type JsonObject } from '../json/cursor.ts';
import { writeReminders } from '../dates/reminders.ts';
import { periodOf } from '../dates/repeats.ts';
import { ANNOTATION_GAP, OWN, PRIORITY_LETTERS, recurOf } from './fields.ts';

const STATUS = { pending: 'pending', completed: 'completed', discarded: 'deleted' };

/** The annotations as they came, with their dates, unless the description has changed since. */
function annotationsOf({ description, createdAt }: Todo, kept: unknown): JsonObject[] {
  if (description === '') return [];
  const notes = Array.isArray(kept) ? kept.filter(isObject) : [];
  const joined = notes.map((note) => textOf(note.description)).join(ANNOTATION_GAP);
  return joined === description ? notes : [{ entry: compact(createdAt), description }];
}

function repeatOf(todo: Todo, timeZone: string): JsonObject {
  const { repeat, dueDate } = todo;
  if (repeat === null) return {};
  const canRecur = dueDate !== null && repeat.from === 'due' && statusOf(todo) === 'pending';
  const [, rule = '', until] = /^(.*?)(?:;UNTIL=(\d{8}(?:T\d{6}Z)?))?$/.exec(repeat.rule) ?? [];
  const period = canRecur ? periodOf(rule, dayOf(dueDate, todo.timeZone ?? timeZone)) : null;
  if (period === null) return { [OWN.rule]: repeat.rule, [OWN.from]: repeat.from };
  const lastDay = until?.length === 8 && until.replace(/(\d{4})(\d\d)/, '$1-$2-');
  return {
    status: 'recurring',
    recur: recurOf(period),
    until: lastDay ? compact(startOfDay(lastDay, timeZone)) : until,
  };
}

function taskOf(todo: ExportedTodo, list: List, context: WriteContext): JsonObject {
  const { timeZone } = context.clock;
  const stamp = (when: When | null): string | undefined =>
    when === null ? undefined : compact(isDay(when) ? startOfDay(when, timeZone) : when);
  const foreign = todo.extras.foreign?.taskwarrior;
  const kept = isObject(foreign) ? foreign : {};
  const [letter] = [...PRIORITY_LETTERS].find(([, priority]) => priority === todo.priority) ?? [];
  const annotations = annotationsOf(todo, kept.annotations).concat(
    (todo.comments ?? []).map(({ text, createdAt }) => ({
      entry: compact(createdAt),
      description: text,
    })),
  );
  return {
    ...kept,
    uuid: todo.id,
    status: STATUS[statusOf(todo)],
    description: todo.title,
    entry: stamp(todo.createdAt),
    modified: stamp(todo.updatedAt),
    end: stamp(todo.discardedAt ?? todo.completedAt ?? (todo.completed ? todo.updatedAt : null)),
    due: stamp(todo.dueDate),
    ['wait' in kept && !('scheduled' in kept) ? 'wait' : 'scheduled']: stamp(todo.startDate),
    project: list.inbox ? undefined : list.name,
    priority: letter ?? kept.priority,
    tags: todo.tags.length === 0 ? undefined : todo.tags.map((tag) => tag.replace(/[\s,]+/g, '_')),
    annotations: annotations.length === 0 ? undefined : annotations,
    depends: todo.blockedBy.length === 0 ? kept.depends : todo.blockedBy,
    [OWN.section]: context.sections.find(({ id }) => id === todo.sectionId)?.name,
    [OWN.assignee]: todo.assigneeId === null ? undefined : context.addressOf(todo.assigneeId),
    [OWN.reminders]: writeReminders(todo.reminders) || undefined,
    [OWN.parent]: todo.parentId ?? undefined,
    ...repeatOf(todo, timeZone),
  };
}

export function writeTaskwarrior(context: WriteContext): Writer {
  let separator = '';
  return {
    start: () => '[',
    todo(todo, list) {
      const row = `${separator}\n${JSON.stringify(taskOf(todo, list, context))}`;
      separator = ',';
      return row;
    },
    end: () => '\n]\n',
  };
}
