import { Bell, CirclePlus, Keyboard, ListPlus, Redo2, Search, Undo2 } from 'lucide-react';
import { ListEditor } from '../lists/list-editor.tsx';
import { QuickAdd } from '../todos/quick-add.tsx';
import { focusSearch } from '../views/search-field.tsx';
import { Notices, ShortcutSheet } from '../frame/lazy.ts';
import { Palette } from './palette.tsx';
import {
  destinationOfFilter,
  destinationOfList,
  destinationOfTag,
  DESTINATIONS,
  type Destination,
} from '../navigation/destinations.ts';
import { navigate } from '../navigation/route.ts';
import { useShortcuts, type Action } from './shortcuts.ts';
import { useWorkspace } from '../workspace/context.ts';
import * as say from './wording.ts';

function goTo({ route, label, icon, color, keys }: Destination, detail = say.goTo): Action {
  const run = (): void => navigate(route);
  return { group: 'places', label, icon, color, detail, keys: keys ? [keys] : [], run };
}

/** Puts a page's own actions, and those that hold everywhere, on the keyboard and in the palette. */
export function useActions(ofPage: Action[]): void {
  const { profile, snapshot, show, undo, redo } = useWorkspace();
  const group = 'general';
  const actions: Action[] = [
    ...ofPage,
    {
      group,
      label: say.addTodo,
      icon: CirclePlus,
      keys: ['q', 'n'],
      run: () => show(<QuickAdd />),
    },
    { group, label: say.search, icon: Search, keys: ['/'], run: focusSearch },
    {
      group,
      label: say.commandPalette,
      keys: ['mod+k'],
      run: () => show(<Palette actions={actions} />),
    },
    { group, label: say.notices, icon: Bell, run: profile.account && (() => show(<Notices />)) },
    { group, label: say.undo, icon: Undo2, keys: ['mod+z', 'z'], run: undo },
    { group, label: say.redo, icon: Redo2, keys: ['mod+shift+z', 'mod+y', 'shift+z'], run: redo },
    {
      group,
      label: say.newList,
      icon: ListPlus,
      keys: ['shift+n'],
      run: () => show(<ListEditor />),
    },
    {
      group,
      label: say.keyboardShortcuts,
      icon: Keyboard,
      keys: ['?'],
      run: () => show(<ShortcutSheet actions={actions} />),
    },
    ...Object.values(DESTINATIONS).map((destination) => goTo(destination)),
    ...snapshot.lists
      .filter(({ inbox }) => !inbox)
      .map((list) => goTo(destinationOfList(list), say.list)),
    ...snapshot.filters.map(({ name }) => goTo(destinationOfFilter(name), say.filter)),
    ...snapshot.tags.map(({ name }) => goTo(destinationOfTag(name), say.tag)),
  ];
  useShortcuts(actions);
}
