// The wording of this folder's screens that are left out of the first load.
import { quoted } from '../widgets/words.ts';

// together-pickers.tsx
export const me = 'Me';
export const assignedToName = (subject: string, name: string): string =>
  `Assigned ${subject} to ${name}`;
export const unassignedSubject = (subject: string): string => `Unassigned ${subject}`;
export const nobody = 'Nobody';
export const assignTo = 'Assign to';
export const findMember = 'Find a member';
export const nobodyOnListIsCalled = 'Nobody on the list is called that. Share it with them first';
export const noLongerTakesTurns = (name: string): string => `${name} no longer takes turns`;
export const takesTurnsName = (name: string): string => `${name} takes turns`;
export const takeTurns = 'Take turns';
export const chooseMembersInOrder = 'Choose members, in order';
export const noSection = 'No section';
export const newSectionName = (name: string): string => `New section ${quoted(name)}`;
export const moveToSection = 'Move to section';
export const findOrNameSection = 'Find or name a section';
export const waitsForOtherTitle = (title: string, otherTitle: string): string =>
  `${quoted(title)} waits for ${quoted(otherTitle)}`;
export const waitFor = 'Wait for';
export const findTodoThatComesFirst = 'Find the todo that comes first';
