import { isSame } from '../../domain/difference.ts';
import { mainDate } from '../../domain/main-date.ts';
import { datesOf, isRepeating, plannedDates } from '../../domain/repeats/exceptions.ts';
import { compareWhen } from '../../domain/repeats/wall.ts';
import { DATE_NAMES, isDone, named, SERIES_NAMES, type Style } from './fields.ts';
import type { Kept } from './kept.ts';
import { overridesOf, zoneOf } from './overrides.ts';
import { followedRepeat } from './schedule.ts';
import type { ServedForm } from './served-form.ts';
import { component, first, lineOf, property, replaced, type Component } from './syntax.ts';
import { writeDates, writeOccurrence } from './write-schedule.ts';

/** Marks an override that says nothing but the dates of a moved occurrence. */
export const OWN_OVERRIDE = 'X-TICKOFF-MOVED';
const SHARED = ['SUMMARY', 'DESCRIPTION', 'PRIORITY', 'CATEGORIES'];

/** What an override only copied from its task follows when the task changes. */
function followingMaster(override: Component, old: Component, master: Component): Component {
  const linesIn = ({ properties }: Component, name: string): string =>
    properties.filter(named(name)).map(lineOf).join();
  const properties = SHARED.reduce((all, name) => {
    const isStale =
      linesIn(old, name) === linesIn(override, name) &&
      linesIn(old, name) !== linesIn(master, name);
    return isStale ? replaced(all, named(name), master.properties.filter(named(name))) : all;
  }, override.properties);
  return { ...override, properties };
}

/** The overrides of the occurrences to come: those that a client sent, and one for each that was moved here. */
export function overridesFor(
  master: Component,
  form: ServedForm,
  kept: Kept | null,
  style: Style,
): Component[] {
  const task = kept?.task;
  const timing = form.master;
  if (!isRepeating(timing)) {
    // A rule that Tickoff does not follow keeps its overrides.
    const isUnfollowed = task && task.overrides.length > 0 && followedRepeat(task.fields) === null;
    return isUnfollowed ? task.overrides : [];
  }
  const [zone, present] = [task ? zoneOf(task) : 'UTC', mainDate(plannedDates(timing)) ?? ''];
  const sent = (task ? overridesOf(task) : []).filter(
    (each) => !isDone(each.component) && compareWhen(each.date, present, zone) >= 0,
  );
  const wanted = new Map(form.moved.map((move) => [move.date.slice(0, 19), move]));
  const withDates = (base: Component, dates: object): Component => ({
    ...base,
    properties: replaced(
      base.properties,
      named(...DATE_NAMES),
      writeDates({ ...timing, ...dates }, style),
    ),
  });
  const updated = sent.flatMap(({ component: override, date, moved }) => {
    const move = wanted.get(date.slice(0, 19));
    wanted.delete(date.slice(0, 19));
    const fresh = task ? followingMaster(override, task.master, master) : override;
    if (move !== undefined)
      return isSame(moved, datesOf(move)) ? fresh : withDates(fresh, datesOf(move));
    // Format 1 kept a moved occurrence without following it.
    return moved === null || kept?.author === undefined ? fresh : [];
  });
  const copied = master.properties.filter(({ name }) => !SERIES_NAMES.includes(name));
  const made = [...wanted.values()].map((move) => {
    const head = [
      writeOccurrence('RECURRENCE-ID', move.date, timing, style),
      property(OWN_OVERRIDE, 'TRUE'),
    ];
    return withDates(component('VTODO', [...copied, ...head], master.components), datesOf(move));
  });
  return [...updated, ...made];
}

export function isOwnOverride(override: Component): boolean {
  return first(override, OWN_OVERRIDE) !== undefined;
}
