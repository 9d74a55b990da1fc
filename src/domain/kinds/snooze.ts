import type { Instant, When } from '../dates/when.ts';
import type { ItemBase, ItemKind } from './item-kind.ts';

/** One more reminder, for one person, of the todo whose id it has. It hangs on their Inbox. */
export interface Snooze extends ItemBase<'snooze'> {
  until: Instant;
  /** The todo's date at the time. With another date, as after a repeat's tick, the snooze is over. */
  occurrence: When | null;
}

export const SNOOZE: ItemKind<Snooze> = {
  role: 'owner',
  nameOf: () => 'your snooze',
  describe: () => 'snoozed a reminder',
};
