import { TickoffError } from '../errors.ts';
import { canEdit, findListToWrite, newInbox, type List } from '../list.ts';
import { isInvitation } from '../membership.ts';
import { todoToChange } from '../same-id.ts';
import { type SavedFilter } from '../kinds/saved-filter.ts';
import { isSame } from '../difference.ts';
import type { Todo } from '../todo.ts';
import type { ColumnField, ImportFormat } from '../transfer.ts';
import type { Draft } from './draft.ts';
import {
  addWithBelongings,
  importSections,
  withNote,
  type Belongings,
  type IncomingSection,
} from './import-belongings.ts';
import { createList } from './lists.ts';
import { findFilter, saveFilter } from './saved-filters.ts';
import { nestingFault } from './tree.ts';

/** A place in an imported file. `file` is the member of an archive. */
export interface Origin {
  file: string | null;
  line: number;
}

export type Remark = Origin & { message: string };

export type IncomingList = Pick<List, 'name'> &
  Partial<Pick<List, 'id' | 'color' | 'order' | 'inbox' | 'discardedAt' | 'extras'>> & {
    /** The caller gave this id, and not the file. */
    isChosen?: boolean;
    sections?: IncomingSection[];
  };

/** A todo whose fields have been checked. */
export interface IncomingTodo extends Origin, Belongings {
  list: IncomingList;
  /** `listId` and `serial` are still empty, and so is `order` if the file has none. */
  fields: Todo;
  warnings: string[];
}

/** A todo that takes little memory until it is unpacked. Unpackings may share their parts. */
export interface PackedTodo extends Pick<Todo, 'id' | 'parentId'> {
  list: IncomingList;
  /** The id that release 1 gave it, if that read its file as another format. */
  formerId?: string | undefined;
  bytes: number;
  unpack(): IncomingTodo;
}

/** All that a file holds. Parents come before their subtasks. */
export interface Incoming {
  format: ImportFormat;
  program: string | null;
  columns: { name: string; field: ColumnField }[];
  lists: IncomingList[];
  filters: (SavedFilter & Origin)[];
  todos: PackedTodo[];
  /** The bytes of its attachments. */
  files: Uint8Array[];
  remarks: Remark[];
}

/** The user's own Inbox takes on the name and the color in the file, unless they have chosen any. */
function importInbox(draft: Draft, { name, color, extras }: IncomingList): string {
  const { inbox } = draft;
  if (isSame(inbox, newInbox(draft.context.userId)))
    draft.patchList(inbox, { name, color, extras });
  return inbox.id;
}

/**
 * Gives each list of a file the id of the user's own by that id or name, or of a new one.
 * `known` are the user's lists, discarded ones too. `freeIds` are those that no list has ever had.
 */
export function importLists(
  draft: Draft,
  incoming: readonly IncomingList[],
  known: readonly List[],
  freeIds: ReadonlySet<string>,
): Map<IncomingList, string> {
  const claimed = new Set(incoming.map(({ id }) => id));
  const choose = (wanted: IncomingList): string => {
    if (wanted.inbox) return importInbox(draft, wanted);
    const pool = wanted.discardedAt ? known.filter((list) => list.discardedAt) : draft.lists;
    const { userId } = draft.context;
    // Anyone who has seen the file can make a list with an id that is in it.
    const isImpostor = (list: List): boolean =>
      list.id === wanted.id && !wanted.isChosen && isInvitation(list, userId);
    const alike = pool.filter((list) => canEdit(list, userId) && !isImpostor(list));
    // Two lists that a file tells apart by id stay two, even if they share a name.
    const unclaimed = alike.filter(({ id }) => wanted.id === undefined || !claimed.has(id));
    const found =
      alike.find(({ id }) => id === wanted.id) ??
      findListToWrite(unclaimed, wanted.name, (list) => draft.standingIn(list));
    if (found !== undefined) return found.id;
    const { id, name, color, order, discardedAt, extras } = wanted;
    const list = createList(draft, { id: id && freeIds.has(id) ? id : undefined, name, color });
    importSections(draft, list.id, wanted.sections);
    draft.patchList(list, { order, discardedAt, extras });
    return list.id;
  };
  return new Map(
    incoming.map((wanted) => {
      const id = choose(wanted);
      importSections(draft, id, wanted.sections);
      if (wanted.id !== undefined) claimed.add(id);
      return [wanted, id];
    }),
  );
}

