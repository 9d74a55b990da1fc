import type { ListView } from './catalogue/replies.ts';
import { nameKey } from './list.ts';

/** A user or a member of a list, as far as others see them. */
export interface Person {
  name?: string | null | undefined;
  /** Null once the account is gone, and on a server without accounts. */
  email?: string | null | undefined;
}

/** Anybody can choose any name, so wherever trust is at stake, show the address too. */
export function nameOf({ name, email }: Person): string {
  return name ?? email ?? 'a former user';
}

function firstLetter(word: string): string {
  return /\p{L}\p{M}*|\p{N}/u.exec(word)?.[0] ?? '';
}

/** Of the first and the last word: "AL" for Ada King Lovelace, and for ada.lovelace@example.org. */
export function initialsOf({ name, email }: Person): string {
  const words = name?.split(/\s+/) ?? email?.split(/[@+]/)[0]?.split(/[._-]/) ?? [];
  const [first = '?', ...others] = words.map(firstLetter).filter((letter) => letter !== '');
  return `${first}${others.at(-1) ?? ''}`.toUpperCase();
}

/**
 * Those whom a person means by an address, a name, a first name, or what comes before the @ of an
 * address. The more exact of these ways wins.
 */
export function peopleNamed<T extends Person>(people: readonly T[], text: string): T[] {
  const ways: ((person: Person) => string | null | undefined)[] = [
    ({ email }) => email,
    ({ name }) => name,
    ({ email }) => email?.split('@')[0],
    ({ name }) => name?.split(/\s/)[0],
  ];
  const wanted = nameKey(text);
  const found = ways.map((way) => people.filter((person) => nameKey(way(person) ?? '') === wanted));
  return wanted === '' ? [] : (found.find(({ length }) => length > 0) ?? []);
}

/** The same, by id, and "me" is the one who asks. */
export function userIdsNamed(
  people: readonly (Person & { userId: string })[],
  text: string,
  me: string,
): string[] {
  if (text.toLowerCase() === 'me') return [me];
  return [...new Set(peopleNamed(people, text).map(({ userId }) => userId))];
}

/** Owning a list is the one way in which the lists tell who is asking, and everyone owns an Inbox. */
export function ownIdIn(lists: readonly ListView[]): string {
  const own = lists.find(({ role }) => role === 'owner');
  return own?.members.find(({ role }) => role === 'owner')?.userId ?? '';
}

/** Gives the name of a member of these lists, or of one of these sections, by id. */
export function namesIn(
  lists: readonly { members: readonly (Person & { userId: string })[] }[],
  sections: readonly { id: string; name: string }[] = [],
): (id: string | null) => string | undefined {
  return (id) => {
    if (id === null) return undefined;
    const member = lists.flatMap(({ members }) => members).find(({ userId }) => userId === id);
    // Without accounts, the one user has neither a name nor an address.
    return member
      ? (member.name ?? member.email ?? 'you')
      : sections.find((section) => section.id === id)?.name;
  };
}

/** The friendliest single word that names this person, and no other of these. */
export function handleOf(person: Person, people: readonly Person[]): string {
  const { name, email } = person;
  const words = [name?.split(/\s/)[0], name?.replace(/\s+/g, '-'), email?.split('@')[0]];
  const isTheirs = (word: string | undefined): boolean => {
    const [found, namesake] = peopleNamed(people, word ?? '');
    return (
      found === person &&
      namesake === undefined &&
      /^[\p{L}\p{M}\p{N}_.-]*[\p{L}\p{M}\p{N}]$/u.test(word ?? '')
    );
  };
  return words.find(isTheirs) ?? email ?? 'me';
}
