import * as z from 'zod/mini';
import * as field from '../../../domain/catalogue/fields.ts';
import { hintsOn } from '../../../domain/filter/hints.ts';
import { SORT_NAMES } from '../../../domain/filter/sort.ts';
import { describeEntry, withoutCarriedItems } from '../../../domain/history.ts';
import { LIMITS } from '../../../domain/limits.ts';
import { namesIn } from '../../../domain/people.ts';
import { localWhen, shortTodos, withoutEmpty } from '../answers.ts';
import { optional, phrase, todoId, tool } from '../tool.ts';

const PAGE = 25;
const HISTORY = 10;
const MOST_DAYS = 366;

const limit = optional(
  z.int().check(z.gte(1), z.lte(LIMITS.todosPerCall)),
  `How many to give. Default ${PAGE}.`,
);
const cursor = field.text(LIMITS.cursor);

export const findTodos = tool({
  name: 'find_todos',
  title: 'Find todos',
  description: `Searches and lists todos, and gives the ids that other tools take. Without arguments: all pending todos.
Terms of a filter must all match, and can be joined with or, not and brackets:
- dentist, "oat milk": that text in the title, description or comments (not by meaning, so try one short word)
- +work or list:"Home office"; @tag; section:doing; assignee:me, assignee:sam, assignee:none
- p1 (high), p2, p3, priority:none
- today, tomorrow, overdue, due:friday, due:"next week", due:none, before:friday, after:2031-06-10 (both leave that day out)
- is:available (started and not blocked), is:blocked, is:repeating, is:subtask, saved:<name of a saved filter>
- is:done, done:yesterday, is:discarded (without one of these, only pending todos are searched)
Example: (p1 or overdue) and not +work. If the answer has nextCursor, there are more.`,
  effect: 'reads',
  input: {
    filter: optional(field.text(LIMITS.filter), 'Words and terms, as described.'),
    list: optional(phrase, 'Only this list, by name.'),
    sort: optional(
      z.enum(SORT_NAMES),
      'Default dueDate, with undated todos last. A leading - reverses: -priority puts high first, -createdAt the newest.',
    ),
    limit,
    cursor: optional(
      cursor,
      'nextCursor of the page before. Send the other arguments again unchanged.',
    ),
  },
  async run(call, { sort = 'dueDate', limit = PAGE, list, ...selection }) {
    const listId = list && (await call.listToRead(list)).id;
    const { todos, next } = await call.api.query('todos', {
      ...selection,
      list: listId,
      sort,
      limit,
    });
    const { filter } = selection;
    const scope = { clock: call.clock, lists: await call.lists(), savedFilters: [] };
    const hints =
      todos.length === 0 && filter && !/saved:/i.test(filter) ? hintsOn(filter, scope) : [];
    return { todos: await shortTodos(call, todos), ...withoutEmpty({ nextCursor: next, hints }) };
  },
});

export const getTodo = tool({
  name: 'get_todo',
  title: 'Read one todo',
  description:
    'Gives all about one todo: its whole description, its subtasks, its comments (oldest first), the names of its files, and who last changed what.',
  effect: 'reads',
  input: {
    id: todoId,
    commentsCursor: optional(
      cursor,
      'nextCommentsCursor of the answer before, for later comments.',
    ),
  },
  async run(call, { id: typed, commentsCursor }) {
    const { api, clock } = call;
    const todo = await call.todo(typed);
    const { id, listId, description } = todo;
    const lists = await call.lists();
    const nameOf = namesIn(lists, await call.sections());
    const subtasks = await api.query('todos', {
      filter: `parent:${id}`,
      list: listId,
      status: 'all',
      sort: 'order',
      limit: LIMITS.todosPerCall,
    });
    const { comments, next } = await api.query('comments', {
      todoId: id,
      listId,
      limit: PAGE,
      cursor: commentsCursor,
    });
    const files = await api.query('attachments', { todoId: id, listId });
    const { entries } = await api.query('history', { id, limit: HISTORY, descriptionLength: 1 });
    const [short, ...shortSubtasks] = await shortTodos(call, [todo, ...subtasks.todos]);
    return withoutEmpty({
      todo: withoutEmpty({ ...short, descriptionBegins: null, description }),
      subtasks: shortSubtasks,
      moreSubtasks: subtasks.next && `Use find_todos with the filter parent:${id}`,
      comments: comments.map(({ name, email, createdAt, text }) =>
        withoutEmpty({ by: name ?? email, at: localWhen(createdAt, clock), text }),
      ),
      nextCommentsCursor: next,
      files: files.map(({ fileName }) => fileName),
      latestChanges: withoutCarriedItems(entries).map((entry) =>
        withoutEmpty({
          at: localWhen(entry.at, clock),
          by: entry.email,
          agent: entry.agent?.name,
          what: describeEntry(
            entry,
            clock,
            lists.find((list) => list.id === entry.listId)?.name ?? 'a list',
            nameOf,
          ),
        }),
      ),
    });
  },
});

export const findCompleted = tool({
  name: 'find_completed',
  title: 'What got done',
  description:
    'Answers "what did I get done?": all that was completed in the last days, newest first, by anyone on the lists. ' +
    'Unlike find_todos with is:done, it includes the turns of repeating todos, which stay pending.',
  effect: 'reads',
  input: {
    days: optional(
      z.int().check(z.gte(1), z.lte(MOST_DAYS)),
      'How many days, today included: 1 is today alone. Default 7.',
    ),
    limit,
    skip: optional(
      z.int().check(z.gte(0), z.lt(LIMITS.pageSize)),
      'nextSkip of the page before, for earlier ones.',
    ),
  },
  async run(call, { days = 7, limit = PAGE, skip = 0 }) {
    const end = skip + limit;
    const found = await call.api.query('completions', {
      days,
      limit: Math.min(end + 1, LIMITS.pageSize),
    });
    const lists = await call.lists();
    const todos = found.slice(skip, end).map(({ at, todo: { id, title, listId } }) => ({
      id,
      title,
      list: lists.find((list) => list.id === listId)?.name,
      completedOn: localWhen(at, call.clock),
    }));
    if (found.length > end) return { todos, nextSkip: end };
    const more =
      found.length === LIMITS.pageSize &&
      `For earlier ones, use find_todos with 'done:"last ${days} days"'.`;
    return { todos, ...withoutEmpty({ more }) };
  },
});
