import { happeningsIn, type Happening } from '../../app/notices/happenings.ts';
import { noticesOf } from '../../app/notices/notices.ts';
import type { View } from '../../app/read/view.ts';
import type { Attempt } from '../../domain/catalogue/notify.ts';
import type { Progress } from '../destinations.ts';
import { shortLine, type Message } from './message.ts';

/** After this many notices in a minute, the next ones wait for it to end and come as one message. */
const MOST_APART = 3;
const CALM_MS = 60_000;

/** Of a channel's attempts, newest first. */
export function noticesWaitUntil(attempts: readonly Attempt[]): number {
  const earliest = attempts.filter(({ type, ok }) => type === 'notice' && ok)[MOST_APART - 1];
  return earliest === undefined ? 0 : Date.parse(earliest.at) + CALM_MS;
}

/** One message of all that has concerned a person since these positions, if anything has. */
export async function noticeMessage(
  view: View,
  positions: Progress['positions'],
): Promise<Message | null> {
  const happenings: Happening[] = [];
  for (const { list, position } of view.active)
    happenings.push(...(await happeningsIn(view, list.id, positions[list.id] ?? 0, position)));
  const notices = await noticesOf(view, happenings);
  const [latest] = notices;
  if (latest === undefined) return null;
  const { headline, subject, text, listId, todoId } = latest;
  const page = `#/list/${listId}${todoId === null ? '' : `?todo=${todoId}`}`;
  if (notices.length === 1)
    return { title: headline, lines: text === null ? [subject] : [subject, text], page };
  const lines = notices
    .toReversed()
    .map((each) => `• ${shortLine(`${each.headline}: ${each.subject}`)}`);
  return { title: `${notices.length} notices`, lines, page };
}
