import { CircleCheck, CirclePlus, Search } from 'lucide-react';
import type { ReactNode } from 'react';
import { fold } from '../../domain/text/fold.ts';
import { QuickAdd } from '../todos/quick-add.tsx';
import { Picker, withWords, type Choice } from '../widgets/picker.tsx';
import { destinationOfList } from '../navigation/destinations.ts';
import { navigate } from '../navigation/route.ts';
import type { Action } from './shortcuts.ts';
import { useWorkspace } from '../workspace/context.ts';
import * as say from './wording.ts';

const MOST_TODOS = 8;

export function Palette({ actions }: { actions: Action[] }): ReactNode {
  const { snapshot, show } = useWorkspace();
  const commands = actions.flatMap(({ label, icon, color, detail, keys, run }): Choice[] =>
    icon && run ? [{ label, icon, color, detail, keys: keys?.[0], choose: run }] : [],
  );
  const todosWith = (text: string): Choice[] => {
    const wanted = fold(text);
    return snapshot.byStatus.pending
      .filter(({ title }) => fold(title).includes(wanted))
      .slice(0, MOST_TODOS)
      .flatMap(({ id, title, listId }) => {
        const list = snapshot.list(listId);
        if (list === undefined) return [];
        const choose = (): void => navigate({ ...destinationOfList(list).route, todoId: id });
        return [{ label: title, icon: CircleCheck, detail: list.name, choose }];
      });
  };
  const choicesFor = (text: string): Choice[] => {
    if (text === '') return commands;
    const search = (): void => navigate({ page: 'search', subject: text });
    const add = (): void => show(<QuickAdd text={text} />);
    return [
      ...withWords(commands, text),
      ...todosWith(text),
      { label: say.searchForText(text), icon: Search, choose: search },
      { label: say.addText(text), icon: CirclePlus, choose: add },
    ];
  };
  return (
    <Picker
      title={say.commandPalette}
      placeholder={say.typeCommandPlaceOrTodo}
      className="palette"
      choicesFor={choicesFor}
    />
  );
}
