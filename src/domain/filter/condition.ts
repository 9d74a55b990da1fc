import { isDay, type Day, type Instant } from '../dates/when.ts';
import { fold } from '../text/fold.ts';
import { statusOf, type Priority, type Status, type TodoView } from '../todo.ts';
import { searchTextOf } from './search.ts';
import { traitsOf } from './traits.ts';

/** One moment, said twice: dates that are days compare with `day`, the others with `instant`. */
export interface Bound {
  day: Day;
  instant: Instant;
}

export type DateField = 'dueDate' | 'startDate' | 'completedAt';

/** What a filter means once names and dates are resolved. Text and tags are folded. */
export type Condition =
  | { kind: 'and' | 'or'; parts: Condition[] }
  | { kind: 'not'; part: Condition }
  | { kind: 'text'; text: string }
  /** Stores and `matches` ignore `spelling`: see `spellingsRequiredBy`. */
  | { kind: 'tag'; tag: string; spelling?: string }
  | { kind: 'trait'; trait: string }
  | { kind: 'id'; ids: ReadonlySet<string> }
  | { kind: 'list'; listId: string }
  | { kind: 'parent'; parentId: string }
  | { kind: 'priority'; priority: Priority }
  | { kind: 'status'; status: Status }
  | { kind: 'has'; field: DateField | 'repeat' | 'parentId' | 'tags' }
  /** `from` is included and `until` is not. A todo without the date never matches. */
  | { kind: 'range'; field: DateField; from: Bound | null; until: Bound | null };

export function allOf(parts: Condition[]): Condition {
  return { kind: 'and', parts };
}

export function anyOf(parts: Condition[]): Condition {
  return { kind: 'or', parts };
}

/** A todo's search text and tags, folded beforehand by a caller who searches it again and again. */
export interface Folded {
  text: string;
  tags: readonly string[];
}

/** The meaning of a condition. Every store must find exactly the todos that this accepts. */
export function matches(condition: Condition, todo: TodoView, folded?: Folded): boolean {
  switch (condition.kind) {
    case 'and':
      for (const part of condition.parts) if (!matches(part, todo, folded)) return false;
      return true;
    case 'or':
      for (const part of condition.parts) if (matches(part, todo, folded)) return true;
      return false;
    case 'not':
      return !matches(condition.part, todo, folded);
    case 'text':
      return (folded?.text ?? searchTextOf(todo)).includes(condition.text);
    case 'tag':
      return (folded?.tags ?? todo.tags.map(fold)).includes(condition.tag);
    case 'trait':
      return traitsOf(todo).includes(condition.trait);
    case 'id':
      return condition.ids.has(todo.id);
    case 'list':
      return todo.listId === condition.listId;
    case 'parent':
      return todo.parentId === condition.parentId;
    case 'priority':
      return todo.priority === condition.priority;
    case 'status':
      return statusOf(todo) === condition.status;
    case 'has':
      return condition.field === 'tags' ? todo.tags.length > 0 : todo[condition.field] !== null;
    case 'range': {
      const when = todo[condition.field];
      if (when === null) return false;
      const form = isDay(when) ? 'day' : 'instant';
      const { from, until } = condition;
      return (from === null || when >= from[form]) && (until === null || when < until[form]);
    }
  }
}

/** The parts that every match must meet: those are the ones that an index can serve. */
export function requiredParts(condition: Condition): Condition[] {
  if (condition.kind === 'and') return condition.parts.flatMap(requiredParts);
  if (condition.kind === 'or' && condition.parts.length === 1) {
    return condition.parts.flatMap(requiredParts);
  }
  return [condition];
}

/**
 * The tags that every match must have, as they were typed. A condition finds `año` and `ano` alike,
 * and whoever runs it keeps only the typed spelling if any of the person's todos has that.
 */
export function spellingsRequiredBy(condition: Condition): string[] {
  return requiredParts(condition).flatMap((part) =>
    part.kind === 'tag' ? (part.spelling ?? []) : [],
  );
}
