import { TickoffError } from '../errors.ts';

export interface Token {
  kind: 'word' | 'phrase' | 'not' | '(' | ')';
  /** Without its quotes: `list:"Home office"` is the word `list:Home office`. */
  text: string;
  start: number;
  end: number;
}

/** Says what is wrong with a filter, and at which character (counted from 1). */
export function filterError(cause: string, start: number): TickoffError {
  const located = `${cause} at character ${start + 1}`;
  return new TickoffError('invalid_filter', `The filter ${located}`, {
    issues: [{ field: 'filter', cause: located, position: start + 1 }],
  });
}

// A minus negates only what is plainly a term, so `-v` and `-5` stay text.
const NEGATION = String.raw`[-!](?=[+@][\p{L}"]|["(]|(?:p[123]|today|tomorrow|overdue)(?![^\s()])|(?:due|start|done|before|after|is|status|list|project|tag|label|priority|saved)[.:][^\s()])`;
// A quote opens a value only at the start of a word, a mark or a key, so `3/4"` is a word.
const TOKEN = new RegExp(
  String.raw`([()])|(${NEGATION})|([+@]|[a-z]+(?:\.[a-z]+)?:[<>]?)?"([^"]*)("?)|[^\s()]+`,
  'giu',
);

export function tokenize(filter: string): Token[] {
  return [...filter.matchAll(TOKEN)].map((match): Token => {
    const [text, bracket, negation, key, quoted, closing] = match;
    const start = match.index;
    const end = start + text.length;
    if (bracket === '(' || bracket === ')') return { kind: bracket, text, start, end };
    if (negation !== undefined) return { kind: 'not', text, start, end };
    if (quoted === undefined) return { kind: 'word', text, start, end };
    if (closing === '') throw filterError('never closes the quote', start + (key?.length ?? 0));
    if (key === undefined) return { kind: 'phrase', text: quoted, start, end };
    return { kind: 'word', text: (MARK_KEYS[key] ?? key) + quoted, start, end };
  });
}

const MARK_KEYS: Record<string, string> = { '+': 'list:', '@': 'tag:' };
