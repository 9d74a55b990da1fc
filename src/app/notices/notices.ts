// Turns happenings into notices: drops what is muted or no longer true, groups the rest, and words it.
import type { NoticeView } from '../../domain/catalogue/notices.ts';
import { chunksOf } from '../../domain/chunks.ts';
import type { Instant } from '../../domain/dates/when.ts';
import { itemsOfKind } from '../../domain/kinds/items.ts';
import { reminderChoicesIn } from '../../domain/kinds/reminder-settings.ts';
import { LIMITS } from '../../domain/limits.ts';
import { isInvitation } from '../../domain/membership.ts';
import { nameOf, type Person } from '../../domain/people.ts';
import { compareText } from '../../domain/text/compare.ts';
import { cut } from '../../domain/text/length.ts';
import { plural } from '../../domain/text/plural.ts';
import type { Todo } from '../../domain/todo.ts';
import { peopleOf } from '../accounts/users.ts';
import { SLICE } from '../read/log.ts';
import { scanById } from '../read/rows.ts';
import type { View } from '../read/view.ts';
import { presentTodos } from '../store.ts';
import type { Happening } from './happenings.ts';

const LONGEST_TEXT = 200;

/** With the words that it has now, and the list that its todo is in now. */
type Standing = Happening & Pick<NoticeView, 'subject' | 'text'>;
type Group = [latest: Standing, ...earlier: Standing[]];

function shortened(text: string): string {
  const line = text.replace(/\s+/g, ' ');
  return cut(line, LONGEST_TEXT) === line ? line : `${cut(line, LONGEST_TEXT - 1)}…`;
}

async function stillStanding(
  view: View,
  some: Happening[],
  listIds: string[],
): Promise<Standing[]> {
  const todos: Pick<Todo, 'id' | 'listId' | 'title' | 'assigneeId' | 'completed'>[] = [];
  const ids = [...new Set(some.flatMap(({ todoId }) => todoId ?? []))];
  for await (const rows of scanById(view, listIds, ids))
    for (const { id, listId, title, assigneeId, completed, discardedAt } of presentTodos(rows))
      if (discardedAt === null) todos.push({ id, listId, title, assigneeId, completed });
  const commentIds = some.flatMap(({ commentId }) => commentId ?? []);
  const comments = itemsOfKind(
    commentIds.length === 0
      ? []
      : await view.store.findItems({ listIds, kinds: ['comment'], ids: commentIds }),
    'comment',
  );
  return some.flatMap((happening): Standing | [] => {
    const { type, listId, todoId, commentId } = happening;
    if (type === 'invitation') return { ...happening, subject: view.list(listId).name, text: null };
    const sameId = todos.filter(({ id }) => id === todoId);
    const todo = sameId.find((each) => each.listId === listId) ?? sameId[0];
    if (todo === undefined) return [];
    const standing = { ...happening, listId: todo.listId, subject: shortened(todo.title) };
    if (type === 'assignment')
      return todo.assigneeId === view.caller.userId && !todo.completed
        ? { ...standing, text: null }
        : [];
    const comment = comments.find((each) => each.id === commentId && each.listId === todo.listId);
    return comment ? { ...standing, text: shortened(comment.text) } : [];
  });
}

/** The comments on one todo go together, and so do the todos that one command assigned. */
function grouped(newestFirst: Standing[], readUntil: Instant): Group[] {
  const groups = new Map<string, Group>();
  const assigned = new Set<string | null>();
  for (const each of newestFirst) {
    const { type, at, listId, todoId, userId } = each;
    if (type === 'assignment' && assigned.has(todoId)) continue;
    if (type === 'assignment') assigned.add(todoId);
    const keys = {
      invitation: `invitation ${listId}`,
      assignment: `assignment ${userId} ${at}`,
      comments: `comments ${todoId} ${at <= readUntil}`,
    };
    const key = keys[type === 'comment' || type === 'mention' ? 'comments' : type];
    const group = groups.get(key);
    if (group === undefined) groups.set(key, [each]);
    else if (type !== 'invitation') group.push(each);
  }
  return [...groups.values()];
}

function headlineOf(
  view: View,
  told: Standing,
  group: Group,
  personOf: (id: string) => Person,
): string {
  const person = personOf(told.userId);
  switch (told.type) {
    case 'invitation': {
      // By address: a stranger could choose a name that inspires trust.
      const isOpen = isInvitation(view.list(told.listId), view.caller.userId);
      return `${person.email ?? 'Someone'} ${isOpen ? 'invites you to a list' : 'shared a list with you'}`;
    }
    case 'assignment':
      return `${nameOf(person)} assigned you ${group.length > 1 ? plural(group.length, 'todo') : 'a todo'}`;
    case 'mention':
      return `${nameOf(person)} mentioned you`;
    case 'comment': {
      const [, second, ...more] = new Set(group.map(({ userId }) => userId));
      if (second === undefined)
        return `${nameOf(person)} ${group.length > 1 ? `wrote ${group.length} comments` : 'commented'}`;
      const others = more.length > 0 ? `${more.length + 1} others` : nameOf(personOf(second));
      return `${nameOf(person)} and ${others} commented`;
    }
  }
}

/** Newest first. A list that is not accepted gives its invitation, and nothing else. */
export async function noticesOf(
  view: View,
  all: Happening[],
  readUntil: Instant = '',
): Promise<NoticeView[]> {
  if (all.length === 0) return [];
  const { mutedListIds, mutedNotices } = reminderChoicesIn(await view.ownItems());
  const heard = view.lists
    .filter((list) => !isInvitation(list, view.caller.userId) && !mutedListIds.includes(list.id))
    .map(({ id }) => id);
  const wanted = all
    .filter(
      ({ type, listId }) =>
        !mutedNotices.includes(type) && (type === 'invitation' || heard.includes(listId)),
    )
    .sort((a, b) => compareText(b.at, a.at) || b.position - a.position)
    .slice(0, LIMITS.noticeHappenings);
  const standing: Standing[] = [];
  for (const some of chunksOf(wanted, SLICE)) {
    standing.push(...(await stillStanding(view, some, heard)));
    await view.rest();
  }
  const people = await peopleOf(
    view.store.records,
    standing.map(({ userId }) => userId),
  );
  const personOf = (id: string): NoticeView['by'] => people.get(id) ?? { email: null, name: null };
  return grouped(standing, readUntil).map((group) => {
    const [{ at }] = group;
    const told = group.find(({ type }) => type === 'mention') ?? group[0];
    const isSeveralTodos = told.type === 'assignment' && group.length > 1;
    return {
      type: told.type,
      at,
      count: group.length,
      isRead: at <= readUntil,
      listId: told.listId,
      todoId: isSeveralTodos ? null : told.todoId,
      by: personOf(told.userId),
      headline: headlineOf(view, told, group, personOf),
      subject: isSeveralTodos
        ? shortened(
            group
              .map(({ subject }) => subject)
              .reverse()
              .join(', '),
          )
        : told.subject,
      text: told.text,
    };
  });
}
