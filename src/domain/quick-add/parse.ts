import type { When } from '../dates/when.ts';
import { plainPhrase, splitTime } from '../dates/words.ts';
import type { Clock } from '../dates/zone.ts';
import { parseRepeatPhrase } from '../repeats/phrase.ts';
import { uniqueTags } from '../tags.ts';
import { PRIORITY_MARKS, type Priority, type Repeat } from '../todo.ts';
import { endingPhrases, readDate, type Phrase } from './ending.ts';
import { wordsOf, type Word } from './words.ts';

/** A stretch that was taken out of the title: `text` is `slice(start, end)` of what was typed. */
export interface QuickAddPart {
  kind: 'date' | 'repeat' | 'list' | 'tag' | 'priority';
  start: number;
  end: number;
  text: string;
}

export interface QuickAdd {
  title: string;
  listName: string | null;
  tags: string[];
  priority: Priority | null;
  dueDate: When | null;
  repeat: Repeat | null;
  parts: QuickAddPart[];
}

// Ending in punctuation, as in "Ask @sam, then book", a word is part of a sentence.
const NAME_MARK = /^[+@]\p{L}[\p{L}\p{M}\p{N}_./:&-]*(?<![./:&-])$/u;

function markKind({ text }: Word): QuickAddPart['kind'] | null {
  if (PRIORITY_MARKS.has(text)) return 'priority';
  if (!NAME_MARK.test(text)) return null;
  return text.startsWith('+') ? 'list' : 'tag';
}

/** Every tag counts. Of several lists or priorities the last does, and the others stay text. */
function marksIn(words: Word[], literal: readonly string[]): QuickAddPart[] {
  const marks = words.flatMap((word) => {
    const { start, end, text } = word;
    const kind = markKind(word);
    return kind === null || literal.includes(text) ? [] : [{ kind, start, end, text }];
  });
  const lastOfKind = new Map(marks.map((mark) => [mark.kind, mark]));
  return marks.filter((mark) => mark.kind === 'tag' || lastOfKind.get(mark.kind) === mark);
}

/** One part, or several if marks interrupt the phrase. */
function partsOf({ kind, words }: Phrase, text: string): QuickAddPart[] {
  const parts: QuickAddPart[] = [];
  for (const word of words) {
    const previous = parts.at(-1);
    const joins = previous !== undefined && text.slice(previous.end, word.start).trim() === '';
    if (joins) parts.pop();
    const start = joins ? previous.start : word.start;
    parts.push({ kind, start, end: word.end, text: text.slice(start, word.end) });
  }
  return parts;
}

function titleWithout(parts: QuickAddPart[], text: string): string {
  const starts = [0, ...parts.map((part) => part.end)];
  const pieces = starts.map((start, index) => text.slice(start, parts[index]?.start).trim());
  const title = pieces.filter(Boolean).join(' ');
  // The comma or dash in "Call Sam, tomorrow" goes with the date.
  return pieces.at(-1) === '' ? title.replace(/(?<=[^\s,])(?:,| [-–—])$/, '') : title;
}

/**
 * Takes the marks out of a text, and a date and a repeat off its end.
 * `literal` holds the `text` of parts that are to stay in the title.
 */
export function parseQuickAdd(
  text: string,
  clock: Clock,
  literal: readonly string[] = [],
): QuickAdd {
  const words = wordsOf(text);
  const phrases = endingPhrases(
    words.filter((word) => markKind(word) === null),
    clock,
  ).filter((phrase) => !partsOf(phrase, text).some((part) => literal.includes(part.text)));
  const found = [...marksIn(words, literal), ...phrases.flatMap((phrase) => partsOf(phrase, text))];
  found.sort((a, b) => a.start - b.start);
  // Marks with nothing else are the title.
  const parts = titleWithout(found, text) === '' ? [] : found;

  const marked = (kind: QuickAddPart['kind']): string[] =>
    parts.filter((part) => part.kind === kind).map((part) => part.text);
  const phraseOf = (kind: Phrase['kind']): string =>
    phrases.find((phrase) => phrase.kind === kind)?.text ?? '';
  const date = readDate(phraseOf('date'), clock);
  // In "at 9am every monday" the time is Monday's, not that of the next 9 o'clock.
  const { rest, time } = splitTime(plainPhrase(phraseOf('date')));
  const repeating =
    rest === '' && time !== null
      ? parseRepeatPhrase(`${phraseOf('repeat')} at ${time}`, clock)
      : parseRepeatPhrase(phraseOf('repeat'), clock, date);
  // Each may make sense alone and not with the other: a date after the repeat's end.
  if (repeating === null && phraseOf('repeat') !== '') {
    return parseQuickAdd(text, clock, [...literal, ...marked('repeat')]);
  }
  return {
    title: titleWithout(parts, text),
    listName: marked('list')[0]?.slice(1) ?? null,
    tags: uniqueTags(marked('tag').map((mark) => mark.slice(1))),
    priority: PRIORITY_MARKS.get(marked('priority')[0] ?? '') ?? null,
    dueDate: repeating?.dueDate ?? date,
    repeat: repeating?.repeat ?? null,
    parts,
  };
}
