// Turns log entries and due reminders into what one destination is sent.
import { digestOf } from '../../app/accounts/secrets.ts';
import { noticeTypeOf } from '../../app/notices/happenings.ts';
import { oncePerTodo, placeOf, preferencesOf, type DueReminder } from '../../app/reminders/due.ts';
import type { StoredList } from '../../app/store.ts';
import type { EventType } from '../../domain/catalogue/notify.ts';
import type { Entry } from '../../domain/log.ts';
import { reminderMessage, type Message } from '../channels/message.ts';
import { noticeMessage, noticesWaitUntil } from '../channels/notices.ts';
import { sendMessage, type Sending } from '../channels/send.ts';
import type { Channel, Progress, Webhook } from '../destinations.ts';
import { eventOf, reminderEvent, type WebhookEvent } from '../webhooks/events.ts';
import { sendEvent } from '../webhooks/send.ts';
import type { Delivery } from './attempts.ts';
import { isInvitation } from '../../domain/membership.ts';

/** More than this at once come as one message. */
const MOST_APART = 3;

/** What differs between a channel and a webhook. */
export interface Receiver {
  /** Those whose logs it hears of. */
  lists: StoredList[];
  /** Entries are not read before this time. */
  entriesWaitUntil: number;
  /** `isAll` says that it has also dealt with every later entry, in every list. */
  ofEntry(
    entry: Entry,
    positions: Progress['positions'],
  ): Promise<{ delivery: Delivery | null; isAll?: boolean }>;
  /** `place` is where the reminders stand once that delivery has been made. */
  ofReminders(due: DueReminder[], isLate: boolean): Promise<(Delivery & { place: string })[]>;
}

/** Short and URL-safe, as a push topic must be. */
export function deliveryId({ destination }: Sending, what: string): string {
  return `msg_${digestOf(`${destination.id} ${what}`).slice(0, 26)}`;
}

function placeInLog({ view }: Sending, { listId, position }: Entry): string {
  return `${view.epoch} ${listId} ${position}`;
}

function channelReceiver(sending: Sending, channel: Channel): Receiver {
  const { view } = sending;
  const delivery = (type: string, what: string, message: Message): Delivery => {
    const [id, todoId] = [deliveryId(sending, what), message.todo?.id ?? null];
    return { id, type, todoId, send: () => sendMessage(sending, channel, id, message) };
  };
  return {
    lists: view.active,
    entriesWaitUntil: noticesWaitUntil(sending.destination.data.attempts),
    async ofEntry(entry, positions) {
      if (noticeTypeOf(entry, view.caller.userId) === null) return { delivery: null };
      const message = await noticeMessage(view, positions);
      return {
        delivery: message && delivery('notice', placeInLog(sending, entry), message),
        isAll: true,
      };
    },
    async ofReminders(all, isLate) {
      const { ringIn } = await preferencesOf(view);
      const due = all.filter(({ reason }) => ringIn !== 'caldav' || reason !== 'reminder');
      const areApart =
        !isLate && due.length <= MOST_APART && due.every(({ reason }) => reason !== 'summary');
      const groups = areApart ? oncePerTime(due).map((each) => [each]) : [due];
      return groups.flatMap((group) => {
        const last = group.at(-1);
        if (last === undefined) return [];
        const [place, message] = [placeOf(last), reminderMessage(oncePerTodo(group), view)];
        return { ...delivery('reminder', place, message), place };
      });
    },
  };
}

/** A snooze may end at the very moment of a reminder. */
function oncePerTime(due: readonly DueReminder[]): DueReminder[] {
  return [...new Map(due.map((each) => [placeOf(each), each])).values()];
}

function webhookReceiver(sending: Sending, webhook: Webhook): Receiver {
  const { view } = sending;
  const lists = view.active.filter(
    ({ list }) =>
      [null, list.id].includes(webhook.listId) && !isInvitation(list, view.caller.userId),
  );
  const listIds = lists.map(({ list }) => list.id);
  const wants = (type: EventType): boolean => webhook.events?.includes(type) ?? true;
  const delivery = (what: string, event: WebhookEvent): Delivery => {
    const [id, todoId] = [deliveryId(sending, what), event.data.todo.id];
    return { id, type: event.type, todoId, send: () => sendEvent(sending, webhook, id, event) };
  };
  return {
    lists: webhook.events?.join() === 'reminder.due' ? [] : lists,
    entriesWaitUntil: 0,
    async ofEntry(entry) {
      const event = await eventOf(entry, view, listIds, wants);
      return { delivery: event && delivery(placeInLog(sending, entry), event) };
    },
    ofReminders: (due) =>
      Promise.resolve(
        oncePerTime(due)
          .filter(({ todo }) => wants('reminder.due') && listIds.includes(todo.listId))
          .map((each) => ({
            ...delivery(placeOf(each), reminderEvent(each, view)),
            place: placeOf(each),
          })),
      ),
  };
}

export function receiverOf(sending: Sending): Receiver {
  const { target } = sending.destination.data;
  return target.kind === 'webhook'
    ? webhookReceiver(sending, target)
    : channelReceiver(sending, target);
}
