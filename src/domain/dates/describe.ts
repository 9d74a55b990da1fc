import { MONTH_NAMES, partsOf, WEEKDAY_NAMES } from './calendar.ts';
import { daysBetween, isDay, weekdayOf, type Day, type When } from './when.ts';
import { dayOf, today, wallTimeOf, type Clock, type DateStyle } from './zone.ts';

const NEAR_DAYS: Record<number, string> = { [-1]: 'yesterday', 0: 'today', 1: 'tomorrow' };

function abbreviated(name = ''): string {
  return name.charAt(0).toUpperCase() + name.slice(1, 3);
}

/** "17:30" or "5:30 PM", of a time that begins `17:30`. */
export function describeTime(time: string, style: DateStyle | undefined): string {
  if (!style?.hasAmPm) return time.slice(0, 5);
  const hour = Number(time.slice(0, 2));
  return `${hour % 12 || 12}${time.slice(2, 5)} ${hour < 12 ? 'AM' : 'PM'}`;
}

/** "10 Jun" or "Jun 10", with the year if it is not this one. */
export function describeDate(day: Day, clock: Clock, length: 'short' | 'long'): string {
  const { year, month, date } = partsOf(day);
  const name = MONTH_NAMES[month - 1]?.slice(0, length === 'short' ? 3 : undefined) ?? '';
  const words = clock.style?.isMonthFirst ? `${name} ${date}` : `${date} ${name}`;
  if (year === partsOf(today(clock)).year) return words;
  return `${words}${clock.style?.isMonthFirst ? ',' : ''} ${year}`;
}

function relativeDay(day: Day, clock: Clock): string {
  const distance = daysBetween(today(clock), day);
  const near = NEAR_DAYS[distance];
  if (near !== undefined) return near;
  if (distance < 0 && distance > -14) return `${-distance} days ago`;
  if (distance > 0 && distance < 7) return abbreviated(WEEKDAY_NAMES[weekdayOf(day)]);
  return describeDate(day, clock, 'short');
}

function timeSuffix(when: When, clock: Clock): string {
  return isDay(when) ? '' : ` ${describeTime(wallTimeOf(when, clock.timeZone).time, clock.style)}`;
}

/** "tomorrow 17:00", "Fri", "3 days ago", "10 Jun 2031" */
export function relativeWhen(when: When, clock: Clock): string {
  return relativeDay(dayOf(when, clock.timeZone), clock) + timeSuffix(when, clock);
}

/** "2031-06-10", "2031-06-10 17:00" */
export function exactWhen(when: When, clock: Clock): string {
  return isDay(when) ? when : dayOf(when, clock.timeZone) + timeSuffix(when, clock);
}
