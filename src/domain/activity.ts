// A list's activity: its log in plain words, with people's names.
import type { EntryView } from './catalogue/replies.ts';
import type { Clock } from './dates/zone.ts';
import { describeEntry } from './history.ts';
import type { List } from './list.ts';
import type { Member } from './membership.ts';
import { nameOf, namesIn, type Person } from './people.ts';
import type { Wording } from './todo-fields.ts';

interface ListWithPeople {
  name: string;
  members: readonly (Person & { userId: string })[];
}

const ROLE_WORDS = { owner: 'the owner', editor: 'an editor', viewer: 'a viewer' };

/** One who has left is known by the entry's address alone. */
export function whoDid(
  { userId, email }: EntryView,
  { members }: Pick<ListWithPeople, 'members'>,
): Person {
  return members.find((member) => member.userId === userId) ?? { email };
}

function describeMembers(
  before: Member[],
  after: Member[],
  actorId: string,
  nameIn: (userId: string) => string,
): string[] {
  const left = before.filter(({ userId }) => !after.some((member) => member.userId === userId));
  return [
    ...left.map(({ userId }) =>
      userId === actorId ? 'left the list' : `took ${nameIn(userId)} off the list`,
    ),
    ...after.flatMap(({ userId, role, invitedBy }) => {
      const was = before.find((member) => member.userId === userId);
      if (was === undefined) return `shared the list with ${nameIn(userId)}`;
      if (was.invitedBy && !invitedBy) return 'accepted the list';
      return was.role === role || userId === actorId
        ? []
        : `made ${nameIn(userId)} ${ROLE_WORDS[role]}`;
    }),
  ];
}

export function describeActivity(
  entry: EntryView,
  list: ListWithPeople,
  clock: Clock,
  describeWhen?: Wording['describeWhen'],
): string {
  const nameIn = (id: string): string =>
    nameOf(list.members.find(({ userId }) => userId === id) ?? { name: 'a former member' });
  const usual = describeEntry(entry, clock, list.name, namesIn([list]), describeWhen);
  if (entry.kind !== 'list') return usual;
  if (entry.before === null) return 'made the list';
  const [before, after]: Partial<List>[] = [entry.before, entry.after ?? {}];
  const words = describeMembers(before?.members ?? [], after?.members ?? [], entry.userId, nameIn);
  if (after?.name !== undefined) words.push(`renamed the list to "${after.name}"`);
  return words.join('; ') || usual;
}
