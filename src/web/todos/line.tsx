import type { ComponentProps, MouseEvent, ReactNode } from 'react';
import { statusOf, type Todo } from '../../domain/todo.ts';
import { openTodo } from '../navigation/route.ts';
import { useWorkspace, type Workspace } from '../workspace/context.ts';
import { isOccurrence, type TodoRow } from '../views/rows.ts';
import type { View } from '../views/view.ts';
import { Menu } from '../widgets/menu.tsx';
import { useDrag, type Dragged, type DropTarget } from '../dragging/drag-and-drop.ts';
import { dayTarget, nestUnder, placeBeside, restore, dropOnDay } from './edits.ts';
import { Facts } from './facts.tsx';
import { focusGrid, type Selection } from './selection.ts';
import { TickBox } from './tick-box.tsx';
import { todoActions } from './todo-actions.tsx';
import { ChevronDown, ChevronRight } from 'lucide-react';
import { isOverdue } from '../../domain/agenda.ts';
import { placeInToday } from '../views/today-order.ts';
import { IconButton } from '../widgets/buttons.tsx';
import { LinkedTitle } from './linked-title.tsx';
import * as say from './wording.ts';

const INDENT_PX = 26;
/** Deeper subtasks would leave no room for their titles. */
const DEEPEST_INDENT = 6;

export function rowId({ key }: TodoRow): string {
  return `row-${key}`;
}

function dropsOn(workspace: Workspace, { todo, day }: TodoRow, view: View): DropTarget | undefined {
  const { snapshot } = workspace;
  if (todo.completed) return undefined;
  if (view.ownOrder === 'list') {
    return {
      takes: { todo: 'either' },
      onDrop: ({ ids, side, isOnto }) =>
        isOnto
          ? nestUnder(workspace, snapshot.todos(ids), todo)
          : placeBeside(workspace, snapshot.todos(ids), side, todo),
    };
  }
  if (view.ownOrder === 'today') {
    return {
      takes: { todo: 'beside' },
      onDrop({ ids, side }) {
        const todos = snapshot.todos(ids);
        if (day && todos.some((each) => isOverdue(each, workspace.clock)))
          dropOnDay(workspace, todos, day);
        else placeInToday(workspace, todos, side, todo);
      },
    };
  }
  return day ? dayTarget(workspace, day) : undefined;
}

/** `targets` are the selected todos that go along with the row's own. */
export function draggedBy({ todo }: TodoRow, targets: readonly Todo[]): Dragged {
  return { kind: 'todo', ids: targets.map(({ id }) => id), label: todo.title };
}

interface Props {
  slot: ComponentProps<'div'>;
  row: TodoRow;
  view: View;
  selection: Selection;
}

/** What a click and a right click do, on a row and on a card. */
export function rowHandlers(
  workspace: Workspace,
  row: TodoRow,
  view: View,
  selection: Selection,
): { targets: Todo[] } & Record<'onClick' | 'showMenu', (event: MouseEvent) => void> {
  const { todo } = row;
  const targets = selection.marked.has(row.key) ? selection.targets : [todo];
  const onClick = ({ shiftKey, ctrlKey, metaKey }: MouseEvent): void => {
    if (shiftKey) selection.extendTo(row);
    else if (ctrlKey || metaKey || selection.isSelecting) selection.toggle(row);
    else {
      selection.point(row);
      openTodo(todo.id);
    }
  };
  const showMenu = (event: MouseEvent): void => {
    event.preventDefault();
    event.stopPropagation();
    // A finger that is held down has picked the todo up.
    if (event.currentTarget.matches('[data-drag=held]')) return;
    focusGrid();
    selection.point(row);
    const actions = todoActions(workspace, selection, view, targets);
    workspace.show(
      <Menu title={todo.title} actions={actions} at={[event.clientX, event.clientY]} />,
    );
  };
  return { targets, onClick, showMenu };
}

export function TodoLine({ slot, row, view, selection }: Props): ReactNode {
  const workspace = useWorkspace();
  const { todo } = row;
  const isMarked = selection.marked.has(row.key);
  const isPast = isOccurrence(row) && !row.isComing;
  const isEditable = !isOccurrence(row) && workspace.snapshot.canEdit(todo.listId);
  const { targets, onClick, showMenu } = rowHandlers(workspace, row, view, selection);
  const dragging = useDrag(
    isEditable && todo.discardedAt === null ? draggedBy(row, targets) : undefined,
    dropsOn(workspace, row, view),
  );
  return (
    <div
      {...slot}
      id={rowId(row)}
      className="line"
      aria-selected={isMarked}
      data-cursor={row === selection.cursor || undefined}
      data-status={isPast ? 'completed' : row.isComing ? 'coming' : statusOf(todo)}
      onClick={onClick}
      onContextMenu={isEditable ? showMenu : undefined}
      data-swipe-right={todo.completed ? say.reopen : say.tickOff}
      data-swipe-left={say.reschedule}
      {...dragging}
    >
      <div role="gridcell" style={{ paddingLeft: Math.min(row.depth, DEEPEST_INDENT) * INDENT_PX }}>
        {row.isComing ? (
          <span className="tick coming" role="img" aria-label={say.laterOccurrence} />
        ) : (
          <TickBox todo={todo} isPast={isPast} isInGrid />
        )}
      </div>
      <div role="gridcell" className="line-words">
        <span className="line-title" dir="auto">
          <LinkedTitle title={todo.title} />
        </span>
        <Facts row={row} showsList={view.list === undefined} />
      </div>
      <div role="gridcell" className="line-tools">
        {row.folding && (
          <IconButton
            icon={row.folding.isOpen ? ChevronDown : ChevronRight}
            label={row.folding.isOpen ? say.hideSubtasks : say.showSubtasks}
            tabIndex={-1}
            onMouseDown={(event) => event.preventDefault()}
            onClick={(event) => {
              event.stopPropagation();
              row.folding?.toggle();
            }}
          />
        )}
        {isEditable && todo.discardedAt !== null && (
          <button
            className="link"
            tabIndex={-1}
            onClick={(event) => {
              event.stopPropagation();
              restore(workspace, [todo]);
            }}
          >
            {say.restore}
          </button>
        )}
        {isEditable && todo.discardedAt === null && (
          <button
            className="icon-button more"
            aria-label={say.actions}
            tabIndex={-1}
            onClick={showMenu}
          />
        )}
      </div>
    </div>
  );
}
