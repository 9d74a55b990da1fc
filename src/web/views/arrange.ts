// Sorts, groups and folds the rows of any view. Subtasks stay under their parents.
import { dayOf, type Clock } from '../../domain/dates/zone.ts';
import type { ViewSettings } from '../../domain/kinds/view-settings.ts';
import { compareNaturally, compareText } from '../../domain/text/compare.ts';
import { fold } from '../../domain/text/fold.ts';
import { PRIORITIES, type Todo } from '../../domain/todo.ts';
import { inDueOrder } from '../../domain/agenda.ts';
import type { Snapshot } from '../sync/snapshot.ts';
import { PRIORITY_NAMES } from '../todos/priority.ts';
import { longDay } from '../widgets/words.ts';
import { isTodoRow, type Folding, type Row, type TodoRow } from './rows.ts';
import * as say from './wording.ts';

type Sort = NonNullable<ViewSettings['sort']>;
type Grouping = NonNullable<ViewSettings['group']>;

const rankOf = ({ priority }: Todo): number => PRIORITIES.length - PRIORITIES.indexOf(priority);
const SORTS: Record<Sort, (todos: Todo[], clock: Clock) => Todo[]> = {
  order: (todos) => todos.sort((a, b) => compareText(a.order, b.order)),
  dueDate: inDueOrder,
  priority: (todos) => todos.sort((a, b) => rankOf(a) - rankOf(b)),
  title: (todos) =>
    todos
      .map((todo) => ({ todo, key: fold(todo.title) }))
      .sort((a, b) => compareNaturally(a.key, b.key))
      .map(({ todo }) => todo),
  createdAt: (todos) => todos.sort((a, b) => compareText(b.serial, a.serial)),
};

/** Each top todo, with its own row and those of its subtasks. */
function familiesIn(rows: readonly TodoRow[]): Map<Todo, TodoRow[]> {
  const families = new Map<Todo, TodoRow[]>();
  let family: TodoRow[] = [];
  for (const row of rows) {
    if (row.depth === 0) families.set(row.todo, (family = []));
    family.push(row);
  }
  return families;
}

/** Sorts under each heading. */
export function sorted(rows: Row[], sort: Sort, clock: Clock): Row[] {
  let headings = 0;
  const runs = Map.groupBy(rows, (row) => (isTodoRow(row) ? headings : ++headings));
  return [...runs.values()].flatMap((run) => {
    const families = familiesIn(run.filter(isTodoRow));
    const inOrder = SORTS[sort]([...families.keys()], clock);
    return [
      ...run.filter((row) => !isTodoRow(row)),
      ...inOrder.flatMap((todo) => families.get(todo) ?? []),
    ];
  });
}

/** Puts headings of its own in place of the view's. A todo stands once, under its first tag. */
export function grouped(rows: Row[], by: Grouping, snapshot: Snapshot, clock: Clock): Row[] {
  const todoRows = rows
    .filter(isTodoRow)
    .filter(({ isComing }) => !isComing)
    .map((row) => ({ ...row, day: undefined, isRegrouped: true }));
  if (by === 'none') return todoRows;
  const groupOf = (todo: Todo): [key: string, title: string] => {
    if (by === 'priority') return [String(rankOf(todo)), PRIORITY_NAMES[todo.priority]];
    if (by === 'tag')
      return todo.tags[0] ? [`0 ${fold(todo.tags[0])}`, todo.tags[0]] : ['1', say.noTag];
    if (by === 'list') {
      const index = snapshot.lists.findIndex(({ id }) => id === todo.listId);
      return [String(index), snapshot.lists[index]?.name ?? ''];
    }
    const day = todo.dueDate && dayOf(todo.dueDate, clock.timeZone);
    return day ? [`0 ${day}`, longDay(day, clock)] : ['1', say.noDate];
  };
  return [...Map.groupBy(familiesIn(todoRows), ([todo]) => groupOf(todo)[0])]
    .sort(([a], [b]) => compareNaturally(a, b))
    .flatMap(([key, families]): Row[] => [
      { key: `group ${key}`, title: families[0] ? groupOf(families[0][0])[1] : '' },
      ...families.flatMap(([, family]) => family),
    ]);
}

export function withSubtasksFolded(rows: Row[], foldingOf: (id: string) => Folding): Row[] {
  const shown: Row[] = [];
  let hiddenBelow = Infinity;
  rows.forEach((row, index) => {
    if (isTodoRow(row) && row.depth > hiddenBelow) return;
    const next = rows[index + 1];
    const isParent = isTodoRow(row) && next && isTodoRow(next) && next.depth > row.depth;
    const parent = isParent ? { ...row, folding: foldingOf(row.todo.id) } : undefined;
    hiddenBelow = parent?.folding.isOpen === false ? parent.depth : Infinity;
    shown.push(parent ?? row);
  });
  return shown;
}
