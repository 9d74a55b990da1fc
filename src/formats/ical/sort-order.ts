import { secondsSince2001 } from '../../domain/sort-numbers.ts';
import { property, textOf, withProperty, type Component } from './syntax.ts';
import { isOverride, todosIn } from './task.ts';
import { readStamp, UTC } from './times.ts';

const SORT_ORDER = 'X-APPLE-SORT-ORDER';

function masterOf(calendar: Component): Component | undefined {
  return todosIn(calendar).find((todo) => !isOverride(todo));
}

export function sortNumberIn(calendar: Component): number | undefined {
  const master = masterOf(calendar);
  const text = (master && textOf(master, SORT_ORDER)?.trim()) ?? '';
  return /^-?\d{1,15}$/.test(text) ? Number(text) : undefined;
}

/** Adds the number only where a client would not come to it by itself. */
export function withSortNumber(calendar: Component, number: number | undefined): Component {
  const master = number === undefined ? undefined : masterOf(calendar);
  if (master === undefined) return calendar;
  const created = readStamp(master, 'CREATED', UTC);
  if (number === (sortNumberIn(calendar) ?? (created && secondsSince2001(created))))
    return calendar;
  const properties = withProperty(master.properties, property(SORT_ORDER, String(number)));
  return {
    ...calendar,
    components: calendar.components.map((part) =>
      part === master ? { ...master, properties } : part,
    ),
  };
}
