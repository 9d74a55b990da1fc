import {
  ArchiveRestore,
  ArrowDown,
  ArrowUp,
  Calendar,
  Check,
  ClipboardCopy,
  CopyPlus,
  Eraser,
  Flag,
  FolderInput,
  IndentDecrease,
  IndentIncrease,
  Lock,
  Plus,
  Repeat,
  RotateCcw,
  Rows3,
  User,
  SkipForward,
  Sun,
  Tag,
  Trash2,
} from 'lucide-react';
import type { ReactNode } from 'react';
import { today } from '../../domain/dates/zone.ts';
import { isRepeating } from '../../domain/repeats/exceptions.ts';
import type { Todo } from '../../domain/todo.ts';
import { DatePicker } from '../pickers/date-picker.tsx';
import { ListPicker, priorityActions, TagPicker } from '../pickers/label-pickers.tsx';
import { RepeatEditor } from '../pickers/repeat-editor.tsx';
import type { Action } from '../keyboard/shortcuts.ts';
import type { TodoRow } from '../views/rows.ts';
import type { Workspace } from '../workspace/context.ts';
import type { View } from '../views/view.ts';
import { Menu } from '../widgets/menu.tsx';
import { copyAsMarkdown } from './copy-markdown.ts';
import * as edits from './edits.ts';
import type { Selection } from './selection.ts';
import { placeInToday } from '../views/today-order.ts';
import { QuickAdd } from './quick-add.tsx';
import { Erasing, AssigneePicker, BlockerPicker, SectionPicker } from '../frame/lazy.ts';
import * as say from './wording.ts';

function arrangingActions(
  workspace: Workspace,
  view: View,
  rows: TodoRow[],
  todos: Todo[],
): Action[] {
  const isToday = view.ownOrder === 'today';
  const [first, last] = [todos[0], todos.at(-1)];
  const neighbor = (todo: Todo | undefined, by: number): Todo | undefined => {
    if (todo === undefined) return undefined;
    const siblings = rows.filter(
      (row) =>
        !row.todo.completed && (isToday ? row.depth === 0 : row.todo.parentId === todo.parentId),
    );
    const index = siblings.findIndex((row) => row.todo === todo);
    return index < 0 ? undefined : siblings[index + by]?.todo;
  };
  const beside = (side: 'before' | 'after', anchor: Todo | undefined): Action['run'] =>
    anchor
      ? () => (isToday ? placeInToday : edits.placeBeside)(workspace, todos, side, anchor)
      : null;
  const above = neighbor(first, -1);
  return [
    {
      label: say.addTodoBelow,
      startsGroup: true,
      icon: Plus,
      keys: ['o'],
      run: last && !isToday ? () => workspace.show(<QuickAdd below={last} />) : null,
    },
    { label: say.moveUp, icon: ArrowUp, keys: ['alt+ArrowUp'], run: beside('before', above) },
    {
      label: say.moveDown,
      icon: ArrowDown,
      keys: ['alt+ArrowDown'],
      run: beside('after', neighbor(last, 1)),
    },
    {
      label: say.makeSubtask,
      icon: IndentIncrease,
      keys: [']'],
      run: above && !isToday ? () => edits.nestUnder(workspace, todos, above) : null,
    },
    {
      label: say.takeOutOfItsParent,
      icon: IndentDecrease,
      keys: ['['],
      run: isToday ? null : beside('after', workspace.snapshot.todo(first?.parentId ?? null)),
    },
  ];
}

