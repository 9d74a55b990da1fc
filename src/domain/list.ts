import { invalid, TickoffError } from './errors.ts';
import {
  isOwnMaking,
  notAccepted,
  ROLES,
  type Member,
  type Role,
  type Standing,
} from './membership.ts';
import { compareText } from './text/compare.ts';
import { fold, spellingOf } from './text/fold.ts';
import type { Extras } from './todo.ts';

export interface List {
  id: string;
  name: string;
  /** `#rrggbb`. This and `order` hold for each member who has not chosen their own. */
  color: string | null;
  order: string;
  inbox: boolean;
  members: Member[];
  /** What it was called while it was shared, newest first. Members' saved filters may say so still. */
  formerNames: string[];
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
    formerNames: [],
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

export function canEdit(list: Pick<List, 'members'>, userId: string): boolean {
  return allows(list, userId, 'editor');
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
function withSpaces(name: string): string {
  return name.replace(/[\s_-]+/g, ' ');
}

/** The same for all names that one look-up finds. */
export function nameKey(name: string): string {
  return withSpaces(fold(name));
}

/** "Bar" and "bar" are one name, while "Bar" and "Bär" are two. */
export function isSameName(a: string, b: string): boolean {
  return withSpaces(spellingOf(a)) === withSpaces(spellingOf(b));
}

/** Those with this name, or if there are none, those whose name differs only in its accents. */
export function allNamed<T extends { name: string }>(items: readonly T[], name: string): T[] {
  const same = items.filter((item) => isSameName(item.name, name));
  if (same.length > 0) return same;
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

type NamedList = Pick<List, 'id' | 'name'>;

/** One's own list wins, and an invitation loses, or a stranger could catch text by sharing a namesake. */
export function findNamedList<T extends NamedList>(
  lists: readonly T[],
  idOrName: string,
  standingOf: (list: T) => Standing,
): T | undefined {
  const byId = lists.find(({ id }) => id === idOrName.toLowerCase());
  if (byId !== undefined) return byId;
  const named = allNamed(lists, idOrName);
  return (
    findNamed(
      named.filter((list) => isOwnMaking(standingOf(list))),
      idOrName,
    ) ??
    findNamed(
      named.filter((list) => !standingOf(list).invitedBy),
      idOrName,
    ) ??
    findNamed(named, idOrName)
  );
}

/** The same for a write, which refuses a name that could send text to people whom the writer did not choose. */
export function findListToWrite<T extends NamedList>(
  lists: readonly T[],
  idOrName: string,
  standingOf: (list: T) => Standing,
): T | undefined {
  const found = findNamedList(lists, idOrName, standingOf);
  if (found === undefined || found.id === idOrName.toLowerCase()) return found;
  const { invitedBy, sharedBy } = standingOf(found);
  if (invitedBy) throw notAccepted(found.name, invitedBy);
  if (isOwnMaking(standingOf(found))) return found;
  const accepted = allNamed(lists, idOrName).filter((list) => !standingOf(list).invitedBy);
  if (accepted.every((list) => standingOf(list).sharedBy === sharedBy)) return found;
  const ids = accepted.map(({ id }) => id).join(' or ');
  throw invalid(
    'list',
    `is the name of lists from different people. Give its id: ${ids}`,
    `"${idOrName}"`,
  );
}

/** Where a todo is to go. `isNew` says that the list has to be created first. */
export interface ChosenList {
  id: string;
  name: string;
  isNew: boolean;
}

/** Naming a list that does not exist makes it, in quick add, with `--list` and in a picker alike. */
export function chooseList<T extends NamedList>(
  lists: readonly T[],
  idOrName: string,
  standingOf: (list: T) => Standing,
  newId: () => string,
): ChosenList {
  const found = findListToWrite(lists, idOrName, standingOf);
  return { id: found?.id ?? newId(), name: found?.name ?? idOrName, isNew: found === undefined };
}

/** The commands to send ahead of the one that uses the list. */
export function creationOf({
  id,
  name,
  isNew,
}: ChosenList): { name: 'create-list'; body: { id: string; name: string } }[] {
  return isNew ? [{ name: 'create-list', body: { id, name } }] : [];
}
