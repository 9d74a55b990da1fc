import type { ItemBase, ItemKind } from './item-kind.ts';
import type { NoticeType } from './notices-read.ts';

export const RING_PLACES = ['everywhere', 'channels', 'caldav'] as const;

export interface ReminderChoices {
  /** The reminders of a todo that is due at a time and has none of its own. */
  minutesBefore: number[];
  /** `08:00`, or null for no summary. */
  summaryAt: string | null;
  /** Null means the account's. */
  timeZone: string | null;
  /** The summary goes to the channels in any case: CalDAV has nothing like it. */
  ringIn: (typeof RING_PLACES)[number];
  /** These give neither reminders nor notices. */
  mutedListIds: string[];
  mutedNotices: NoticeType[];
}

/** How one person wants to be reminded. It hangs on their Inbox, and there is at most one. */
export type ReminderSettings = ItemBase<'reminder-settings'> & ReminderChoices;

export const REMINDER_SETTINGS_ID = 'reminders';

export const USUAL_REMINDERS: ReminderChoices = {
  minutesBefore: [0],
  summaryAt: '08:00',
  timeZone: null,
  ringIn: 'everywhere',
  mutedListIds: [],
  mutedNotices: [],
};

export const REMINDER_SETTINGS: ItemKind<ReminderSettings> = {
  role: 'owner',
  nameOf: () => 'your settings for reminders',
  describe: () => 'changed your settings for reminders',
};

/** The choices among one person's items. */
export function reminderChoicesIn(items: Iterable<ItemBase>): ReminderChoices {
  const stored = [...items].find(({ kind }) => kind === 'reminder-settings');
  if (stored === undefined) return USUAL_REMINDERS;
  const { kind, listId, todoId, id, serial, ...choices } = stored as ReminderSettings;
  return choices;
}
