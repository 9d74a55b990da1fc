import { isDay } from '../../domain/dates/when.ts';
import type { Change } from '../../domain/log.ts';

export const OFFERED_KEY = 'tickoff.push-offered';

/** Push is offered once, when someone first gives a todo a time: that is when they see its use. */
export function shouldOfferPush(changes: readonly Change[]): boolean {
  const setsTime = changes.some(
    ({ kind, after }) => kind === 'todo' && after?.dueDate && !isDay(after.dueDate),
  );
  const canAsk = 'PushManager' in window && Notification.permission !== 'denied';
  return setsTime && canAsk && localStorage.getItem(OFFERED_KEY) === null;
}
