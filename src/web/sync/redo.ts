// A redo sends the steps of the undone edit again, so the server needs to know nothing of it.
import type { Step } from '../../domain/catalogue/commands.ts';
import { isItemChange } from '../../domain/log.ts';
import { newId } from './ids.ts';
import type { LocalEdit } from './outbox.ts';

/** The edit that was undone last, unless something new has been done since. */
export function lastRedoable(edits: readonly LocalEdit[]): LocalEdit | undefined {
  const undone: string[] = [];
  for (const { stage, undoes, redoes } of edits) {
    if (stage === 'refused') continue;
    if (undoes !== undefined) undone.push(undoes);
    else if (redoes !== undefined) undone.pop();
    else undone.length = 0;
  }
  return edits.find(({ key, stage }) => key === undone.at(-1) && stage !== 'refused');
}

function idsMadeBy({ changes }: LocalEdit): string[] {
  return changes
    .filter(({ before }) => before === null)
    .map((change) => (isItemChange(change) ? change.itemId : (change.todoId ?? change.listId)));
}

/**
 * The server keeps the id of a list whose making was undone, so making it again takes a new one.
 * The edits that are redone after that must name the new list, and a duplicate's new todos.
 */
export function stepsToRedo(edit: LocalEdit, edits: readonly LocalEdit[]): Step[] {
  const successors = new Map<string, string>();
  for (const again of edits.filter(({ redoes, stage }) => redoes && stage !== 'refused')) {
    const first = edits.find(({ key }) => key === again.redoes);
    const [old, fresh] = [first ? idsMadeBy(first) : [], idsMadeBy(again)];
    for (const [index, id] of old.length === fresh.length ? old.entries() : [])
      if (fresh[index] !== id) successors.set(id, fresh[index] ?? id);
  }
  for (const { kind, before, listId } of edit.changes)
    if (kind === 'list' && before === null) successors.set(listId, newId());
  const latest = (id: string): string => {
    const next = successors.get(id);
    return next === undefined ? id : latest(next);
  };
  return JSON.parse(JSON.stringify(edit.steps), (_name, value: unknown) =>
    typeof value === 'string' ? latest(value) : value,
  ) as Step[];
}
