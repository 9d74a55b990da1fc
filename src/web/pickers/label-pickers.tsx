import { Flag, Plus, Tag } from 'lucide-react';
import type { ReactNode } from 'react';
import { isSameName } from '../../domain/list.ts';
import { hasTag, uniqueTags } from '../../domain/tags.ts';
import { PRIORITIES, type Todo } from '../../domain/todo.ts';
import { destinationOfList } from '../navigation/destinations.ts';
import type { Action } from '../keyboard/shortcuts.ts';
import { useWorkspace, type Workspace } from '../workspace/context.ts';
import { moveTo, prioritize, tag } from '../todos/edits.ts';
import { PRIORITY_NAMES, priorityColor } from '../todos/priority.ts';
import { Picker, withWords, type Choice } from '../widgets/picker.tsx';
import * as say from './wording.ts';

export function priorityActions(workspace: Workspace, todos: Todo[]): Action[] {
  return PRIORITIES.toReversed().map((priority, index) => ({
    label: PRIORITY_NAMES[priority],
    icon: Flag,
    color: priorityColor(priority),
    keys: [String(index + 1)],
    run: todos.length > 0 ? () => prioritize(workspace, todos, priority) : null,
  }));
}

export function ListPicker({ todos }: { todos: Todo[] }): ReactNode {
  const workspace = useWorkspace();
  const { snapshot } = workspace;
  const lists = snapshot.lists
    .filter(({ id }) => snapshot.canEdit(id))
    .map((list): Choice => {
      const { label, icon, color } = destinationOfList(list);
      const isChecked = todos.every(({ listId }) => listId === list.id);
      return { label, icon, color, isChecked, choose: () => moveTo(workspace, todos, list.id) };
    });
  const choicesFor = (name: string): Choice[] => {
    const found = withWords(lists, name);
    if (name === '' || snapshot.lists.some((list) => isSameName(list.name, name))) return found;
    const choose = (): void => moveTo(workspace, todos, name);
    return [...found, { label: say.newListName(name), icon: Plus, choose }];
  };
  return <Picker title={say.moveToList} placeholder={say.findOrNameList} choicesFor={choicesFor} />;
}

export function TagPicker(props: { todos: Todo[] }): ReactNode {
  const workspace = useWorkspace();
  const { snapshot } = workspace;
  // It stays open, so it must follow its own changes.
  const todos = snapshot.todos(props.todos.map(({ id }) => id));
  const names = uniqueTags([
    ...props.todos.flatMap(({ tags }) => tags),
    ...snapshot.tags.map(({ name }) => name),
    ...todos.flatMap(({ tags }) => tags),
  ]);
  const known = names.map((label): Choice => {
    const isChecked = todos.every(({ tags }) => hasTag(tags, label));
    return { label, icon: Tag, isChecked, choose: () => tag(workspace, todos, label, !isChecked) };
  });
  const choicesFor = (text: string): Choice[] => {
    const name = text.replace(/^@/, '');
    const found = withWords(known, name);
    if (name === '' || hasTag(names, name)) return found;
    const choose = (): void => tag(workspace, todos, name, true);
    return [...found, { label: say.newTagName(name), icon: Plus, choose }];
  };
  return (
    <Picker
      title={say.tags}
      placeholder={say.findOrNameTag}
      noChoice={say.typeNameForYourFirst}
      choicesFor={choicesFor}
      staysOpen
    />
  );
}
