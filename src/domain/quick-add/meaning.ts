import { splitTime } from '../dates/times.ts';
import type { Day, When } from '../dates/when.ts';
import { plainPhrase } from '../dates/words.ts';
import { onDay, type Clock } from '../dates/zone.ts';
import { parseRepeatPhrase } from '../repeats/phrase.ts';
import type { Repeat } from '../todo.ts';
import { isTimeOnly, readDate, withoutLeadIn, type Phrase } from './phrases.ts';
import type { Word } from './words.ts';

interface Meaning {
  dueDate: When;
  repeat?: Repeat;
  timeZone?: string;
}

/** Titles that say which half of the day "at 7" is in. */
const EVENING = /^(?:dinner|supper|drinks|party)\b|\b(?:evening|night)\b/i;
const MORNING = /^(?:breakfast|wake up|get up)\b|\bmorning\b/i;

function withHalfOfDay(text: string, line: string): string {
  const hint = MORNING.test(line) ? 'am' : EVENING.test(line) ? 'pm' : null;
  if (hint === null || splitTime(plainPhrase(text)).part !== null) return text;
  return text.replace(
    /(?<=(?:\bat|@) )(?:[1-9]|1[01])(?::\d\d)?(?![\d:.]| ?(?:[ap]\.?m|[-–]|to\b|o.?clock))/i,
    `$&${hint}`,
  );
}

/** What the phrases of one line say together, or null if they contradict each other. */
export function meaningOf(
  phrases: Phrase[],
  words: Word[],
  clock: Clock,
  day: Day | null,
): Meaning | null {
  const taken = new Set(phrases.flatMap((phrase) => phrase.words));
  const title = words.flatMap((word) => (taken.has(word) ? [] : word.text)).join(' ');
  const textOf = (wanted: (phrase: Phrase) => boolean): string[] =>
    phrases.filter(wanted).map(({ text }) => withoutLeadIn(text));
  const days = textOf((phrase) => phrase.kind === 'date' && !isTimeOnly(phrase));
  const times = textOf(isTimeOnly).map((time) => (/^(?:at|@)/i.test(time) ? time : `at ${time}`));
  const [repeat, secondRepeat] = phrases.filter(({ kind }) => kind === 'repeat');
  if (secondRepeat !== undefined) return null;
  const joined = (texts: string[]): string => withHalfOfDay(texts.join(' '), title);

  if (repeat === undefined) {
    const [only] = phrases;
    const dueDate = readDate(
      joined(only && phrases.length === 1 ? [only.text] : [...days, ...times]),
      clock,
    );
    if (dueDate === null) return null;
    return { dueDate: day && days.length === 0 ? onDay(dueDate, day, clock.timeZone) : dueDate };
  }
  // In "at 9am every monday" the time is Monday's, not that of the next 9 o'clock.
  const first = days.length === 0 ? null : readDate(joined(days), clock);
  if (days.length > 0 && first === null) return null;
  return parseRepeatPhrase(joined([repeat.text.replace(/[:,]$/, ''), ...times]), clock, first);
}
