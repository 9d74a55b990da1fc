import { usersIn } from '../app/accounts/users.ts';
import type { App } from '../app/app.ts';
import { FIRST_USER_ID, type Caller } from '../app/caller.ts';
import { preferencesOf } from '../app/reminders/due.ts';
import { View } from '../app/read/view.ts';
import type { StoredRecord } from '../app/store.ts';

type Owned = StoredRecord<{ timeZone: string | null }>;

/** Whom a channel, webhook or feed acts for. Null while their account is disabled or gone. */
export async function callerFor(app: App, { owner, data }: Owned): Promise<Caller | null> {
  const user = await usersIn(app.store.records).get(owner);
  if (user === null ? owner !== FIRST_USER_ID : user.data.disabled) return null;
  return { userId: owner, readOnly: false, timeZone: user?.data.timeZone ?? data.timeZone };
}

/** What its owner may read now, with times in the zone that they are reminded in. */
export async function viewFor(app: App, record: Owned): Promise<View | null> {
  const caller = await callerFor(app, record);
  if (caller === null) return null;
  const view = await app.view(caller);
  const { timeZone } = await preferencesOf(view);
  if (timeZone === view.clock.timeZone) return view;
  return new View(app.store, caller, { now: view.clock.now, timeZone }, view);
}
