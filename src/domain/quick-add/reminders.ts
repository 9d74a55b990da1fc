// Reminders in quick add: "!30m", "!9am", "!none", or "remind me 2 hours before" after the title.
import type { When } from '../dates/when.ts';
import { dayOf, startOfDay, type Clock } from '../dates/zone.ts';
import { LIMITS } from '../limits.ts';
import { parseLead, parseReminder } from '../reminders/phrase.ts';
import type { Reminder } from '../todo.ts';
import { isTimeOnly, readDate } from './phrases.ts';
import type { Word } from './words.ts';

export interface ReminderPhrase {
  words: Word[];
  /** What follows the "!" or the "remind me". */
  when: string;
}

const NONE = '!none';
const MOST_WORDS = 7;

function textOf(words: readonly Word[]): string {
  return words.map(({ text }) => text).join(' ');
}

function phraseAt(words: readonly Word[], index: number, clock: Clock): ReminderPhrase | null {
  const { text = '' } = words[index] ?? {};
  if (text === NONE) return { words: words.slice(index, index + 1), when: NONE };
  const isMark = /^!\d+(:\d\d)?[a-z]*$/i.test(text) && !/^!\d+$/.test(text);
  // A title that begins with "Remind me" says what to do, and not when.
  const isPhrase = index > 0 && /^remind me$/i.test(textOf(words.slice(index, index + 2)));
  if (!isMark && !isPhrase) return null;
  for (let length = isMark ? 2 : MOST_WORDS; length > 0; length--) {
    const taken = words.slice(index, index + length);
    const when = textOf(taken).replace(/^!|^remind me /i, '');
    const isOne = parseLead(when) !== null || (!(isMark && length > 1) && readDate(when, clock));
    if (isOne && !taken.some(({ quoted }) => quoted)) return { words: taken, when };
  }
  return null;
}

export function findReminders(words: readonly Word[], clock: Clock): ReminderPhrase[] {
  const found: ReminderPhrase[] = [];
  for (let index = 0; index < words.length && found.length < LIMITS.remindersPerTodo;) {
    const phrase = phraseAt(words, index, clock);
    if (phrase !== null) found.push(phrase);
    index += phrase?.words.length ?? 1;
  }
  return found;
}

/** A time without a day is on the day that the todo is due. */
export function remindersMeant(
  phrases: readonly ReminderPhrase[],
  dueDate: When | null,
  clock: Clock,
): Reminder[] {
  const { timeZone } = clock;
  // Not a spread of the clock, which would lose the fields that the server's has as getters.
  const onDueDay = dueDate && { timeZone, now: startOfDay(dayOf(dueDate, timeZone), timeZone) };
  return phrases.flatMap(({ words, when }) => {
    if (when === NONE) return [];
    const from = onDueDay && isTimeOnly({ kind: 'date', words, text: when }) ? onDueDay : clock;
    return (
      parseReminder(parseLead(when) === null ? (readDate(when, from) ?? '') : when, clock) ?? []
    );
  });
}
