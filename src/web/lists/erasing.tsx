import type { ReactNode } from 'react';
import type { Todo } from '../../domain/todo.ts';
import { topmostOf } from '../../domain/outline.ts';
import { openTodo } from '../navigation/route.ts';
import type { KnownList } from '../sync/replica.ts';
import { subjectOf } from '../todos/edits.ts';
import { FormDialog } from '../widgets/form.tsx';
import { useWorkspace } from '../workspace/context.ts';
import * as say from './lazy-wording.ts';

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
    ? [say.eraseSubject(subjectOf(todos)), say.subtasksAndHistoryGoToo]
    : list
      ? [say.eraseListName(list.name), say.allItsTodosAndTheir]
      : [say.askEraseEverythingDiscarded, say.discardedTodosInLists];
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
    notify({ text: todos || list ? say.erasedForGood : say.erasedEverythingDiscarded });
  };
  return (
    <FormDialog title={question} submit={say.eraseForGood} isDangerous onSubmit={erase}>
      <p>{consequence}</p>
    </FormDialog>
  );
}
