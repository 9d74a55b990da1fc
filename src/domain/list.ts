import { TickoffError } from './errors.ts';
import { compareText } from './text/compare.ts';
import { fold } from './text/fold.ts';
import type { Extras } from './todo.ts';

/** From least to most allowed. */
export const ROLES = ['viewer', 'editor', 'owner'] as const;
export type Role = (typeof ROLES)[number];

export interface Member {
  userId: string;
  role: Role;
}

export interface SavedFilter {
  name: string;
  filter: string;
}

export interface List {
  id: string;
  name: string;
  /** `#rrggbb` */
  color: string | null;
  order: string;
  inbox: boolean;
  members: Member[];
  /** Only an Inbox has any: it is the one list that is never shared. */
  filters: SavedFilter[];
  discardedAt: string | null;
  extras: Pick<Extras, 'resourceName' | 'foreign'>;
}

const UUID_VERSION_INDEX = 14;

/** Inboxes take version 8 UUIDs, which `create-list` refuses, so nobody can claim another's. */
export function inboxIdOf(userId: string): string {
  return `${userId.slice(0, UUID_VERSION_INDEX)}8${userId.slice(UUID_VERSION_INDEX + 1)}`;
}

export function isInboxId(id: string): boolean {
  return id[UUID_VERSION_INDEX] === '8';
}

export function newList(id: string, name: string, order: string, ownerId: string): List {
  return {
    id,
    name,
    color: null,
    order,
    inbox: isInboxId(id),
    members: [{ userId: ownerId, role: 'owner' }],
    filters: [],
    discardedAt: null,
    extras: {},
  };
}

export function newInbox(userId: string): List {
  return newList(inboxIdOf(userId), 'Inbox', '', userId);
}

export function roleIn(list: Pick<List, 'members'>, userId: string): Role | undefined {
  return list.members.find((member) => member.userId === userId)?.role;
}

export function allows(list: Pick<List, 'members'>, userId: string, needed: Role): boolean {
  const role = roleIn(list, userId);
  return role !== undefined && ROLES.indexOf(role) >= ROLES.indexOf(needed);
}

/** The app enforces this. The web app asks it too, to foresee the answer. */
export function requireRole(list: List, userId: string, needed: Role): void {
  if (allows(list, userId, needed)) return;
  const who = needed === 'owner' ? 'its owner' : 'its owner and editors';
  throw new TickoffError('forbidden', `In the list "${list.name}", only ${who} can do that`);
}

export function compareLists(a: Pick<List, 'order' | 'id'>, b: Pick<List, 'order' | 'id'>): number {
  return compareText(a.order, b.order) || compareText(a.id, b.id);
}

/** `+home-office` names the list "Home Office". */
function nameKey(name: string): string {
  return fold(name).replace(/[\s_-]+/g, ' ');
}

export function allNamed<T extends { name: string }>(items: readonly T[], name: string): T[] {
  const key = nameKey(name);
  return items.filter((item) => nameKey(item.name) === key);
}

/** The list or saved filter that a person means by an id or a name. The exact spelling wins. */
export function findNamed<T extends { name: string; id?: string }>(
  items: readonly T[],
  idOrName: string,
): T | undefined {
  return (
    items.find((item) => item.id === idOrName.toLowerCase()) ??
    items.find((item) => item.name === idOrName) ??
    allNamed(items, idOrName)[0]
  );
}

/** A list of one's own wins, or a stranger could catch new todos by sharing a namesake. */
export function findNamedList<T extends { name: string; id: string }>(
  lists: readonly T[],
  idOrName: string,
  isOwn: (list: T) => boolean,
): T | undefined {
  return (
    lists.find(({ id }) => id === idOrName.toLowerCase()) ??
    findNamed(lists.filter(isOwn), idOrName) ??
    findNamed(lists, idOrName)
  );
}
