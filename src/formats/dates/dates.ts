import { dayFrom, twoDigits } from '../../domain/dates/calendar.ts';
import { parseDatePhrase } from '../../domain/dates/phrase.ts';
import {
  type Day,
  DAY_MS,
  type Instant,
  isDay,
  parseInstant,
  parseWhen,
  type When,
} from '../../domain/dates/when.ts';
import { plainPhrase, readMonthAndDate, readWeekday } from '../../domain/dates/words.ts';
import { splitTime } from '../../domain/dates/times.ts';
import { instantAt, startOfDay } from '../../domain/dates/zone.ts';
import type { DateOrder } from '../../domain/transfer.ts';
import type { FileContext, Warning } from '../format.ts';
import { quoted, unreadable } from '../unreadable.ts';

const NUMERIC = /^(\d\d?)([./-]) ?(\d\d?)\2 ?(\d{4}|\d\d)\.?$/;
/** A numeric date that is a whole cell or value, as opposed to one in the middle of a note. */
const NUMERIC_VALUE =
  /(?:^|[,;\t|":]) ?(\d\d?)([./-])(\d\d?)\2(?:\d{4}|\d\d)(?= ?(?:$|[,;\t|"]|\d\d?:\d\d))/gm;
const OFFSET =
  /(?<=:\d\d| [ap]m) ?(?:z|(?:utc|gmt)|(?:utc|gmt)?([+-])(\d\d?):?(\d\d)?)(?: \(.*\))?$/;
/** `09:00-10:00` in a date's cell. With a T or seconds, or ending earlier, it is a time and its offset. */
const TIME_RANGE = /^(.+ (\d\d?:\d\d)) ?[-–] ?(\d\d?:\d\d)$/;
/** As JavaScript prints a date, and so Linear. Its midnight is a whole day. */
const SCRIPT_DATE = /^[a-z]{3} ([a-z]{3} \d\d \d{4}) ([\d:]{8}) GMT([+-]\d{4})(?: \(.*\))?$/i;
const SPREADSHEET_DAY_ZERO = '1899-12-30';
const HALF_YEAR_MS = 182 * DAY_MS;
const MIDNIGHT = '00:00:00';

function fullYear(digits: string): number {
  const year = Number(digits);
  return digits.length > 2 ? year : year + (year < 70 ? 2000 : 1900);
}

/** A spreadsheet counts days, and the time as a fraction of one. */
function spelledSerial(serial: string): string {
  const seconds = Math.round(Number(serial.replace(',', '.')) * 86_400);
  return new Date(Date.parse(SPREADSHEET_DAY_ZERO) + seconds * 1000).toISOString().slice(0, 19);
}

/** The order that the dates of a file prove, such as 25/03/2031, if they all agree. */
function provenOrder(text: string): DateOrder | 'both' | null {
  let proven: DateOrder | null = null;
  for (const [, first, , second] of text.matchAll(NUMERIC_VALUE)) {
    if (Number(first) > 12 === Number(second) > 12) continue;
    const order = Number(first) > 12 ? 'dmy' : 'mdy';
    if ((proven ??= order) !== order) return 'both';
  }
  return proven;
}

/** Reads the dates of one file, however they are spelled. It never guesses at day and month. */
export class Dates {
  private proven: ReturnType<typeof provenOrder> | undefined;

  constructor(
    private readonly text: string,
    private readonly context: FileContext,
  ) {}

  /** Null for no text, and with a warning for text that is no date. */
  when(
    name: string,
    text: string,
    at: TodoBeingRead,
    zone = this.context.clock.timeZone,
  ): When | null {
    if (text === '') return null;
    const [, start, from = '', to = ''] = TIME_RANGE.exec(text) ?? [];
    if (start !== undefined && from.padStart(5, '0') < to.padStart(5, '0')) {
      const message = `The ${name} ${quoted(text)} is a range, so its start was taken`;
      at.warnings.push({ message, kept: `${name}: ${text}` });
      return this.when(name, start, at, zone);
    }
    const fixed = this.fixed(text, at.line, zone);
    if (fixed !== null) return fixed;
    // A day without a year is the nearest such day: in a file, it may well be overdue.
    const phrase = text.replace(/^(\d\d?)-(?=[a-z]{3})/i, '$1 ');
    const isYearless = readMonthAndDate(splitTime(plainPhrase(phrase)).rest) !== null;
    const now = new Date(Date.parse(this.context.clock.now) - (isYearless ? HALF_YEAR_MS : 0));
    const relative = parseDatePhrase(phrase, { now: now.toISOString(), timeZone: zone });
    const outcome =
      relative === null ? 'was not understood' : `was counted from today: ${relative}`;
    at.warnings.push({
      message: `The ${name} ${quoted(text)} ${outcome}`,
      kept: `${name}: ${text}`,
    });
    return relative;
  }

