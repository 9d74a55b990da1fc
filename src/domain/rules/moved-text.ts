// One request may move a todo and rewrite it. The old text belongs to the list that it leaves, and
// the new text to the list that it enters: neither list's members may read the other's.
import type { Change, TodoChange } from '../log.ts';
import { todoKey, type Todo } from '../todo.ts';
import type { Draft } from './draft.ts';

const TEXT_FIELDS = ['title', 'description', 'tags'] as const;

/** The draft's changes, with such rewriting taken out of shared lists' logs and into the move itself. */
export function changesToLog(draft: Draft): Change[] {
  const ofTodos = draft.changes.filter((change) => change.kind === 'todo');
  const departures = ofTodos.filter(({ after }) => after === null);
  if (departures.length === 0) return draft.changes;
  const idsOf = (changes: TodoChange[]): Set<string> =>
    new Set(changes.map(({ todoId }) => todoId));
  const [left, entered] = [
    idsOf(departures),
    idsOf(ofTodos.filter(({ before }) => before === null)),
  ];
  const leavingKeys = new Set(departures.map(({ listId, todoId }) => todoKey(listId, todoId)));
  const isShared = (listId: string): boolean => (draft.findList(listId)?.members.length ?? 0) > 1;

  const arrivals = new Map<string, TodoChange>();
  /** The text that a todo had before this request, while it has not left its list yet. */
  const oldTexts = new Map<string, Partial<Todo>>();
  return draft.changes.flatMap((original): Change[] => {
    if (
      original.kind !== 'todo' ||
      !left.has(original.todoId) ||
      !entered.has(original.todoId) ||
      !isShared(original.listId)
    )
      return [original];
    const change = { ...original };
    const key = todoKey(change.listId, change.todoId);
    if (change.before === null) {
      arrivals.set(key, change);
      return [change];
    }
    if (change.after === null) {
      change.before = { ...change.before, ...oldTexts.get(key) };
      oldTexts.delete(key);
      return [change];
    }
    const arrival = arrivals.get(key);
    // Another todo with the same id, which stays where it is.
    if (arrival === undefined && !leavingKeys.has(key)) return [original];
    const [oldText, before] = split(change.before);
    const [newText, after] = split(change.after);
    if (arrival === undefined) oldTexts.set(key, { ...oldText, ...oldTexts.get(key) });
    else arrival.after = { ...arrival.after, ...newText };
    const isEmpty = Object.keys(after).length === 0 && change.completion === undefined;
    return isEmpty ? [] : [{ ...change, before, after }];
  });
}

function split(fields: Partial<Todo>): [text: Partial<Todo>, rest: Partial<Todo>] {
  const isText = ([name]: [string, unknown]): boolean => TEXT_FIELDS.some((text) => text === name);
  const entries = Object.entries(fields);
  return [
    Object.fromEntries(entries.filter(isText)),
    Object.fromEntries(entries.filter((entry) => !isText(entry))),
  ];
}
