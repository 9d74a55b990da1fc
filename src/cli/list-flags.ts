// The flags whose meaning depends on the todo's list: --assignee and --section.
import type { StepInput } from '../domain/catalogue/commands.ts';
import { findNamed } from '../domain/list.ts';
import { nameOf, ownIdIn, userIdsNamed } from '../domain/people.ts';
import { notOnList } from '../domain/rules/assignees.ts';
import type { Context } from './context.ts';
import { Failure } from './failure.ts';
import { isNone, type FieldFlags } from './field-flags.ts';
import { newId } from './new-id.ts';

export async function memberNamed(context: Context, listId: string, who: string): Promise<string> {
  const lists = await context.api.query('lists');
  const list = lists.find(({ id }) => id === listId);
  const members = list?.members ?? [];
  const [userId, namesake] = userIdsNamed(members, who.replace(/^@+/, ''), ownIdIn(lists));
  if (!userId)
    throw list
      ? notOnList('assignee', who, list)
      : new Failure(`Make the list and share it with ${who} first.`);
  if (namesake === undefined) return userId;
  throw new Failure(
    `Several members are called ${who}. Give an address:`,
    members.map((member) => `  ${member.email ?? ''}  ${nameOf(member)}`),
  );
}

export async function namesOneMember(
  context: Context,
  listId: string | undefined,
  who: string,
): Promise<boolean> {
  const lists = await context.api.query('lists');
  const list = listId === undefined ? lists[0] : lists.find(({ id }) => id === listId);
  return userIdsNamed(list?.members ?? [], who, ownIdIn(lists)).length === 1;
}

export interface ListFields {
  fields: { assigneeId?: string | null; sectionId?: string | null };
  /** To be sent first. */
  creation: StepInput[];
}

export async function readListFlags(
  context: Context,
  listId: string | undefined,
  { assignee, section }: FieldFlags,
): Promise<ListFields> {
  if (assignee === undefined && section === undefined) return { fields: {}, creation: [] };
  const list = listId ?? (await context.api.query('lists'))[0]?.id ?? '';
  const assigneeId =
    assignee === undefined
      ? undefined
      : isNone(assignee)
        ? null
        : await memberNamed(context, list, assignee);
  if (section === undefined || isNone(section))
    return {
      fields: { assigneeId, sectionId: section === undefined ? undefined : null },
      creation: [],
    };
  const sections = (await context.api.query('sections')).filter((each) => each.listId === list);
  const found = findNamed(sections, section);
  const sectionId = found?.id ?? newId();
  return {
    fields: { assigneeId, sectionId },
    creation: found
      ? []
      : [{ name: 'create-section', body: { id: sectionId, listId: list, name: section } }],
  };
}
