import {
  DAY_MS,
  type Instant,
  parseDay,
  parseInstant,
  type When,
} from '../../domain/dates/when.ts';
import { isTimeZone } from '../../domain/dates/zone.ts';
import { WEEKDAY_CODES } from '../../domain/repeats/rule.ts';
import { midnightOf, wallFrom, whenAt, type Wall } from '../../domain/repeats/wall.ts';
import { first, parameter, textOf, type Component, type Property } from './syntax.ts';
import { WINDOWS_ZONES, zoneOfWindowsName } from './windows-zones.ts';

/** What it takes to tell the instant of a local time. */
export interface Zones {
  /** The VTIMEZONE components, by TZID. */
  defined: ReadonlyMap<string, Component>;
  /** For a time that names no zone. */
  local: string;
}

export const UTC: Zones = { defined: new Map(), local: 'UTC' };

interface Time {
  when: When;
  /** The IANA zone that it names. */
  timeZone: string | null;
  /** It is a time of day that names neither UTC nor an IANA zone. */
  isLocal: boolean;
}

// A last T is a slip that phones have made.
const TIME = /^(\d{4})-?(\d\d)-?(\d\d)(?:T(\d\d):?(\d\d):?(\d\d)(Z|T)?)?$/i;
const UTC_LENGTH = '20310610T163000Z'.length;
const DURATION = /^\+?P(?=.)(?:(\d+)W)?(?:(\d+)D)?(?:T(?:(\d+)H)?(?:(\d+)M)?(?:(\d+)S)?)?$/i;
/** These bound what a made-up zone can cost. Real ones need two rules at a time. */
const MOST_RULES = 4;
const MOST_ONSETS = 100;

/** Some clients put a path before the name: `/mozilla.org/20050126_1/Europe/Berlin`. */
export function ianaZoneOf(tzid: string): string | null {
  const parts = tzid.split('/');
  const endings = new Set([3, 2, 1].map((count) => parts.slice(-count).join('/')));
  return [...endings].find(isTimeZone) ?? null;
}

/** A Windows name counts only where the calendar does not say what it means. */
export function zoneNamed(tzid: string, { defined }: Zones): string | null {
  return ianaZoneOf(tzid) ?? (defined.has(tzid) ? null : (zoneOfWindowsName(tzid) ?? null));
}

export function readTime(found: Property, zones: Zones, added = 0): Time | null {
  const [, year, month, date, hour, minute, second, mark] = TIME.exec(found.value.trim()) ?? [];
  const day = parseDay(`${year ?? ''}-${month ?? ''}-${date ?? ''}`);
  if (day === null) return null;
  if (hour === undefined && added === 0) return { when: day, timeZone: null, isLocal: false };
  const time = `${hour ?? '00'}:${minute ?? '00'}:${second === '60' ? '59' : (second ?? '00')}`;
  if (parseInstant(`${day}T${time}Z`) === null) return null;
  const wall = wallFrom({ day, time }) + added;
  if (Number.isNaN(new Date(wall + DAY_MS).getTime())) return null;

  const timeAt = (when: When | null, timeZone: string | null, isLocal = false): Time | null =>
    when === null ? null : { when, timeZone, isLocal };
  if (hour === undefined) return timeAt(whenAt(wall, null), null);
  const tzid = parameter(found, 'TZID');
  const named = tzid === undefined ? null : zoneNamed(tzid, zones);
  if (mark?.toUpperCase() === 'Z') return timeAt(whenAt(wall, 'UTC'), named);
  if (named !== null) return timeAt(whenAt(wall, named), named);
  const definition = zones.defined.get(tzid ?? '');
  const offset = definition && offsetIn(definition, wall);
  const when = offset === undefined ? whenAt(wall, zones.local) : whenAt(wall - offset, 'UTC');
  return timeAt(when, null, true);
}

/**
 * The zone for a repeat whose time names no known one. If the calendar defines its own, it is one
 * whose clocks agree with that through the year, and otherwise the local zone.
 */
