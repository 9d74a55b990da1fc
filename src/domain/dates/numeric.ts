export const DATE_ORDERS = ['day-first', 'month-first'] as const;
export type DateOrder = (typeof DATE_ORDERS)[number];

/** Whether a text has something like 3/4 or 3.4. in it, for which the order matters. */
export function hasNumericDate(text: string): boolean {
  return /\d[/.-]\d/.test(text);
}

/** Takes a language tag, `en-GB`, or a POSIX locale, `en_GB.UTF-8`. */
export function dateOrderOf(locale: string): DateOrder | undefined {
  const tag = locale.replace(/[.@].*/, '').replace('_', '-');
  // English without a country could be either, and "C" or "POSIX" is nobody's choice.
  if (tag === 'en' || !/^[a-z]{2,3}(?:-[a-z\d]{2,8})*$/i.test(tag)) return undefined;
  try {
    if (Intl.DateTimeFormat.supportedLocalesOf(tag).length === 0) return undefined;
  } catch {
    return undefined;
  }
  const types = new Intl.DateTimeFormat(tag).formatToParts(0).map(({ type }) => type);
  return types.indexOf('day') < types.indexOf('month') ? 'day-first' : 'month-first';
}

/** "28/12", "12/28/2031", "28.12.2031" or "2031/12/28". Only 3/4 and its like need the order. */
export function readNumericDate(
  phrase: string,
  order: DateOrder | undefined,
): { month: number; date: number; year: number | undefined } | null {
  const [, isoYear, isoMonth, isoDate] = /^(2\d{3})\/(\d\d?)\/(\d\d?)$/.exec(phrase) ?? [];
  if (isoYear) return { year: Number(isoYear), month: Number(isoMonth), date: Number(isoDate) };
  // With dots or dashes and no full year, it is as likely a version, a price or a range.
  const [, left, right, digits] =
    /^(\d\d?)\/(\d\d?)(?:\/(\d\d|2\d{3}))?$/.exec(phrase) ??
    /^(\d\d?)[.-](\d\d?)[.-](2\d{3})$/.exec(phrase) ??
    [];
  if (left === undefined || phrase === '24/7') return null;
  const [first, second] = [Number(left), Number(right)];
  const settled =
    first > 12 || first === second ? 'day-first' : second > 12 ? 'month-first' : order;
  if (settled === undefined) return null;
  const year = digits === undefined ? undefined : 2000 + (Number(digits) % 2000);
  return settled === 'day-first'
    ? { date: first, month: second, year }
    : { month: first, date: second, year };
}
