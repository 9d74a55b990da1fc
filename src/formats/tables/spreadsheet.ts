import { isUuid } from '../../domain/catalogue/fields.ts';
import { Dates } from '../dates/dates.ts';
import { endWith, subtaskOf, type Ending, type FileContext, type PlainTodo } from '../format.ts';
import { Strays } from '../strays.ts';
import { NoTodos, quoted } from '../unreadable.ts';
import { unguarded } from './cells.ts';
import { parseChoices } from './choices.ts';
import { recognizeAsReleased } from './columns.ts';
import { NOTHING } from './completion.ts';
import { furnitureIn } from './furniture.ts';
import { Layout, listed } from './layout.ts';
import { openTable } from './open.ts';
import { subtasksIn } from './packed-cells.ts';
import type { Row } from './row.ts';
import { todoOfRow } from './sheet-todo.ts';

type Marks = Pick<PlainTodo, 'id' | 'key' | 'identity' | 'asReleased'>;

/** A spreadsheet may have made 7.0 of the id 7. */
const whole = (id: string): string => id.replace(/^(\d+)\.0$/, '$1');

/** What a row's id comes from. It is the same whichever columns the person chooses. */
function marksReader(keys: string[]): (row: Row) => Marks {
  const columns = recognizeAsReleased(keys);
  const keysByName = new Map<string, string>();
  return (row) => {
    const [id = '', title = '', list, named = ''] = (
      ['id', 'title', 'list', 'parent'] as const
    ).map((field) => unguarded(row.get(columns[field])));
    const key = id || title || `line ${row.line}`;
    let parent = NOTHING.test(named) || named === '0' ? undefined : named;
    if (columns.id !== undefined && columns.parent !== undefined) {
      // Asana gives each row an id, and yet names a parent by its title. An id comes first.
      parent &&= keysByName.get(parent) ?? parent;
      if (keysByName.get(title) !== title) keysByName.set(title, key);
      keysByName.set(id, key);
    }
    const identity = row.cells
      .map((cell) => cell.trim())
      .filter(Boolean)
      .join('\n');
    return { id: isUuid(id) ? id : undefined, key, identity, asReleased: { list, parent } };
  };
}

/** Any table whose columns are told by their names, or by the person. */
export function* readSpreadsheet(text: string, context: FileContext): Generator<PlainTodo> {
  const choices = parseChoices(context.columns);
  const { header, rows } = openTable(text, 'csv', context, choices);
  const layout = new Layout(header, choices, context);
  const dates = new Dates(text, context);
  const marksOf = marksReader(header.keys);
  const releasedParent = recognizeAsReleased(header.keys).parent;
  const strays = new Strays(context);
  const unknown = new Map<string, number>();
  const projects = new Map<string | undefined, Ending>();
  let isEmpty = true;

  for (const row of rows) {
    const furniture = furnitureIn(row, layout, isEmpty);
    isEmpty = false;
    if (furniture !== null) {
      const cells = quoted(row.cells.filter((cell) => cell.trim() !== '').join(', '));
      context.warn(row.line, `${cells} looks like a row of ${furniture}, and was left out`);
      continue;
    }
    const todo = Object.assign(todoOfRow(row, layout, dates, context), marksOf(row));
    if (todo.parent === row.get(releasedParent)) todo.parent = todo.asReleased?.parent;
    // Asana's "Blocked By" and Jira's "Parent summary" name a row by its title.
    const names =
      layout.has('parent') || layout.has('blockedBy') ? [...layout.all(row, 'id'), todo.title] : [];
    todo.parent &&= whole(todo.parent);
    todo.aliases = names.map(whole).filter((name) => name !== todo.key);
    const kind = layout.program?.adjust?.(todo, row, context.clock.timeZone);
    if (kind === 'list' && todo.title !== '') {
      context.declareList(row.line, { name: todo.title });
      projects.set(todo.title, todo);
      const due = layout.first(row, 'due');
      strays.add(row.line, layout.first(row, 'description'), due && `project due: ${due}`);
    }
    if (kind !== undefined) continue;
    endWith(todo, projects.get(todo.list));
    for (const { name, value } of layout.cells(row, 'other'))
      if (value.trim() !== '' && !unknown.has(name)) unknown.set(name, row.line);
    yield strays.keptWith(todo);
    for (const { title, isDone } of layout.all(row, 'subtasks').flatMap(subtasksIn))
      yield subtaskOf(todo, title, isDone);
  }
  // Tickoff's own export of no todos is a header alone.
  if (isEmpty && !header.keys.includes('repeatfrom'))
    throw new NoTodos('This is a table with no rows below its header');
  strays.finish();
  context.declareColumns(layout.columns, layout.program?.name);
  const names = [...unknown.keys()].filter((name) => !layout.isChosen(name));
  if (names.length === 0) return;
  const [subject, pronoun] = names.length > 1 ? ['columns', 'they are'] : ['column', 'it is'];
  context.warn(
    Math.min(...unknown.values()),
    `Tickoff has no field for the ${subject} ${listed(names)}, so ${pronoun} kept in the description`,
  );
}
