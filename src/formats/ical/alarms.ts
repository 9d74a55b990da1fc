import { compact, DAY_MS, isDay } from '../../domain/dates/when.ts';
import { mainDate } from '../../domain/main-date.ts';
import { midnightOf, wallOf, whenAt } from '../../domain/repeats/wall.ts';
import type { Timing } from './schedule.ts';
import { first, parameter, property, type Component, type Property } from './syntax.ts';
import { readTime, UTC } from './times.ts';

/** Further from the due date, an alarm is not about it: Apple dates its alarms by place 1976. */
const REACH_MS = 366 * DAY_MS;

/**
 * An alarm that is set by the clock would stay behind when the due date moves. One at the due time
 * goes along, and in a repeat so does any other, or it would never ring again.
 */
function movedAlarm(alarm: Component, sent: Timing, present: Timing): Component {
  const [old, dueDate] = [sent.dueDate, present.dueDate];
  if (old === null || dueDate === null || old === dueDate) return alarm;
  const zone = present.timeZone ?? 'UTC';
  const [from, to] = [wallOf(old, zone), wallOf(dueDate, zone)];
  const shift = isDay(old) || isDay(dueDate) ? midnightOf(to) - midnightOf(from) : to - from;

  const moved = (trigger: Property): Property => {
    const time = readTime(trigger, UTC);
    if (time === null || !trigger.value.endsWith('Z')) return trigger;
    const wall = wallOf(time.when, zone);
    const goesAlong =
      trigger.value === compact(old) ||
      (present.repeat !== null && Math.abs(wall - from) < REACH_MS);
    const when = goesAlong ? whenAt(wall + shift, zone) : null;
    return when === null ? trigger : property(trigger.name, compact(when), trigger.parameters);
  };
  const properties = alarm.properties.map((each) => (each.name === 'TRIGGER' ? moved(each) : each));
  return { ...alarm, properties };
}

/** Whether it rings by a date that the task no longer has. */
function isOrphaned(alarm: Component, sent: Timing, present: Timing): boolean {
  const trigger = first(alarm, 'TRIGGER');
  if (trigger === undefined || present.dueDate !== null) return false;
  const time = readTime(trigger, UTC);
  if (time === null) {
    const isByDue = parameter(trigger, 'RELATED')?.toUpperCase() === 'END';
    return isByDue ? sent.dueDate !== null : present.startDate === null && mainDate(sent) !== null;
  }
  if (sent.dueDate === null) return false;
  const distance = Math.abs(Date.parse(time.when) - Date.parse(sent.dueDate));
  return distance === 0 || (sent.repeat !== null && distance < REACH_MS);
}

/** The alarms of a task whose dates have changed since they were sent. */
export function alarmsFollowing(
  alarms: readonly Component[],
  sent: Timing,
  present: Timing,
): Component[] {
  return alarms
    .filter((alarm) => !isOrphaned(alarm, sent, present))
    .map((alarm) => movedAlarm(alarm, sent, present));
}
