import { randomUUID } from 'node:crypto';
import * as z from 'zod/mini';
import type { StepInput } from '../../../domain/catalogue/commands.ts';
import type { ListView } from '../../../domain/catalogue/replies.ts';
import { isSameName } from '../../../domain/list.ts';
import { withoutEmpty, type Answer } from '../answers.ts';
import { listAmong, refusal, sectionAmong, type Call } from '../call.ts';
import { batch, described, optional, phrase, tool } from '../tool.ts';

const MOST_TAGS = 100;

async function shortLists(call: Call, lists: ListView[]): Promise<Answer[]> {
  const counts = await call.api.query('list-counts');
  const sections = await call.sections();
  return lists.map(({ id, name, role, members, accepted }) =>
    withoutEmpty({
      id,
      name,
      pending: counts.find(({ listId }) => listId === id)?.pending,
      sections: sections.filter(({ listId }) => listId === id).map((section) => section.name),
      readOnly: role === 'viewer',
      invitationNotAccepted: !accepted,
      members:
        members.length > 1 && members.map(({ name, email }) => withoutEmpty({ name, email })),
    }),
  );
}

export const getLists = tool({
  name: 'get_lists',
  title: 'Lists, tags and saved filters',
  description:
    "Gives the person's lists (projects), each with its count of pending todos, its sections and, if shared, its members; also the tags in use and the saved filters. For the todos in a list, use find_todos.",
  effect: 'reads',
  input: {},
  async run(call) {
    const tags = await call.api.query('tags');
    const discarded = await call.api.query('lists', { status: 'discarded' });
    return withoutEmpty({
      lists: await shortLists(call, await call.lists()),
      tags: tags.toSorted((a, b) => b.pending - a.pending).slice(0, MOST_TAGS),
      rarerTagsLeftOut: tags.length > MOST_TAGS && tags.length - MOST_TAGS,
      savedFilters: await call.api.query('saved-filters'),
      discardedLists: discarded.slice(0, MOST_TAGS).map(({ name }) => name),
    });
  },
});

/** What each action takes besides its list. */
const ACTIONS = {
  create_list: [],
  rename_list: ['newName'],
  discard_list: [],
  restore_list: [],
  create_section: ['section'],
  rename_section: ['section', 'newName'],
  discard_section: ['section'],
} satisfies Record<string, ('section' | 'newName')[]>;

const change = z.strictObject({
  action: z.enum(Object.keys(ACTIONS) as (keyof typeof ACTIONS)[]),
  list: described(phrase, 'The name of the list: for create_list, the name that it is to have.'),
  section: optional(phrase, 'For the three actions on sections: the name of the section.'),
  newName: optional(phrase, 'For rename_list and rename_section.'),
});

/** Names as the call's earlier changes leave them, so that a later change can use a new one. */
interface Names {
  lists: Pick<ListView, 'id' | 'name' | 'role' | 'invitedBy' | 'sharedBy'>[];
  discarded: ListView[];
  sections: { id: string; listId: string; name: string }[];
}

function stepFor(names: Names, wanted: z.output<typeof change>): StepInput {
  const { action, list: listName, section = '', newName: name = '' } = wanted;
  const takes: string[] = ACTIONS[action];
  for (const key of ['section', 'newName'] as const) {
    if (takes.includes(key) !== (wanted[key] !== undefined))
      throw refusal(`${action} ${takes.includes(key) ? 'needs' : 'does not take'} ${key}`);
  }
  const id = randomUUID();
  if (action === 'create_list') {
    if (names.lists.some((list) => !list.invitedBy && isSameName(list.name, listName)))
      throw refusal(`There is a list "${listName}" already. Use it, or choose another name`);
    names.lists.push({ id, name: listName, role: 'owner', invitedBy: null, sharedBy: null });
    return { name: 'create-list', body: { id, name: listName } };
  }
  const list = listAmong(action === 'restore_list' ? names.discarded : names.lists, listName);
  switch (action) {
    case 'rename_list':
      list.name = name;
      return { name: 'rename-list', body: { id: list.id, name } };
    case 'discard_list':
      names.lists = names.lists.filter((other) => other !== list);
      return { name: 'discard-list', body: { id: list.id } };
    case 'restore_list':
      names.lists.push(list);
      return { name: 'restore-list', body: { id: list.id } };
    case 'create_section':
      names.sections.push({ id, listId: list.id, name: section });
      return { name: 'create-section', body: { id, listId: list.id, name: section } };
    case 'rename_section': {
      const renamed = sectionAmong(names.sections, list.id, section);
      renamed.name = name;
      return { name: 'rename-section', body: { id: renamed.id, name } };
    }
    case 'discard_section':
      return {
        name: 'discard-section',
        body: { id: sectionAmong(names.sections, list.id, section).id },
      };
  }
}

export const organizeLists = tool({
  name: 'organize_lists',
  title: 'Organize lists and sections',
  description:
    'Creates, renames, discards and restores lists (projects), and creates, renames and discards their sections (the columns of a board). ' +
    'Changes run in order, so one call can make a list and its sections. A discarded list takes its todos along; those of a discarded section stay in the list. ' +
    'To put todos into a list or section, use move_todos or add_todos. Only the person can share a list.',
  effect: 'changes',
  input: { changes: batch(change) },
  async run(call, { changes }) {
    const names: Names = structuredClone({
      lists: await call.lists(),
      discarded: await call.api.query('lists', { status: 'discarded' }),
      sections: await call.sections(),
    });
    await call.run(changes.map((each) => stepFor(names, each)));
    return { lists: await shortLists(call, await call.lists()) };
  },
});
