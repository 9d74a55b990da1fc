import type { ReactNode } from 'react';
import type { Todo } from '../../domain/todo.ts';
import { topmostOf } from '../../domain/outline.ts';
import { openTodo } from '../navigation/route.ts';
import type { KnownList } from '../sync/replica.ts';
import { subjectOf } from '../todos/edits.ts';
import { FormDialog } from '../widgets/form.tsx';
import { quoted } from '../widgets/words.ts';
import { useWorkspace } from '../workspace/context.ts';

/** Without todos or a list, everything that is discarded. It needs the server, and cannot wait offline. */
export function Erasing({
  todos,
  list,
}: {
  todos?: Todo[];
  list?: Pick<KnownList, 'id' | 'name'>;
}): ReactNode {
  const { client, link, snapshot, notify } = useWorkspace();
  const [question, consequence] = todos
    ? [
        `Erase ${subjectOf(todos)}?`,
        'Subtasks and history go too, on every device. This cannot be undone.',
      ]
    : list
      ? [
          `Erase the list ${quoted(list.name)}?`,
          'All its todos and their history go too, on every device. This cannot be undone.',
        ]
      : [
          'Erase everything discarded?',
          'Discarded todos in the lists that you own, and your discarded lists, go with their history, on every device. This cannot be undone.',
        ];
  const send = async (): Promise<unknown> => {
    if (list) return client.command('erase-list', { id: list.id });
    if (!todos) return client.command('erase-discarded', {});
    const subtasksOf = ({ id }: Todo): Todo[] =>
      snapshot.byStatus.discarded.filter(({ parentId }) => parentId === id);
    for (const { id } of topmostOf(todos, subtasksOf)) await client.command('erase-todo', { id });
  };
  const erase = async (): Promise<void> => {
    await link.bypass(send);
    openTodo(undefined);
    notify({ text: todos || list ? 'Erased for good' : 'Erased everything discarded' });
  };
  return (
    <FormDialog title={question} submit="Erase for good" isDangerous onSubmit={erase}>
      <p>{consequence}</p>
    </FormDialog>
  );
}
