import type { When } from './dates/when.ts';

export interface Dates {
  dueDate: When | null;
  startDate: When | null;
}

/** The date that a todo goes by: it names an occurrence of a repeat, and the rule counts from it. */
export function mainDate({ dueDate, startDate }: Partial<Dates>): When | null {
  return dueDate ?? startDate ?? null;
}