export function zoneLike(found: Property | undefined, zones: Zones): string {
  const tzid = (found && parameter(found, 'TZID')) ?? '';
  const definition = zones.defined.get(tzid);
  const start = midnightOf(wallIn(found?.value ?? '')) + DAY_MS / 2;
  if (definition === undefined || !(start > 0 && start < Date.UTC(9000, 0))) return zones.local;
  const samples = Array.from({ length: 26 }, (_, index) => {
    const wall = start + index * 14 * DAY_MS;
    return { wall, when: whenAt(wall - (offsetIn(definition, wall) ?? 0), 'UTC') };
  });
  const agrees = (zone: string): boolean =>
    samples.every(({ wall, when }) => whenAt(wall, zone) === when);
  return (
    [zoneOfWindowsName(tzid) ?? zones.local, ...WINDOWS_ZONES.values()].find(agrees) ?? zones.local
  );
}

/** For CREATED and the like, which are in UTC even where a client leaves the Z off. */
export function readStamp(parent: Component, name: string, zones: Zones): Instant | undefined {
  const found = first(parent, name);
  if (found?.value.length === UTC_LENGTH && found.value.endsWith('Z')) {
    return parseInstant(found.value.replace(TIME, '$1-$2-$3T$4:$5:$6Z')) ?? undefined;
  }
  const time = found && readTime(found, { ...zones, local: 'UTC' });
  return time ? new Date(time.when).toISOString() : undefined;
}

export function readDuration({ value }: Property): number | null {
  const match = DURATION.exec(value.trim());
  if (match === null) return null;
  const seconds = [604_800, 86_400, 3600, 60, 1];
  return seconds.reduce((sum, unit, index) => sum + Number(match[index + 1] ?? 0) * unit * 1000, 0);
}

function wallIn(value: string): Wall {
  return Date.parse(value.trim().replace(TIME, '$1-$2-$3T$4:$5:$6Z'));
}

/** By the zone's own definition: Outlook, for one, uses names that are not IANA's. */
function offsetIn(definition: Component, wall: Wall): number | undefined {
  const begun = definition.components
    .slice(-MOST_ONSETS)
    .map((part) => ({ part, start: wallIn(textOf(part, 'DTSTART') ?? '') }))
    .filter(({ start }) => start <= wall)
    .sort((a, b) => b.start - a.start)
    .slice(0, MOST_RULES);
  const [latest] = begun
    .map(({ part, start }) => ({ part, onset: lastOnset(part, start, wall) }))
    .sort((a, b) => b.onset - a.onset);
  const [, sign, hours, minutes] =
    /^([+-])(\d\d)(\d\d)/.exec((latest && textOf(latest.part, 'TZOFFSETTO')) ?? '') ?? [];
  if (sign === undefined) return undefined;
  return (sign === '-' ? -60_000 : 60_000) * (Number(hours) * 60 + Number(minutes));
}

function lastOnset(observance: Component, start: Wall, wall: Wall): Wall {
  const dates = (first(observance, 'RDATE')?.value.split(',', MOST_ONSETS) ?? []).map(wallIn);
  const rule = first(observance, 'RRULE')?.value ?? '';
  const part = (name: string): string => new RegExp(`\\b${name}=([^;]+)`).exec(rule)?.[1] ?? '';
  const until = wallIn(part('UNTIL')) + DAY_MS;
  const end = until < wall ? until : wall;
  const [, nth = '', weekday = ''] = /^([+-]?\d)?([A-Z]{2})$/.exec(part('BYDAY')) ?? [];
  // Every zone changes on a weekday from some date of a month on. Day -6 begins the last week before.
  const isFromEnd = Number(nth) < 0;
  const month = Number(part('BYMONTH')) - (isFromEnd ? 0 : 1);
  const date = nth === '' ? parseInt(part('BYMONTHDAY')) : Number(nth) * 7 + (isFromEnd ? 1 : -6);
  for (const yearsBack of weekday === '' ? [] : [0, 1]) {
    const from = new Date(Date.UTC(new Date(end).getUTCFullYear() - yearsBack, month, date));
    const days = (WEEKDAY_CODES.indexOf(weekday) - from.getUTCDay() + 7) % 7;
    dates.push(from.getTime() + days * DAY_MS + start - midnightOf(start));
  }
  return dates.reduce((last, onset) => (onset <= end && onset > last ? onset : last), start);
}
