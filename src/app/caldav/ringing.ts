import type { Instant } from '../../domain/dates/when.ts';
import { isReminded } from '../../domain/reminders/times.ts';
import type { Ringing } from '../../domain/reminders/ringing.ts';
import { digestOf } from '../accounts/secrets.ts';
import { Table } from '../accounts/table.ts';
import { RINGING_KIND } from '../accounts/users.ts';
import type { View } from '../read/view.ts';
import { preferencesOf } from '../reminders/due.ts';

/**
 * A task's text must not depend on the time of the request, or its ETag would. So the moment from
 * which a person's alarms count is stored: when they first synced with their present settings.
 */
async function firstSyncWith(view: View, settings: string): Promise<Instant> {
  const table = new Table<{ settings: string; since: Instant }>(view.store.records, RINGING_KIND);
  const { userId } = view.caller;
  const stored = await table.get(userId);
  if (stored?.data.settings === settings) return stored.data.since;
  const data = { settings, since: view.clock.now };
  const saved = await (stored
    ? table.replace(stored, data)
    : table.insert({ id: userId, owner: userId, data }));
  return saved?.data.since ?? firstSyncWith(view, settings);
}

export async function ringingOf(view: View): Promise<Ringing> {
  const preferences = await preferencesOf(view);
  const { minutesBefore, ringIn, mutedListIds } = preferences;
  const isOff = ringIn === 'channels';
  const since = await firstSyncWith(
    view,
    digestOf(JSON.stringify([minutesBefore, isOff, mutedListIds])),
  );
  const lists = new Map(view.lists.map((list) => [list.id, list]));
  return {
    since,
    minutesBefore,
    isSilent(todo) {
      const list = lists.get(todo.listId);
      return (
        isOff || list === undefined || !isReminded(view.caller.userId, todo, list, preferences)
      );
    },
  };
}
