import { IMPORT_LIMITS } from '../../domain/transfer.ts';
import { unreadable } from '../unreadable.ts';

export type JsonObject = Record<string, unknown>;

export function isObject(value: unknown): value is JsonObject {
  return typeof value === 'object' && value !== null && !Array.isArray(value);
}

/** A value as text. Empty if there is none. */
export function textOf(value: unknown): string {
  if (value === undefined || value === null) return '';
  return typeof value === 'string' ? value : JSON.stringify(value);
}

/** Far more than one todo can hold, and little enough to parse without a stall. */
const LONGEST_VALUE = 8_000_000;

/**
 * Walks the outer arrays and objects of a JSON text and leaves each inner value to JSON.parse.
 * Parsing it whole would give no line numbers, and would not pause for a large file.
 */
export class JsonCursor {
  private index = 0;
  private counted = { line: 1, nextBreak: -1 };

  constructor(private readonly text: string) {
    this.counted.nextBreak = text.indexOf('\n');
  }

  /** Of what comes next. */
  get line(): number {
    this.peek();
    const { counted } = this;
    while (counted.nextBreak !== -1 && counted.nextBreak < this.index) {
      counted.line++;
      counted.nextBreak = this.text.indexOf('\n', counted.nextBreak + 1);
    }
    return counted.line;
  }

  /** The next character that is neither white space nor in a comment. Empty at the end. */
  peek(): string {
    const { text } = this;
    for (;;) {
      while (text.charCodeAt(this.index) <= 32) this.index++;
      if (!text.startsWith('//', this.index)) return text.charAt(this.index);
      this.index = text.indexOf('\n', this.index) + 1 || text.length;
    }
  }

  /** Gives the line of each item of an array. The caller then takes the item. */
  *items(): Generator<number> {
    this.expect('[');
    while (!this.take(']')) {
      yield this.line;
      if (this.peek() !== ']') this.expect(',');
    }
  }

  /** Gives each key of an object. The caller then takes its value. */
  *keys(): Generator<string> {
    this.expect('{');
    while (!this.take('}')) {
      if (this.peek() !== '"') this.expect('"');
      const key = textOf(this.value());
      this.expect(':');
      yield key;
      if (this.peek() !== '}') this.expect(',');
    }
  }

  /** The items of the array that is the whole text, or objects that follow one another. */
  *records(): Generator<number> {
    while (this.peek() !== '') {
      if (this.peek() === '{') yield this.line;
      else yield* this.items();
      this.take(',');
    }
  }

  /** `mend` gets a chance at a value that is not valid. */
  value(mend?: (source: string) => string): unknown {
    const { line } = this;
    const start = this.index;
    this.skip();
    if (this.index - start > LONGEST_VALUE)
      throw unreadable(`One value is longer than ${LONGEST_VALUE} characters`, line);
    const source = this.text.slice(start, this.index);
    const parsed = parse(source) ?? (mend && parse(mend(source)));
    if (parsed === undefined) throw unreadable('What begins here is not valid JSON', line);
    return parsed.value;
  }

  object(mend?: (source: string) => string): JsonObject {
    if (this.peek() !== '{') this.expect('{');
    return this.value(mend) as JsonObject;
  }

  end(): void {
    if (this.peek() !== '') throw unreadable('There is more text after the JSON', this.line);
  }

  /** Passes over the next value, and checks only that it ends. */
  skip(): void {
    // Asking for the line also passes over white space.
    const { text, line } = this;
    let depth = 0;
    for (; this.index < text.length; this.index++) {
      const character = text[this.index];
      if (character === '"') this.index = endOfString(text, this.index);
      else if (character === '{' || character === '[') depth++;
      else if (depth === 0 && (character === ',' || character === '}' || character === ']')) return;
      else if (character === '}' || character === ']') depth--;
      else continue;
      if (depth > IMPORT_LIMITS.jsonDepth)
        throw unreadable(`The JSON is nested more than ${IMPORT_LIMITS.jsonDepth} deep`, line);
      if (depth > 0) continue;
      this.index++;
      return;
    }
    throw unreadable('The JSON that begins here never ends. Is the file cut off?', line);
  }

  private take(character: string): boolean {
    if (this.peek() !== character) return false;
    this.index++;
    return true;
  }

  private expect(character: string): void {
    if (this.take(character)) return;
    const found = this.peek() === '' ? 'the file ends' : `found ${this.peek().toWellFormed()}`;
    throw unreadable(
      `This is not the JSON of todos: expected ${character} but ${found}`,
      this.line,
    );
  }
}

export function isJsonArray(text: string): boolean {
  return new JsonCursor(text).peek() === '[';
}

function endOfString(text: string, start: number): number {
  for (let end = text.indexOf('"', start + 1); end !== -1; end = text.indexOf('"', end + 1)) {
    let slashes = 0;
    while (text[end - slashes - 1] === '\\') slashes++;
    if (slashes % 2 === 0) return end;
  }
  return text.length;
}

function parse(source: string): { value: unknown } | undefined {
  try {
    return { value: JSON.parse(source) };
  } catch {
    return undefined;
  }
}
