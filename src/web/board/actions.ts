import { ArrowLeft, ArrowRight } from 'lucide-react';
import type { Todo } from '../../domain/todo.ts';
import type { Action } from '../keyboard/shortcuts.ts';
import { moveToSection, placeBeside } from '../todos/edits.ts';
import { focusGrid, type Selection } from '../todos/selection.ts';
import type { Column } from '../views/sections.ts';
import type { View } from '../views/view.ts';
import type { Workspace } from '../workspace/context.ts';
import * as say from './wording.ts';

/** Puts cards into a column, before the one at `index`, or last if there is none. */
export function placeInColumn(
  workspace: Workspace,
  todos: readonly Todo[],
  { section, rows }: Column,
  index: number,
): void {
  const staying = (from: Column['rows']): Todo[] =>
    from.map(({ todo }) => todo).filter((todo) => !todos.includes(todo));
  const [next] = staying(rows.slice(index));
  const anchor = next ?? staying(rows).at(-1);
  if (anchor === undefined) moveToSection(workspace, todos, section);
  else placeBeside(workspace, todos, next ? 'before' : 'after', anchor);
}

/** What a board adds to the keys of a list. */
export function boardActions(
  workspace: Workspace,
  { board, canAdd }: View,
  selection: Selection,
): Action[] {
  if (board === undefined) return [];
  const { cursor, targets } = selection;
  const at = board.findIndex(({ rows }) => cursor && rows.includes(cursor));
  const index = cursor ? (board[at]?.rows.indexOf(cursor) ?? 0) : 0;
  const point = (beyond: Column[]) => (): void => {
    const { rows = [] } = beyond.find((column) => column.rows.length > 0) ?? {};
    const row = rows[index] ?? rows.at(-1);
    if (row) selection.point(row);
    focusGrid();
  };
  // It runs at the board's edge too, or the browser would take Alt+Left for Back.
  const move = (by: number): Action['run'] =>
    !canAdd || targets.length === 0
      ? null
      : () => {
          const column = board[at + by];
          if (column) placeInColumn(workspace, targets, column, index);
        };
  return [
    {
      group: 'moving',
      label: say.previousColumn,
      keys: ['ArrowLeft'],
      run: point(board.slice(0, Math.max(at, 0)).reverse()),
    },
    {
      group: 'moving',
      label: say.nextColumn,
      keys: ['ArrowRight'],
      run: point(board.slice(at + 1)),
    },
    {
      group: 'selected',
      label: say.moveLeft,
      icon: ArrowLeft,
      keys: ['alt+ArrowLeft'],
      run: move(-1),
    },
    {
      group: 'selected',
      label: say.moveRight,
      icon: ArrowRight,
      keys: ['alt+ArrowRight'],
      run: move(1),
    },
  ];
}
