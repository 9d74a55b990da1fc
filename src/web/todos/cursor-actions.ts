import { openTodo } from '../navigation/route.ts';
import type { Action } from '../keyboard/shortcuts.ts';
import { focusGrid, type Selection } from './selection.ts';

export const TITLE_FIELD_ID = 'todo-title';

export function cursorActions(selection: Selection, openId: string | undefined): Action[] {
  const { cursor, rows } = selection;
  const move = (by: number, extend = false): Action['run'] =>
    rows.length === 0
      ? null
      : () => {
          const row = selection.step(by, { extend });
          focusGrid();
          if (row && openId !== undefined && !extend) openTodo(row.todo.id, { replace: true });
        };
  const open = (id: string): void => {
    const title = document.getElementById(TITLE_FIELD_ID);
    if (id !== openId || !(title instanceof HTMLTextAreaElement)) return openTodo(id);
    title.focus();
    title.setSelectionRange(title.value.length, title.value.length);
  };
  const stepBack = (): void => {
    if (openId === undefined || selection.isSelecting) selection.clear();
    else openTodo(undefined);
  };
  const actions: Action[] = [
    { label: 'Next todo', keys: ['j', 'ArrowDown'], run: move(1) },
    { label: 'Previous todo', keys: ['k', 'ArrowUp'], run: move(-1) },
    { label: 'First todo', keys: ['Home'], run: move(-Infinity) },
    { label: 'Last todo', keys: ['End'], run: move(Infinity) },
    { label: 'Open, then edit', keys: ['Enter'], run: cursor ? () => open(cursor.todo.id) : null },
    { label: 'Close or deselect', keys: ['Escape'], run: stepBack },
    { label: 'Select', keys: ['x'], run: cursor ? () => selection.toggle(cursor) : null },
    { label: 'Select down', keys: ['shift+ArrowDown', 'shift+j'], run: move(1, true) },
    { label: 'Select up', keys: ['shift+ArrowUp', 'shift+k'], run: move(-1, true) },
    { label: 'Select all', keys: ['mod+a'], run: rows.length > 0 ? selection.markAll : null },
  ];
  return actions.map((action) => ({ ...action, group: 'moving' }));
}
