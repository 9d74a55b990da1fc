import type { Instant } from '../dates/when.ts';
import type { TodoView } from '../todo.ts';

/** How one person's CalDAV apps are to ring. */
export interface Ringing {
  /** Their usual reminders. */
  minutesBefore: number[];
  /** When their apps first heard of these choices. No alarm goes off for an earlier time. */
  since: Instant;
  isSilent(todo: TodoView): boolean;
}
