// A request may name a todo and its subtask together. Which comes first must not matter.
import type { Step } from '../catalogue/commands.ts';
import { statusOf, type Todo } from '../todo.ts';
import type { Draft } from './draft.ts';
import { ancestorsOf } from './tree.ts';

/**
 * Ticking off a parent takes its subtasks along, so they go first. A subtask that moved or came
 * back first would be parted from its parent or its siblings, so there the parent goes first.
 */
const ORDERS: Partial<Record<Step['name'], 'subtasks first' | 'parents first'>> = {
  'tick-off-todo': 'subtasks first',
  'discard-todo': 'subtasks first',
  'reopen-todo': 'parents first',
  'restore-todo': 'parents first',
  'move-todo': 'parents first',
  'edit-todo': 'parents first',
};

/** Steps with the same answer do the same to their todos' families. Null if its order stays as sent. */
function effectOf({ name, body }: Step): string | null {
  const { listId, parentId, completed } = body as Record<string, unknown>;
  if (ORDERS[name] === undefined || parentId !== undefined) return null;
  return JSON.stringify([name, listId, completed]);
}

function todoOf(draft: Draft, { body }: Step): Todo | undefined {
  return 'id' in body && body.id !== undefined ? draft.findTodo(body.id) : undefined;
}

/** Gives each step as it is about to run, so that a family is seen as the earlier steps left it. */
export function* inFamilyOrder(draft: Draft, steps: readonly Step[]): Generator<Step> {
  if (steps.length === 1) return yield* steps;
  const effects = steps.map(effectOf);
  for (let start = 0, end = 1; start < steps.length; start = end++) {
    while (effects[start] !== null && effects[end] === effects[start]) end++;
    for (const step of sorted(draft, steps.slice(start, end)))
      if (!wasTakenAlong(draft, step)) yield step;
  }
}

function sorted(draft: Draft, alike: Step[]): Step[] {
  if (alike.length === 1) return alike;
  const todos = alike.map((step) => todoOf(draft, step));
  const named = new Set(todos);
  const ranked = alike.map((step, index) => {
    const todo = todos[index];
    const depth = todo ? ancestorsOf(draft, todo).filter((above) => named.has(above)).length : 0;
    return { step, rank: ORDERS[step.name] === 'subtasks first' ? -depth : depth };
  });
  return ranked.sort((a, b) => a.rank - b.rank).map(({ step }) => step);
}

/** Whether an earlier part of this request has already done it to the todo, by way of a parent. */
function wasTakenAlong(draft: Draft, step: Step): boolean {
  const todo = ORDERS[step.name] === 'subtasks first' ? todoOf(draft, step) : undefined;
  if (todo === undefined || todo.parentId === null) return false;
  const [status, field] =
    step.name === 'tick-off-todo' ? ['completed', 'completedAt'] : ['discarded', 'discardedAt'];
  return (
    statusOf(todo) === status &&
    draft.changes.some(
      ({ todoId, after }) => todoId === todo.id && after !== null && field in after,
    )
  );
}
