// Sync clients keep manual order as a whole number on each task, and take the time of creation for
// one that has none. Tickoff's order is text, with room between any two. This maps one to the other.
import type { Instant } from './dates/when.ts';
import { keyBeside } from './order.ts';
import { compareText } from './text/compare.ts';
import type { Todo } from './todo.ts';

const START_OF_2001 = Date.UTC(2001, 0, 1);

/** What decides a todo's number. `chosen` is where someone has put it. */
export type Placed = Pick<Todo, 'id' | 'order' | 'serial' | 'createdAt'> & {
  chosen: Todo['extras']['sortNumber'];
};

export function placedOf({ id, order, serial, createdAt, extras }: Todo): Placed {
  return { id, order, serial, createdAt, chosen: extras.sortNumber };
}

export function secondsSince2001(instant: Instant): number {
  return Math.floor((Date.parse(instant) - START_OF_2001) / 1000);
}

function chosenNumber({ chosen, order }: Placed): number | undefined {
  return chosen?.order === order ? (chosen.number ?? undefined) : undefined;
}

/** Undefined for a todo that was put in its place here, and so takes its number from its neighbors. */
function ownNumber(todo: Placed): number | undefined {
  return (
    chosenNumber(todo) ??
    (todo.order === todo.serial ? secondsSince2001(todo.createdAt) : undefined)
  );
}

export function isPlacedByHand(todo: Placed): boolean {
  return todo.order !== todo.serial || todo.chosen !== undefined;
}

/** By id, rising in manual order. Each keeps its own number if there is room. Empty if nobody has ordered the list. */
export function sortNumbers(todos: readonly Placed[]): Map<string, number> {
  const numbers = new Map<string, number>();
  if (!todos.some(isPlacedByHand)) return numbers;
  const sorted = todos.toSorted(
    (a, b) => compareText(a.order, b.order) || compareText(a.serial, b.serial),
  );
  const firstOwn = sorted.findIndex((todo) => ownNumber(todo) !== undefined);
  const first = sorted[firstOwn];
  let last = ((first && ownNumber(first)) ?? 0) - firstOwn - 1;
  let lastChosen: number | undefined;
  for (const todo of sorted) {
    const chosen = chosenNumber(todo);
    // Clients may give several tasks one number.
    if (chosen !== last || lastChosen !== last)
      last = Math.max(last + 1, ownNumber(todo) ?? -Infinity);
    lastChosen = chosen;
    numbers.set(todo.id, last);
  }
  return numbers;
}

/** The place for a todo that a client has given `number`, among the others. Null means last. */
export function orderFor(
  number: number,
  others: readonly Placed[],
  numbers: ReadonlyMap<string, number>,
): string | null {
  const later = others.filter(
    (todo) => (numbers.get(todo.id) ?? secondsSince2001(todo.createdAt)) > number,
  );
  const [next] = later.map(({ order }) => order).sort();
  return next === undefined
    ? null
    : keyBeside(
        'before',
        next,
        others.map(({ order }) => order),
      );
}
