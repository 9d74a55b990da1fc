// Reads another program's JSON by saying where its records are. Only one is in memory at a time.
import { IMPORT_LIMITS } from '../../domain/transfer.ts';
import type { PlainTodo, Warning } from '../format.ts';
import { quoted, unreadable } from '../unreadable.ts';
import { isObject, JsonCursor, textOf } from './cursor.ts';

/** A value of the file. Whatever is missing or has another type reads as empty. */
export class JsonNode {
  /** Of the todo that is made from it. */
  readonly warnings: Warning[] = [];

  constructor(
    readonly value: unknown,
    readonly line: number,
    /** The keys and indexes that lead to it. */
    readonly path: readonly string[],
  ) {}

  /** `keys` are joined by dots. */
  at(keys: string): JsonNode {
    const inner = keys
      .split('.')
      .reduce(
        (value, key) => (isObject(value) && Object.hasOwn(value, key) ? value[key] : undefined),
        this.value,
      );
    return new JsonNode(inner, this.line, this.path);
  }

  text(keys?: string): string {
    return textOf(keys === undefined ? this.value : this.at(keys).value).trim();
  }

  number(keys: string): number {
    return Number(this.text(keys)) || 0;
  }

  flag(keys: string): boolean {
    return /^(true|1)$/.test(this.text(keys));
  }

  items(keys: string): JsonNode[] {
    const { value } = this.at(keys);
    return Array.isArray(value)
      ? value.map((item) => new JsonNode(item, this.line, this.path))
      : [];
  }

  /** The texts of an array, or that of one key in each of its objects. */
  texts(keys: string, key?: string): string[] {
    return this.items(keys)
      .map((item) => item.text(key))
      .filter(Boolean);
  }

  /** Milliseconds since 1970, where 0 means none. */
  moment(keys: string): string | undefined {
    const ms = this.number(keys);
    return ms > 0 && ms < 2e14 ? new Date(ms).toISOString() : undefined;
  }

  /** Reports a value that has no place, and keeps it for the description. */
  keep(name: string, value: string, fault = 'has no place in Tickoff'): void {
    if (value !== '')
      this.warnings.push({
        message: `The ${name} ${quoted(value)} ${fault}`,
        kept: `${name}: ${value}`,
      });
  }
}

type Visit = (node: JsonNode) => unknown;

/** By place, such as `data.tasks.*`. A star is any key or index, and '' is the whole file. */
export type Places<Visitor> = Record<string, Visitor>;

function* nodesAt(
  cursor: JsonCursor,
  path: string[],
  wanted: string[][],
): Generator<[string, JsonNode] | null> {
  const exact = wanted.find((place) => place.length === path.length);
  const opening = cursor.peek();
  if (exact !== undefined) {
    const { line } = cursor;
    yield [exact.join('.'), new JsonNode(cursor.value(), line, path)];
    return;
  }
  // What is not wanted is passed over in pieces, so that others are answered meanwhile.
  if ((opening !== '[' && opening !== '{') || (wanted.length === 0 && path.length > 2)) {
    cursor.skip();
    yield null;
    return;
  }
  let index = 0;
  for (const found of opening === '[' ? cursor.items() : cursor.keys()) {
    const key = typeof found === 'string' ? found : String(index++);
    const inner = wanted.filter((place) => [key, '*'].includes(place[path.length] ?? ''));
    yield* nodesAt(cursor, [...path, key], inner);
  }
}

function* visit<Visitor>(
  text: string,
  places: Places<Visitor>,
): Generator<[Visitor, JsonNode] | null> {
  const cursor = new JsonCursor(text);
  const wanted = Object.keys(places).map((place) => (place === '' ? [] : place.split('.')));
  let count = 0;
  // Objects may follow one another, one to a line.
  while (/[[{]/.test(cursor.peek()))
    for (const found of nodesAt(cursor, [], wanted)) {
      const visitor = found && places[found[0]];
      if (found && ++count > IMPORT_LIMITS.todos * 4)
        throw unreadable('The file has too many records. Split it up', found[1].line);
      yield found && visitor ? [visitor, found[1]] : null;
    }
  cursor.end();
}

/** A first pass, for what todos refer to: it may stand anywhere in the file. */
export function* gather(text: string, places: Places<Visit>): Generator<null> {
  for (const found of visit(text, places)) {
    found?.[0](found[1]);
    yield null;
  }
}

/** The todos that the objects at these places give. */
export function* todosAt(
  text: string,
  places: readonly string[],
  todosOf: (node: JsonNode) => Iterable<PlainTodo>,
): Generator<PlainTodo | null> {
  for (const found of visit(text, Object.fromEntries(places.map((place) => [place, true])))) {
    if (found && isObject(found[1].value)) yield* todosOf(found[1]);
    else yield null;
  }
}

export function addTo<Value>(groups: Map<string, Value[]>, key: string, value: Value): void {
  if (!groups.get(key)?.push(value)) groups.set(key, [value]);
}
