// The one way in which stores find todos by a field that refers to something else.
import type { TodoView } from '../todo.ts';

/** Traits are stored, so a field that todos have already takes a migration to join these. */
const FIELDS = ['assigneeId', 'rotation', 'sectionId', 'blockedBy'] as const;
export type TraitField = (typeof FIELDS)[number];

/** That the field has this value, or without one, that it has any. */
export function trait(field: TraitField, value?: string): string {
  return value === undefined ? field : `${field}=${value}`;
}

export function traitsOf(todo: TodoView): string[] {
  const traits: string[] = [];
  for (const field of FIELDS) {
    const held = todo[field] ?? [];
    const values = typeof held === 'string' ? [held] : held;
    if (values.length > 0) traits.push(trait(field), ...values.map((value) => trait(field, value)));
  }
  return traits;
}
