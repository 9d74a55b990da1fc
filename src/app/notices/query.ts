import type { QueryReply } from '../../domain/catalogue/queries.ts';
import { DAY_MS } from '../../domain/dates/when.ts';
import { itemsOfKind } from '../../domain/kinds/items.ts';
import { LIMITS } from '../../domain/limits.ts';
import { memberOf } from '../../domain/membership.ts';
import type { View } from '../read/view.ts';
import type { StoredList } from '../store.ts';
import { happeningsIn, type Happening } from './happenings.ts';
import { noticesOf } from './notices.ts';

/** Happenings and lists together. */
const MOST_REMEMBERED = 100_000;

/** By epoch, person and list. The web app asks after every change, and only what is new is read. */
const remembered = new Map<string, { position: number; found: Happening[] }>();
let weight = 0;

async function happeningsOf(view: View, { list, position }: StoredList): Promise<Happening[]> {
  const { userId } = view.caller;
  const { since = 0 } = memberOf(list, userId) ?? {};
  const key = `${view.epoch} ${userId} ${list.id} ${since}`;
  const known = remembered.get(key) ?? { position: since, found: [] };
  if (known.position >= position) return known.found;
  const news = await happeningsIn(view, list.id, known.position, position);
  const found = [...known.found, ...news]
    .filter((each) => each.position > position - LIMITS.noticeEntries)
    .slice(-LIMITS.noticeHappenings);
  weight += news.length + 1;
  if (weight > MOST_REMEMBERED) {
    remembered.clear();
    weight = found.length;
  }
  remembered.set(key, { position, found });
  return found;
}

export async function recentNotices(view: View): Promise<QueryReply<'notices'>> {
  const earliest = new Date(Date.parse(view.clock.now) - LIMITS.noticeDays * DAY_MS).toISOString();
  const all: Happening[] = [];
  for (const stored of view.active.filter(({ list }) => list.members.length > 1))
    all.push(...(await happeningsOf(view, stored)).filter(({ at }) => at >= earliest));
  const [mark] = itemsOfKind(await view.ownItems(), 'notices-read');
  const notices = await noticesOf(view, all, mark?.until);
  return {
    notices: notices.slice(0, LIMITS.notices),
    unread: notices.filter(({ isRead }) => !isRead).length,
  };
}
