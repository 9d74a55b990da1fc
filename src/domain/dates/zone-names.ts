import { isTimeZone } from './zone.ts';

/**
 * People write EST all year and mean the clock in New York, so each name stands for a place.
 * IST is missing because India, Ireland and Israel all use it.
 */
const PLACES: readonly [RegExp, string][] = [
  [/^(?:utc|gmt)$/, 'UTC'],
  [/^(?:e[sd]?t|eastern)$/, 'America/New_York'],
  [/^(?:c[sd]?t|central)$/, 'America/Chicago'],
  [/^(?:m[sd]?t|mountain)$/, 'America/Denver'],
  [/^(?:p[sd]?t|pacific)$/, 'America/Los_Angeles'],
  [/^(?:bst|uk)$/, 'Europe/London'],
  [/^ces?t$/, 'Europe/Berlin'],
  [/^ees?t$/, 'Europe/Athens'],
  [/^jst$/, 'Asia/Tokyo'],
  [/^sgt$/, 'Asia/Singapore'],
  [/^ae[sd]t$/, 'Australia/Sydney'],
  [/^nz[sd]t$/, 'Pacific/Auckland'],
];

/** The IANA zone for "est", "utc+2", "europe/madrid" or "madrid time". */
export function readZone(phrase: string): string | null {
  const name = phrase.replace(/ time$/, '');
  const place = PLACES.find(([names]) => names.test(name))?.[1];
  if (place !== undefined) return place;
  const [, sign, hours] = /^(?:utc|gmt)([+-])0?(\d\d?)(?::00)?$/.exec(name) ?? [];
  // The Etc zones count hours to the west, so their sign is the opposite of the usual one.
  const id = hours === undefined ? name : `Etc/GMT${sign === '+' ? '-' : '+'}${hours}`;
  if (id.includes('/')) {
    return isTimeZone(id)
      ? new Intl.DateTimeFormat('en', { timeZone: id }).resolvedOptions().timeZone
      : null;
  }
  if (name === phrase) return null;
  const city = `/${name.replaceAll(' ', '_')}`;
  return (
    Intl.supportedValuesOf('timeZone').find((zone) => zone.toLowerCase().endsWith(city)) ?? null
  );
}
