import type { Priority } from '../../domain/todo.ts';
import * as say from './wording.ts';

export const PRIORITY_NAMES: Record<Priority, string> = {
  high: say.highPriority,
  medium: say.mediumPriority,
  low: say.lowPriority,
  none: say.noPriority,
};

export function priorityColor(priority: Priority): string {
  return `var(--priority-${priority})`;
}
