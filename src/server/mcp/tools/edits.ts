import type { StepInput } from '../../../domain/catalogue/commands.ts';
import { type TodoView } from '../../../domain/todo.ts';
import { refusal, type Call } from '../call.ts';

export const hasValue = (fields: object): boolean =>
  Object.values(fields).some((value) => value !== undefined);

/** Each item's steps are worked out from the todo as it is now, so a second item would undo the first. */
export async function runForEach<Item extends { id: string }>(
  call: Call,
  items: Item[],
  stepsFor: (todo: TodoView, item: Item) => StepInput[] | Promise<StepInput[]>,
): Promise<string[]> {
  const ids: string[] = [];
  const steps: StepInput[] = [];
  for (const item of items) {
    const todo = await call.todo(item.id, 'pending', 'completed');
    if (ids.includes(todo.id))
      throw refusal(`"${todo.title}" is named twice. Put all its changes in one item`);
    ids.push(todo.id);
    steps.push(...(await stepsFor(todo, item)));
  }
  await call.run(steps);
  return ids;
}