/** Saves the filters whose names are new. One may name another that comes later. */
export function importFilters(draft: Draft, incoming: Incoming['filters']): Remark[] {
  const isNew = ({ name }: SavedFilter): boolean => findFilter(draft, name) === undefined;
  for (let waiting = incoming.filter(isNew); ;) {
    const refusals: Remark[] = [];
    for (const { name, filter, file, line } of waiting) {
      try {
        saveFilter(draft, { name, filter });
      } catch (error) {
        if (!(error instanceof TickoffError)) throw error;
        const message = `The filter "${name}" (${filter}) was left out: ${error.message}`;
        refusals.push({ file, line, message });
      }
    }
    if (refusals.length === 0 || refusals.length === waiting.length) return refusals;
    waiting = waiting.filter(isNew);
  }
}

/** Adds a todo as its file has it. `warnings` say what could not be so. */
export function importTodo(
  draft: Draft,
  arrival: IncomingTodo,
  listId: string,
): { todo: Todo; warnings: string[] } {
  const { fields } = arrival;
  const serial = draft.context.newSerial();
  const placed = underParent(draft, { ...fields, listId, order: fields.order || serial, serial });
  const { todo, warnings } = addWithBelongings(draft, placed.todo, arrival);
  return { todo, warnings: warnings.concat(placed.warning ?? []) };
}

/** `warning` says why it cannot go there. */
function underParent(draft: Draft, todo: Todo): { todo: Todo; warning?: string } {
  const { listId, parentId } = todo;
  if (parentId === null) return { todo };
  const parent = draft.todoIn(listId, parentId) ?? parentElsewhere(draft, parentId);
  if (parent === undefined) {
    const extras = { ...todo.extras, awaitedParentId: parentId };
    return {
      todo: { ...todo, parentId: null, extras },
      warning: 'Its parent was not found, so it stands alone until that is imported',
    };
  }
  const fault = faultOfParent(draft, todo, parent);
  if (fault === null) return { todo: { ...todo, listId: parent.listId } };
  return {
    todo: withNote({ ...todo, parentId: null }, `Subtask of: ${parent.title}`),
    warning: `It stands alone, because its parent ${fault}`,
  };
}

/** A file's ids can be known to others, so they never lead into a list that is not accepted. */
function parentElsewhere(draft: Draft, id: string): Todo | undefined {
  const { userId } = draft.context;
  const found = draft
    .todosWithId(id)
    .filter(({ listId }) => !isInvitation(draft.list(listId), userId));
  return todoToChange(found, (listId) => draft.list(listId), userId);
}

function faultOfParent(draft: Draft, todo: Todo, parent: Todo): string | null {
  if (!canEdit(draft.list(parent.listId, { evenDiscarded: true }), draft.context.userId))
    return 'is in a list that you may only view';
  if (parent.discardedAt !== null && todo.discardedAt === null) return 'is discarded';
  return nestingFault(draft, todo, { listId: parent.listId, parentId: parent.id });
}

/** Puts subtasks that an earlier file brought under their parents, now that these have arrived. */
export function adoptWaiting(draft: Draft, waiting: readonly Todo[]): void {
  for (const todo of waiting) {
    const { awaitedParentId = '', ...extras } = todo.extras;
    const parent = draft.todoIn(todo.listId, awaitedParentId);
    if (parent !== undefined && faultOfParent(draft, todo, parent) === null)
      draft.patchTodo(todo, { parentId: parent.id, extras });
  }
}