export function todoActions(
  workspace: Workspace,
  selection: Selection,
  view: View,
  targets: Todo[],
): Action[] {
  const { show, clock } = workspace;
  const todos = targets.filter(({ discardedAt }) => discardedAt === null);
  const discarded = targets.filter(({ discardedAt }) => discardedAt !== null);
  const mayErase =
    discarded.length > 0 &&
    discarded.every(({ listId }) => workspace.snapshot.roleIn(listId) === 'owner');
  const ifAny = (run: () => void): Action['run'] => (todos.length > 0 ? run : null);
  const pick = (picker: ReactNode): Action['run'] => ifAny(() => show(picker));
  const [only] = todos.length === 1 ? todos : [];
  const areDone = todos.length > 0 && todos.every(({ completed }) => completed);
  const repeating = todos.filter((todo) => isRepeating(todo) && !todo.completed);
  const [listId, otherListId] = new Set(todos.map((todo) => todo.listId));
  const areShared = todos.every(
    (todo) => (workspace.snapshot.list(todo.listId)?.members.length ?? 0) > 1,
  );
  const column = view.board?.find(({ rows }) => rows.some(({ todo }) => todo === todos[0]));
  const priorities = priorityActions(workspace, todos);
  const actions: Action[] = [
    {
      label: areDone ? say.reopen : say.tickOff,
      icon: areDone ? RotateCcw : Check,
      keys: ['e', 'Space'],
      run: ifAny(() => (areDone ? edits.reopen : edits.tickOff)(workspace, todos)),
    },
    {
      label: say.dueDateDots,
      startsGroup: true,
      icon: Calendar,
      keys: ['d'],
      run: pick(<DatePicker todos={todos} />),
    },
    {
      label: say.moveToListDots,
      icon: FolderInput,
      keys: ['m'],
      run: pick(<ListPicker todos={todos} />),
    },
    { label: say.tagsDots, icon: Tag, keys: ['l', '@'], run: pick(<TagPicker todos={todos} />) },
    {
      label: say.priorityDots,
      icon: Flag,
      keys: ['p'],
      run: pick(<Menu title={say.priority} actions={priorities} />),
    },
    {
      label: say.assignToDots,
      icon: User,
      keys: ['a'],
      run: areShared ? pick(<AssigneePicker todos={todos} />) : null,
    },
    {
      label: say.moveToSectionDots,
      icon: Rows3,
      keys: ['shift+m'],
      run:
        listId && otherListId === undefined
          ? pick(<SectionPicker todos={todos} listId={listId} />)
          : null,
    },
    {
      label: say.waitForDots,
      icon: Lock,
      keys: ['w'],
      run: only ? pick(<BlockerPicker todo={only} />) : null,
    },
    {
      label: say.dueToday,
      icon: Sun,
      keys: ['t'],
      run: ifAny(() => edits.setDay(workspace, todos, today(clock))),
    },
    {
      label: say.repeatDots,
      icon: Repeat,
      keys: ['r'],
      run: only ? pick(<RepeatEditor todo={only} />) : null,
    },
    {
      label: say.skipThisOccurrence,
      icon: SkipForward,
      keys: ['s'],
      run: repeating.length > 0 ? () => edits.skip(workspace, repeating) : null,
    },
    ...priorities.map(({ icon, ...byKeyAlone }) => byKeyAlone),
    ...arrangingActions(
      workspace,
      view,
      column?.rows ?? selection.rows,
      view.ownOrder ? todos : [],
    ),
    {
      label: say.duplicate,
      startsGroup: true,
      icon: CopyPlus,
      keys: ['shift+d'],
      run: ifAny(() => edits.duplicate(workspace, todos)),
    },
    {
      label: say.copyAsMarkdown,
      icon: ClipboardCopy,
      keys: ['mod+c'],
      run: targets.length > 0 ? () => copyAsMarkdown(workspace, targets) : null,
    },
    {
      label: say.discard,
      startsGroup: true,
      icon: Trash2,
      keys: ['Delete', 'Backspace'],
      run: ifAny(() => edits.discard(workspace, todos)),
    },
    {
      label: say.restore,
      icon: ArchiveRestore,
      keys: ['u'],
      run: discarded.length > 0 ? () => edits.restore(workspace, discarded) : null,
    },
    {
      label: say.eraseForGoodDots,
      icon: Eraser,
      run: mayErase ? () => show(<Erasing todos={discarded} />) : null,
    },
  ];
  return actions.map((action) => ({ ...action, group: 'selected' }));
}
