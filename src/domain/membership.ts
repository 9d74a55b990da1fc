// What being on a list means for one person: whether they chose it, and who else reads along.
import { TickoffError } from './errors.ts';

/** From least to most allowed. */
export const ROLES = ['viewer', 'editor', 'owner'] as const;

export type Role = (typeof ROLES)[number];

export interface Member {
  userId: string;
  role: Role;
  /** The user who put them on the list, or handed it over since. Absent for its maker, and in format 1. */
  sharedBy?: string;
  /** The address of the sender, for as long as they have not accepted the list. */
  invitedBy?: string;
  /** The position of the list's log when they joined. Absent means from the start. */
  since?: number;
}

/** How a person came to be on a list. A `Member` is one, and so is a list as the API shows it. */
export interface Standing extends Pick<Member, 'role'> {
  sharedBy?: string | null | undefined;
  invitedBy?: string | null | undefined;
}

interface Members {
  members: Member[];
}

export function memberOf({ members }: Members, userId: string): Member | undefined {
  return members.find((member) => member.userId === userId);
}

export function standingIn(list: Members, userId: string): Standing {
  return memberOf(list, userId) ?? { role: 'viewer' };
}

/** The list was shared with this user, who has not accepted it yet. */
export function isInvitation(list: Members, userId: string): boolean {
  return memberOf(list, userId)?.invitedBy !== undefined;
}

/** Owning is not enough: whoever hands a list over has chosen its name and what is in it. */
export function isOwnMaking({ role, sharedBy }: Standing): boolean {
  return role === 'owner' && !sharedBy;
}

/** A discarded list is its owner's alone. The others get it back when it is restored. */
export function readersOf(list: Members & { discardedAt: string | null }): string[] {
  return list.members
    .filter(({ role }) => list.discardedAt === null || role === 'owner')
    .map(({ userId }) => userId);
}

export function hasReadersBeyond(list: Members, other: Members): boolean {
  return list.members.some(({ userId }) => memberOf(other, userId) === undefined);
}

export function notAccepted(name: string, invitedBy: string): TickoffError {
  return new TickoffError(
    'forbidden',
    `${invitedBy} shared "${name}" with you, and you have not accepted it. Accept it in the web ` +
      'app or with "todo lists accept", or make a list of your own with that name',
  );
}
