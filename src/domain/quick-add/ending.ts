import { parseDatePhrase } from '../dates/phrase.ts';
import type { When } from '../dates/when.ts';
import type { Clock } from '../dates/zone.ts';
import { parseRepeatPhrase } from '../repeats/phrase.ts';
import { isAmbiguous, isParticle } from './ambiguity.ts';
import type { Word } from './words.ts';

export interface Phrase {
  kind: 'date' | 'repeat';
  words: Word[];
  text: string;
}

const MOST_WORDS = 24;
/** "On" leads only to a named day, so "Turn the heating on tomorrow" keeps it. */
const LEAD_IN =
  /^(?:due )?(?:by |on (?!to|next|this|in |at |(?:the )?(?:day|end)|\d+(?::| ?[ap]m)))?/i;
/** Without "at" before them, these are as likely a verse, a score or a name as a time. */
const BARE_TIME_FIRST = /^(?:\d+:\d+(?! ?[ap]m)|noon|midday|midnight)\b\S* /i;

export function readDate(text: string, clock: Clock): When | null {
  return BARE_TIME_FIRST.test(text) ? null : parseDatePhrase(text.replace(LEAD_IN, ''), clock);
}

/** The longest phrase that ends the words, whether or not it is in doubt. */
function longestPhrase(words: Word[], kinds: Phrase['kind'][], clock: Clock): Phrase | null {
  const earliest = Math.max(words.length - MOST_WORDS, words.findLastIndex((w) => w.quoted) + 1);
  for (let index = earliest; index < words.length; index++) {
    if (isParticle(words[index - 1]?.text ?? '', words[index]?.text ?? '')) continue;
    const taken = words.slice(index);
    const text = taken.map((word) => word.text).join(' ');
    const kind = kinds.find((candidate) =>
      candidate === 'date' ? readDate(text, clock) : parseRepeatPhrase(text, clock),
    );
    if (kind !== undefined) return { kind, words: taken, text };
  }
  return null;
}

/** The date, the repeat or both that end a text and leave a title, in the order written. */
export function endingPhrases(words: Word[], clock: Clock): Phrase[] {
  const last = longestPhrase(words, ['repeat', 'date'], clock);
  if (last === null) return [];
  const rest = words.slice(0, -last.words.length);
  const other = longestPhrase(rest, [last.kind === 'date' ? 'repeat' : 'date'], clock);
  const isSafe = (before: Word[], phrase: Phrase): boolean =>
    before.length > 0 &&
    !isAmbiguous(
      before.map((word) => word.text),
      phrase.words.map((word) => word.text),
    );
  if (other !== null && isSafe(rest.slice(0, -other.words.length), other)) return [other, last];
  return isSafe(rest, last) ? [last] : [];
}
