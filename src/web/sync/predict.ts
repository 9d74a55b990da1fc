import { DAY_MS } from '../../domain/dates/when.ts';
import type { Clock } from '../../domain/dates/zone.ts';
import { requireRole, roleIn } from '../../domain/list.ts';
import type { Change } from '../../domain/log.ts';
import { serialSource } from '../../domain/order.ts';
import { decide, needsOf } from '../../domain/rules/decide.ts';
import { Draft } from '../../domain/rules/draft.ts';
import { undo } from '../../domain/rules/undo.ts';
import { newId } from './ids.ts';
import type { LocalEdit } from './outbox.ts';
import type { Contents } from './replica.ts';
import type { Todo } from '../../domain/todo.ts';

type Intention = Pick<LocalEdit, 'clock' | 'steps' | 'undoes' | 'changes'>;

/** The server puts what is new last, so a prediction must too, however slow this device's clock. */
const CENTURY_MS = 100 * 365 * DAY_MS;

function draftOf(contents: Contents, userId: string, clock: Clock): Draft {
  const serialAt = serialSource(0);
  return new Draft(contents, {
    clock,
    userId,
    newId,
    newSerial() {
      return serialAt(Date.parse(this.clock.now) + CENTURY_MS);
    },
    // Only the server knows who has an account, so sharing is never predicted.
    userIdOf: () => undefined,
    authorize: (list, needed) => requireRole(list, userId, needed),
  });
}

function carryOut(draft: Draft, { clock, steps, undoes, changes }: Intention): void {
  draft.context.clock = clock;
  decide(draft, steps);
  if (undoes === undefined) return;
  undo(draft, changes.map(withoutOutcome));
}

/** The server's times and serials differ from the predicted ones, so conflicts are left to it. */
function withoutOutcome<T extends Change>(change: T): T {
  const itemChanges = change.kind === 'list' ? change.itemChanges?.map(withoutOutcome) : undefined;
  return { ...change, after: change.after && {}, itemChanges };
}

function contentsOf(draft: Draft, before: Contents): Contents {
  const touchesLists = draft.changes.some(({ kind }) => kind === 'list');
  const listIds = new Set([
    ...before.lists.map(({ id }) => id),
    ...draft.changes.map(({ listId }) => listId),
  ]);
  const lists = [...listIds]
    .flatMap((id) => draft.findList(id) ?? [])
    .filter((list) => roleIn(list, draft.context.userId) !== undefined);
  return {
    lists: touchesLists ? lists : before.lists,
    todos: [...draft.todos],
    items: [...draft.items],
  };
}

/**
 * A draft indexes every todo that it is given. Steps that ask only for certain todos and their
 * families, as most do, are given those todos and whatever belongs to any family.
 */
function splitByNeed(
  all: Todo[],
  { steps, undoes }: Intention,
): Record<'needed' | 'others', Todo[]> {
  const {
    todos = [],
    families = [],
    ancestors = [],
    listItems,
    todoItems,
    people,
    ...wider
  } = needsOf(steps);
  if (undoes !== undefined || Object.values(wider).flat().some(Boolean))
    return { needed: all, others: [] };
  const ids = new Set([...todos, ...families, ...ancestors]);
  for (const { parentId } of all) if (parentId !== null) ids.add(parentId);
  const [needed, others]: [Todo[], Todo[]] = [[], []];
  for (const todo of all) (todo.parentId !== null || ids.has(todo.id) ? needed : others).push(todo);
  return { needed, others };
}

/** Runs the server's own rules here. Throws what the server would refuse it with. */
export function predict(
  contents: Contents,
  userId: string,
  intention: Intention,
): { contents: Contents; changes: Change[] } {
  const { needed, others } = splitByNeed(contents.todos, intention);
  const draft = draftOf({ ...contents, todos: needed }, userId, intention.clock);
  carryOut(draft, intention);
  const after = contentsOf(draft, contents);
  return { contents: { ...after, todos: others.concat(after.todos) }, changes: draft.changes };
}

/** The confirmed state with the unconfirmed edits on top. One that no longer fits is passed over. */
export function replay(contents: Contents, userId: string, edits: readonly LocalEdit[]): Contents {
  const [first] = edits;
  if (first === undefined) return contents;
  const draft = draftOf(contents, userId, first.clock);
  for (const edit of edits) {
    const changesBefore = draft.changes.length;
    try {
      carryOut(draft, edit);
    } catch {
      if (draft.changes.length === changesBefore) continue;
      // A draft cannot take back the half that worked.
      const others = edits.filter((other) => other !== edit);
      return replay(contents, userId, others);
    }
  }
  return contentsOf(draft, contents);
}
