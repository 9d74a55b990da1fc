import { plural } from '../../domain/text/plural.ts';
import type { Context } from '../context.ts';
import { UsageError } from '../failure.ts';
import { paint } from '../output/terminal.ts';
import { confirm } from '../prompt.ts';
import { requireStatus } from '../choosing/chosen.ts';

interface EraseFlags {
  yes?: boolean;
  discarded?: boolean;
}

async function erase(
  context: Context,
  what: string,
  { yes }: EraseFlags,
  run: () => Promise<unknown>,
): Promise<void> {
  if (!yes) await confirm(`Erase ${what} for good? This cannot be undone.`);
  await run();
  await context.show({ erased: true }, () => `${paint('Erased', 'green')} ${paint(what)}.`);
}

export async function eraseTodos(
  context: Context,
  ids: string[],
  flags: EraseFlags,
): Promise<void> {
  if (ids.length > 0 === Boolean(flags.discarded))
    throw new UsageError(
      'Name discarded todos, or use --discarded for all of them. "todo list --discarded" shows them.',
    );
  if (flags.discarded)
    return erase(context, 'everything discarded in your own lists', flags, () =>
      context.api.command('erase-discarded', {}),
    );

  const todos = await context.todos(ids);
  for (const todo of todos) requireStatus(todo, ['discarded']);
  const [only] = todos;
  const what = only && todos.length === 1 ? `"${only.title}"` : plural(todos.length, 'todo');
  await erase(context, what, flags, async () => {
    for (const { id } of todos) {
      // It may have gone with its parent.
      const isLeft = (await context.api.query('matching-todos', { idPrefix: id })).length > 0;
      if (isLeft) await context.api.command('erase-todo', { id });
    }
  });
}

export async function eraseList(context: Context, name: string, flags: EraseFlags): Promise<void> {
  const { id, name: found } = await context.list(name, 'discarded');
  await erase(context, `the list "${found}" and all its todos`, flags, () =>
    context.api.command('erase-list', { id }),
  );
}
