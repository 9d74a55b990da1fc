// A client without If-Match does not say which version it has edited. These find that out.
import type { Todo } from '../../domain/todo.ts';
import { lineOf, property, textOf, type Component, type Property } from './syntax.ts';
import { isOverride, todosIn } from './task.ts';

/** On every task whose text Tickoff has written. Clients send it back, as they do all X- properties. */
const VERSION = 'X-TICKOFF-VERSION';
const STAMPS = /^(DTSTAMP|LAST-MODIFIED|SEQUENCE|PRODID|X-TICKOFF-VERSION)$/;
/** What clients note for themselves, such as that an alarm was dismissed. */
const UNSEEN = /^(X-.*|ACKNOWLEDGED)$/;

export function versionProperty({ updatedAt }: Todo): Property {
  return property(VERSION, updatedAt);
}

/** The `updatedAt` of the todo that this text was last written from, if Tickoff has ever written it. */
export function versionIn(calendar: Component): string | undefined {
  const master = todosIn(calendar).find((todo) => !isOverride(todo));
  return master && textOf(master, VERSION)?.trim();
}

/** An ETag is made without it, so that those which release 1 gave out stay good. */
export function withoutVersion(text: string): string {
  return text.replace(/\r\nX-TICKOFF-VERSION:.*/, '');
}

function linesOf(part: Component, path = ''): [name: string, line: string][] {
  if (part.name === 'VTIMEZONE') return [];
  return [
    ...part.properties.map((each): [string, string] => [each.name, `${path} ${lineOf(each)}`]),
    ...part.components.flatMap((inner) => linesOf(inner, `${path}/${inner.name}`)),
  ];
}

/** The names of the properties in which two calendars differ, time stamps aside. */
export function differencesBetween(a: Component, b: Component): Set<string> {
  const [left, right] = [linesOf(a), linesOf(b)];
  const lacking = (some: typeof left, others: typeof left): string[] => {
    const known = new Set(others.map(([, line]) => line));
    return some.flatMap(([name, line]) => (known.has(line) || STAMPS.test(name) ? [] : name));
  };
  return new Set([...lacking(left, right), ...lacking(right, left)]);
}

export function differsVisibly(a: Component, b: Component): boolean {
  return [...differencesBetween(a, b)].some((name) => !UNSEEN.test(name));
}
