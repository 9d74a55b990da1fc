import { TickoffError, type Issue } from '../domain/errors.ts';
import { IMPORT_LIMITS } from '../domain/transfer.ts';

const LONGEST_QUOTE = 80;

/** Refuses a whole file. `cause` is a sentence without its full stop. */
export function unreadable(cause: string, line?: number, field = 'file'): TickoffError {
  const message = line === undefined ? cause : `Line ${line}: ${cause}`;
  return new TickoffError('invalid_input', message, { issues: [{ field, cause: message }] });
}

/** A file that is sound, but holds no todos. An archive passes over such a member. */
export class NoTodos extends TickoffError {
  constructor(message: string, issues: Issue[] = [{ field: 'file', cause: message }]) {
    super('invalid_input', message, { issues });
  }
}

export function tooLarge(what = 'The file is larger than'): TickoffError {
  return new TickoffError('too_large', `${what} ${IMPORT_LIMITS.bytes / 1e6} MB. Split it up`);
}

export function tooManyTodos(): TickoffError {
  return unreadable(`The file has more than ${IMPORT_LIMITS.todos} todos. Split it up`);
}

/** A piece of a file, short enough for a message. */
export function quoted(text: string): string {
  const short = text.length > LONGEST_QUOTE ? `${text.slice(0, LONGEST_QUOTE)}…` : text;
  return `"${short.toWellFormed()}"`;
}
