import { fold } from '../text/fold.ts';
import type { TodoView } from '../todo.ts';

/** From here on come the scripts in which one character can be a word. */
const FIRST_CJK = 0x2e80;
const GRAM_BITS = 24;

/** A search looks for a literal piece of this text. */
export function searchTextOf(todo: Pick<TodoView, 'title' | 'description'>): string {
  return fold(todo.description === '' ? todo.title : `${todo.title}\n${todo.description}`);
}

/**
 * What a store indexes folded text under: a number for every three characters in a row and for
 * every CJK character. A text has all the grams of any piece of it, so grams narrow a search and
 * the literal comparison decides. They are stored: changing them takes a migration.
 */
export function gramsOf(text: string): number[] {
  const grams = new Set<number>();
  for (let index = 0; index < text.length; index++) {
    const code = text.charCodeAt(index);
    if (code >= FIRST_CJK) grams.add(gram(0, 0, code));
    if (index >= 2) grams.add(gram(text.charCodeAt(index - 2), text.charCodeAt(index - 1), code));
  }
  return [...grams];
}

function gram(first: number, second: number, third: number): number {
  return (
    Math.imul(Math.imul(first * 65_537 + second, 65_599) + third, 0x9e3779b1) >>> (32 - GRAM_BITS)
  );
}
