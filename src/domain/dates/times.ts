import { twoDigits } from './calendar.ts';
import { readZone } from './zone-names.ts';

export type PartOfDay = 'morning' | 'afternoon' | 'evening' | 'night';

/** A plain phrase, taken apart. */
interface Split {
  /** What is left to name the day. */
  rest: string;
  /** `17:30:00` */
  time: string | null;
  part: PartOfDay | null;
  /** Whether a clock time was typed, and not only "morning". */
  isExact: boolean;
  /** The zone that was typed after the time. */
  zone: string | null;
}

const USUAL_TIMES: Record<PartOfDay, string> = {
  morning: '09:00:00',
  afternoon: '15:00:00',
  evening: '20:00:00',
  night: '20:00:00',
};
// "Friday at midnight" is a deadline on Friday, not the moment when Friday begins.
const MIDNIGHT = '23:59:00';
const NAMED_TIMES: ReadonlyMap<string, string> = new Map([
  ['noon', '12:00:00'],
  ['midday', '12:00:00'],
  ['midnight', MIDNIGHT],
]);
const LAST_AFTERNOON_HOUR = 6;

const CLOCK = String.raw`\d\d?(?:[:.]\d\d)? ?[ap]m|\d\d?:\d\d(?::\d\d)?|(?:12 )?noon|midday|midnight|\d\d?(?= o['’]?clock)`;
const TIME = String.raw`(?:(?:at |by )?(${CLOCK})|at (\d\d?(?:\.\d\d)?))(?: o['’]?clock)?`;
const TIME_LAST = new RegExp(`(?:^| )${TIME}$`);
const TIME_FIRST = new RegExp(`^${TIME} (?:on )?`);
const ZONE =
  /(?<=\d ?[ap]m|\d:\d\d|noon|at \d\d?) ((?:[a-z]+ ){1,2}time\b|(?![ap]m\b)[a-z][\w/+:-]*)/;
// Never the first word on its own: "night tomorrow" is the end of "Movie night tomorrow".
const PART = /(?:(?:^| )(?:in the|at)|(?<=\S)) (morning|afternoon|evening|night)\b/;
const RANGE =
  /(?<=^| )(?:from |at |between )?(\d\d?)(:\d\d)? ?([ap]m)?(?: ?[-–] ?| (?:to|until|till|and) )(\d\d?)(:\d\d)? ?([ap]m)?(?= |$)/;

/** Of "2-3pm" only the beginning counts, since a todo has no length. */
export function withoutTimeRange(phrase: string): string {
  const match = RANGE.exec(phrase);
  if (match === null) return phrase;
  const [range, from = '', minutes = '', half, to, endMinutes, endHalf] = match;
  if (endHalf === undefined && !(minutes && endMinutes)) return phrase;
  // Two times a day, or the date in "june 10 - 3pm".
  const isOther = range.includes(' and ') && !range.startsWith('between');
  const followsMonth = /\b(?:jan|feb|mar|apr|may|jun|jul|aug|sep|oct|nov|dec)\w* $/;
  if (
    isOther ||
    (/^\d+ ?\D/.test(range) && !half && !minutes && followsMonth.test(phrase.slice(0, match.index)))
  )
    return phrase;
  const crossesNoon = Number(from) % 12 > Number(to) % 12;
  const implied = endHalf && crossesNoon ? (endHalf === 'pm' ? 'am' : 'pm') : endHalf;
  return phrase.replace(range, `at ${from}${minutes}${half ?? implied ?? ''}`);
}

/** The hour of the day that is meant by one without am or pm. */
function likelyHour(digits: string, part: PartOfDay | null): number {
  const hour = Number(digits);
  if (digits.startsWith('0') || hour >= 12 || part === 'morning') return hour;
  if (part === 'night') return hour < 5 ? hour : hour + 12;
  return part !== null || hour <= LAST_AFTERNOON_HOUR ? hour + 12 : hour;
}

function readTime(phrase: string, part: PartOfDay | null): string | null {
  const [, hours, minutes = '00', seconds = '00', half] =
    /^(\d+)(?:[:.](\d\d))?(?::(\d\d))? ?([ap]m)?$/.exec(phrase) ?? [];
  if (hours === undefined) return NAMED_TIMES.get(phrase.replace('12 ', '')) ?? null;
  let hour = likelyHour(hours, part);
  if (half !== undefined) {
    if (Number(hours) < 1 || Number(hours) > 12) return null;
    hour = (Number(hours) % 12) + (half === 'pm' ? 12 : 0);
  } else if (hour === 12 && (part === 'night' || part === 'evening')) {
    return minutes === '00' ? MIDNIGHT : `00:${minutes}:00`;
  }
  return hour > 23 || minutes > '59' || seconds > '59'
    ? null
    : `${twoDigits(hour)}:${minutes}:${seconds}`;
}

/** Takes the time of day out of a plain phrase. One that makes no sense is left in `rest`. */
export function splitTime(phrase: string): Split {
  let text = withoutTimeRange(phrase)
    .replace(/\btonight\b/, 'today night')
    .replace(/\bthis (?=morning|afternoon|evening)/, 'today ');
  const zoneWords = ZONE.exec(text)?.[1];
  const zone = zoneWords === undefined ? null : readZone(zoneWords);
  if (zone !== null) text = text.replace(ZONE, '');
  const part = (PART.exec(text)?.[1] ?? null) as PartOfDay | null;
  text = text.replace(PART, '').trim();

  const pattern = TIME_LAST.test(text) ? TIME_LAST : TIME_FIRST;
  const [, clockTime, bareHour] = pattern.exec(text) ?? [];
  const rest = text.replace(pattern, '').replace(/ [-–]$/, '');
  const untouched = { rest: phrase, time: null, part: null, isExact: false, zone: null };
  if (clockTime === undefined && bareHour === undefined) {
    // "In the morning" does not say which.
    if (part === null || rest === '' || zone !== null) return untouched;
    return { rest, time: USUAL_TIMES[part], part, isExact: false, zone };
  }
  // With nothing else, "at 5" is as likely a price or an address.
  if (bareHour !== undefined && rest === '' && part === null && zone === null) return untouched;
  // Beside a date such as 2031-06-10, 3:15 is on the 24-hour clock too.
  const isIso = clockTime !== undefined && /^\d{4}-\d\d-\d\d$/.test(rest);
  const time = readTime(clockTime ?? bareHour ?? '', part ?? (isIso ? 'morning' : null));
  return time === null ? untouched : { rest, time, part, isExact: true, zone };
}