  instant(
    name: string,
    text: string,
    at: TodoBeingRead,
    zone = this.context.clock.timeZone,
  ): Instant | undefined {
    const when = this.when(name, text, at, zone);
    return when === null ? undefined : isDay(when) ? startOfDay(when, zone) : when;
  }

  /** A date that does not depend on when it is read. Midnight with no offset means the whole day. */
  fixed(text: string, line: number, zone: string): When | null {
    const iso = parseWhen(text.replace(' ', 'T'));
    if (iso !== null) return iso;
    if (/^\d{10}(\d{3})?$/.test(text)) return new Date(Number(text.padEnd(13, '0'))).toISOString();
    if (/^[3-6]\d{4}([.,]\d+)?$/.test(text)) return this.fixed(spelledSerial(text), line, zone);
    const [, serial, clockTime] = /^([3-6]\d{4})( \d\d?:.+)$/.exec(text) ?? [];
    if (serial && clockTime)
      return this.fixed(spelledSerial(serial).slice(0, 10) + clockTime, line, zone);
    const [, scriptDay, scriptTime, scriptOffset] = SCRIPT_DATE.exec(text) ?? [];
    if (scriptDay !== undefined) {
      const time = scriptTime === MIDNIGHT ? '' : ` ${scriptTime} ${scriptOffset}`;
      return this.fixed(scriptDay + time, line, zone);
    }
    const phrase = plainPhrase(text.replace(/^(\d{8})T(\d\d)(\d\d)(\d\d)/i, '$1 $2:$3:$4'))
      .replace(/ \((gmt[+\d:-]*)\)$/, ' $1')
      .replace(/(?<=\d)t(?=\d\d:)/, ' ')
      .replace(/(?<=:\d\d:\d\d)\.\d+/, '')
      .replace(/(?<=\d ?[ap])\.m\.?/, 'm')
      .replace(/(?<=\d:\d\d):\d\d(?= ?[ap]m)/, '');
    const offset = OFFSET.exec(phrase);
    const { rest, time } = splitTime(phrase.slice(0, offset?.index));
    const day = this.day(rest, text, line);
    if (day === null || time === null) return day;
    if (offset === null)
      return time === MIDNIGHT ? day : parseInstant(instantAt({ day, time }, zone));
    const [, sign = '+', hours = '0', minutes = '00'] = offset;
    return parseInstant(`${day}T${time}${sign}${twoDigits(Number(hours))}:${minutes}`);
  }

  private day(phrase: string, text: string, line: number): Day | null {
    const [, year, month, date] =
      /^(\d{4})[./年-] ?(\d\d?)[./月-] ?(\d\d?)[.日]?$/.exec(phrase) ??
      /^(\d{4})(\d\d)(\d\d)$/.exec(phrase) ??
      [];
    if (year) return dayFrom({ year: Number(year), month: Number(month), date: Number(date) });

    const [, first, separator, second, digits] = NUMERIC.exec(phrase) ?? [];
    if (digits !== undefined) {
      const [dmy, mdy] = [
        dayFrom({ year: fullYear(digits), month: Number(second), date: Number(first) }),
        dayFrom({ year: fullYear(digits), month: Number(first), date: Number(second) }),
      ];
      const isOpen = dmy !== null && mdy !== null && dmy !== mdy;
      const order = this.context.dateOrder ?? (isOpen ? this.order(separator, text, line) : null);
      return order === null ? (dmy ?? mdy) : { dmy, mdy }[order];
    }
    const words = phrase.split(/[ ./-]+/);
    if (readWeekday(words[0] ?? '') !== null) words.shift();
    const yearWord = words.pop() ?? '';
    const named = /^(\d\d){1,2}$/.test(yearWord) ? readMonthAndDate(words.join(' ')) : null;
    return named && dayFrom({ ...named, year: fullYear(yearWord) });
  }

  private order(separator: string | undefined, text: string, line: number): DateOrder {
    if (this.proven === undefined) this.proven = provenOrder(this.text);
    // No country writes the month first with dots.
    const order = this.proven ?? (separator === '.' ? 'dmy' : 'both');
    if (order !== 'both') return order;
    const cause = `The date ${quoted(text)} is ambiguous: it could have the day or the month first. Say which with --date-order dmy or mdy (dateOrder in the API)`;
    throw unreadable(cause, line, 'dateOrder');
  }
}

export interface TodoBeingRead {
  line: number;
  warnings: Warning[];
}
