import { viewOfAttachment } from '../../domain/catalogue/attachments.ts';
import type { QueryName, QueryParams, QueryReply } from '../../domain/catalogue/queries.ts';
import type { ListView } from '../../domain/catalogue/replies.ts';
import { noSuchTodo } from '../../domain/errors.ts';
import { itemsOfKind } from '../../domain/kinds/items.ts';
import type { Standing } from '../../domain/membership.ts';
import { parseQuickAdd } from '../../domain/quick-add/parse.ts';
import { viewOf } from '../../domain/todo.ts';
import { peopleOf } from '../accounts/users.ts';
import { attachmentsOn } from '../files/read.ts';
import { nextUndo } from '../undo/next-undo.ts';
import { changesSince } from './changes.ts';
import { pageOfComments } from './comments.ts';
import { completions, stats } from './completions.ts';
import { pageOfHistory, scanHistory } from './history.ts';
import { pageOfItems } from './items.ts';
import { pageOfListHistory } from './list-history.ts';
import { sectionsOf } from './sections.ts';
import { briefOf, collect, findTodo, pageOfTodos, scanBriefs, searchOf } from './todos.ts';
import type { View } from './view.ts';
import { reminderChoicesIn } from '../../domain/kinds/reminder-settings.ts';
import { remindersSince } from '../reminders/query.ts';

type Answer<Name extends QueryName> = (
  view: View,
  params: QueryParams<Name>,
) => QueryReply<Name> | Promise<QueryReply<Name>>;

const MOST_CANDIDATES = 20;

function viewOfStanding({
  role,
  invitedBy = null,
  sharedBy = null,
}: Standing): Pick<ListView, keyof Standing | 'accepted'> {
  return { role, accepted: invitedBy === null, invitedBy, sharedBy };
}

async function lists(view: View, { status = 'active' }: QueryParams<'lists'>): Promise<ListView[]> {
  const wanted = (await view.listsAsSeen()).filter(
    ({ discardedAt }) => (discardedAt === null) === (status === 'active'),
  );
  const memberIds = wanted.flatMap(({ members }) => members.map(({ userId }) => userId));
  const people = await peopleOf(view.store.records, memberIds);
  return wanted.map(({ id, name, color, order, inbox, members, discardedAt, formerNames }) => ({
    id,
    name,
    color,
    order,
    inbox,
    ...viewOfStanding(view.standingIn({ members })),
    members: members.map(({ userId, role, invitedBy }) => ({
      userId,
      email: people.get(userId)?.email ?? null,
      name: people.get(userId)?.name ?? null,
      role,
      accepted: invitedBy === undefined,
    })),
    discardedAt,
    formerNames,
  }));
}

export const ANSWERS: { [Name in QueryName]: Answer<Name> } = {
  'pending-todos': async (view, params) => {
    const search = await searchOf(view, params);
    const rows = await view.cache?.find(view, search, Infinity);
    return rows?.map(({ todo }) => briefOf(todo)) ?? collect(scanBriefs(view, search));
  },
  todos: async (view, params) => {
    const { todos, next } = await pageOfTodos(view, params);
    return { todos: todos.map(viewOf), next };
  },
  todo: async (view, { id, listId }) => {
    const todo = await findTodo(view, id, listId);
    if (todo === undefined) throw noSuchTodo(id);
    return viewOf(todo);
  },
  'matching-todos': async (view, { idPrefix }) => {
    const found = await view.store.todosByIdPrefix(
      view.listIds,
      idPrefix.toLowerCase(),
      MOST_CANDIDATES,
    );
    return found.map(({ todo }) => viewOf(todo));
  },
  'todo-history': (view, { id }) => collect(scanHistory(view, id)),
  history: pageOfHistory,
  lists,
  attachments: async (view, on) => (await attachmentsOn(view, on)).map(viewOfAttachment),
  'list-history': pageOfListHistory,
  'list-counts': async (view) => {
    const counts = await view.store.countTodosByList(await searchOf(view, {}));
    return view.listIds.map((listId) => ({ listId, pending: counts.get(listId) ?? 0 }));
  },
  tags: (view) => view.countTags(),
  'saved-filters': (view) => view.savedFilters(),
  'blocked-senders': async (view) =>
    itemsOfKind(await view.ownItems(), 'blocked-sender').map(({ id }) => ({ email: id })),
  items: pageOfItems,
  sections: async (view, { list }) =>
    (await sectionsOf(view, list)).map(({ id, listId, name, order }) => ({
      id,
      listId,
      name,
      order,
    })),
  comments: pageOfComments,
  completions,
  stats,
  'reminder-settings': async (view) => reminderChoicesIn(await view.ownItems()),
  notices: async (view) => (await import('../notices/query.ts')).recentNotices(view),
  'due-reminders': remindersSince,
  'next-undo': nextUndo,
  agents: async (view, params) => (await import('../agents/review.ts')).agents(view, params),
  'agent-activity': async (view, params) =>
    (await import('../agents/review.ts')).pageOfActivity(view, params),
  changes: changesSince,
  'quick-add-preview': (view, { text }) => parseQuickAdd(text, view.clock),
};
