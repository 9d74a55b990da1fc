import { parseDatePhrase } from '../dates/phrase.ts';
import { splitTime } from '../dates/times.ts';
import type { When } from '../dates/when.ts';
import { plainPhrase } from '../dates/words.ts';
import type { Clock } from '../dates/zone.ts';
import { parseRepeatPhrase } from '../repeats/phrase.ts';
import type { Word } from './words.ts';

/** Words in a row that read as a date, as a piece of one, or as a repeat. */
export interface Phrase {
  kind: 'date' | 'repeat';
  words: Word[];
  text: string;
}

export const MOST_WORDS = 24;
/** "On" leads only to a named day, so "Turn the heating on tomorrow" keeps it. */
const LEAD_IN =
  /^(?:due )?(?:by |on (?!to|tm|next|this|in |at |(?:the )?(?:day|end)|\d+(?::| ?[ap]m)))?/i;
/** Without "at" before them, these are as likely a verse, a score or a name as a time. */
const BARE_TIME_FIRST = /^(?:\d+:\d+(?! ?[ap]m|[\d:]* ?[-–])|noon|midday|midnight)\b\S* /i;
/** Short for tomorrow and today in a date field, but people in a title. */
const NAMES = /\b(?:[Tt]om|TOM|Tod)\b/;

export function withoutLeadIn(text: string): string {
  return text.replace(LEAD_IN, '').replace(/[:,]$/, '');
}

export function readDate(text: string, clock: Clock): When | null {
  if (BARE_TIME_FIRST.test(text) || NAMES.test(text)) return null;
  // "By 27th" is a date, while "on 5th" may be a street.
  return parseDatePhrase(
    withoutLeadIn(text.replace(/^by (?=\d+(?:st|nd|rd|th)$)/i, 'by the ')),
    clock,
  );
}

/** Whether it names a time of day and no day. */
export function isTimeOnly({ kind, text }: Phrase): boolean {
  // A bare "at 3" is a time only beside a day, so it is tried beside one.
  return kind === 'date' && splitTime(`today ${plainPhrase(withoutLeadIn(text))}`).rest === 'today';
}

/** These words as a phrase, if they are one from first to last. */
export function phraseOf(
  words: Word[],
  clock: Clock,
  kinds: readonly Phrase['kind'][] = ['repeat', 'date'],
): Phrase | null {
  if (words.some(({ quoted }) => quoted)) return null;
  const text = words.map((word) => word.text).join(' ');
  const kind = kinds.find((candidate) =>
    candidate === 'date'
      ? /^(?:at|@) (?:[1-9]|1[0-2])[.!]?$/i.test(text) || readDate(text, clock)
      : parseRepeatPhrase(text, clock),
  );
  return kind === undefined ? null : { kind, words, text };
}
