import { hash } from 'node:crypto';
import { isUuid } from '../../domain/catalogue/fields.ts';
import { asUuid } from '../../domain/uuid.ts';
import type { PlainTodo } from '../format.ts';

/** The digest of a text, in the shape of a version 4 UUID. */
export function uuidOf(text: string): string {
  return asUuid(hash('sha256', text));
}

function contentOf(todo: PlainTodo): unknown[] {
  const { title, description, priority, dueDate, startDate, repeat, tags, completed } = todo;
  return [title, description, priority, dueDate, startDate, repeat, tags, completed];
}

/** Gives the same file the same ids each time, which is why a second import adds nothing. */
export class Ids {
  private readonly occurrences = new Map<string, number>();

  /** `place` is the id of its parent or the name of its list. Equal todos get an id each. */
  of(todo: PlainTodo, place: string): string {
    const id =
      todo.id !== undefined && isUuid(todo.id)
        ? todo.id.toLowerCase()
        : uuidOf(JSON.stringify([place, todo.identity ?? contentOf(todo)]));
    const earlier = this.occurrences.get(id) ?? 0;
    this.occurrences.set(id, earlier + 1);
    return earlier === 0 ? id : uuidOf(`${id} ${earlier}`);
  }
}
