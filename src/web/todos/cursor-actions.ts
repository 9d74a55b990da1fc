import { openTodo } from '../navigation/route.ts';
import type { Action } from '../keyboard/shortcuts.ts';
import { focusGrid, type Selection } from './selection.ts';
import * as say from './wording.ts';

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
    { label: say.nextTodo, keys: ['j', 'ArrowDown'], run: move(1) },
    { label: say.previousTodo, keys: ['k', 'ArrowUp'], run: move(-1) },
    { label: say.firstTodo, keys: ['Home'], run: move(-Infinity) },
    { label: say.lastTodo, keys: ['End'], run: move(Infinity) },
    { label: say.openThenEdit, keys: ['Enter'], run: cursor ? () => open(cursor.todo.id) : null },
    { label: say.closeOrDeselect, keys: ['Escape'], run: stepBack },
    { label: say.select, keys: ['x'], run: cursor ? () => selection.toggle(cursor) : null },
    { label: say.selectDown, keys: ['shift+ArrowDown', 'shift+j'], run: move(1, true) },
    { label: say.selectUp, keys: ['shift+ArrowUp', 'shift+k'], run: move(-1, true) },
    { label: say.selectAll, keys: ['mod+a'], run: rows.length > 0 ? selection.markAll : null },
  ];
  return actions.map((action) => ({ ...action, group: 'moving' }));
}
