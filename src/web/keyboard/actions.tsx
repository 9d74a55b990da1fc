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

function goTo({ route, label, icon, color, keys }: Destination, detail = 'Go to'): Action {
  const run = (): void => navigate(route);
  return { group: 'places', label, icon, color, detail, keys: keys ? [keys] : [], run };
}

/** Puts a page's own actions, and those that hold everywhere, on the keyboard and in the palette. */
export function useActions(ofPage: Action[]): void {
  const { profile, snapshot, show, undo, redo } = useWorkspace();
  const group = 'general';
  const actions: Action[] = [
    ...ofPage,
    { group, label: 'Add todo', icon: CirclePlus, keys: ['q', 'n'], run: () => show(<QuickAdd />) },
    { group, label: 'Search', icon: Search, keys: ['/'], run: focusSearch },
    {
      group,
      label: 'Command palette',
      keys: ['mod+k'],
      run: () => show(<Palette actions={actions} />),
    },
    { group, label: 'Notices', icon: Bell, run: profile.account && (() => show(<Notices />)) },
    { group, label: 'Undo', icon: Undo2, keys: ['mod+z', 'z'], run: undo },
    { group, label: 'Redo', icon: Redo2, keys: ['mod+shift+z', 'mod+y', 'shift+z'], run: redo },
    {
      group,
      label: 'New list',
      icon: ListPlus,
      keys: ['shift+n'],
      run: () => show(<ListEditor />),
    },
    {
      group,
      label: 'Keyboard shortcuts',
      icon: Keyboard,
      keys: ['?'],
      run: () => show(<ShortcutSheet actions={actions} />),
    },
    ...Object.values(DESTINATIONS).map((destination) => goTo(destination)),
    ...snapshot.lists
      .filter(({ inbox }) => !inbox)
      .map((list) => goTo(destinationOfList(list), 'List')),
    ...snapshot.filters.map(({ name }) => goTo(destinationOfFilter(name), 'Filter')),
    ...snapshot.tags.map(({ name }) => goTo(destinationOfTag(name), 'Tag')),
  ];
  useShortcuts(actions);
}
