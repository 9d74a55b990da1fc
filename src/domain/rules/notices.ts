import type { CommandBody } from '../catalogue/commands.ts';
import type { Draft } from './draft.ts';

/** The mark never goes back, so devices may say it in any order, and never beyond the present. */
export function readNotices(draft: Draft, body: CommandBody<'read-notices'>): void {
  const { now } = draft.context.clock;
  const listId = draft.inbox.id;
  const until = body.until !== undefined && body.until < now ? body.until : now;
  const [mark] = draft.itemsIn(listId, 'notices-read');
  if (mark === undefined) {
    const serial = draft.context.newSerial();
    draft.addItem({ kind: 'notices-read', listId, todoId: null, id: 'notices', serial, until });
  } else if (mark.until < until) draft.patchItem(mark, { until });
}
