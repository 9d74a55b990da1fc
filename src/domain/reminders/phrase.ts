import { parseDatePhrase } from '../dates/phrase.ts';
import { isDay } from '../dates/when.ts';
import type { Clock } from '../dates/zone.ts';
import { LIMITS } from '../limits.ts';
import type { Reminder } from '../todo.ts';
import { startOfCounting } from './times.ts';

const LEAD =
  /^(\d{1,6}|an?|one|half an) ?(m|mins?|minutes?|h|hrs?|hours?|d|days?|w|weeks?)(?: (?:before|earlier|early|ahead))?$/;
const UNIT_MINUTES: Record<string, number> = { m: 1, h: 60, d: 1440, w: 10_080 };

/** "30m", "2 hours before", "on time". Null for any other text. */
export function parseLead(text: string): number | null {
  const phrase = text.trim().toLowerCase().replace(/\s+/g, ' ');
  if (phrase === 'on time' || phrase === '0') return 0;
  const [, amount = '', unit] = LEAD.exec(phrase) ?? [];
  if (unit === undefined || (/^[a-z]/.test(amount) && unit.length === 1)) return null;
  const count = /^\d/.test(amount) ? Number(amount) : amount === 'half an' ? 0.5 : 1;
  const minutes = count * (UNIT_MINUTES[unit.charAt(0)] ?? 0);
  return Number.isInteger(minutes) && minutes <= LIMITS.minutesBefore ? minutes : null;
}

/** A lead, or any date phrase. The whole text must be one. */
export function parseReminder(text: string, clock: Clock): Reminder | null {
  const minutesBefore = parseLead(text);
  if (minutesBefore !== null) return { minutesBefore };
  const when = parseDatePhrase(text, clock);
  if (when === null) return null;
  return { at: isDay(when) ? startOfCounting(when, clock.timeZone) : when };
}
