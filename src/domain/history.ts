import type { EntryView } from './catalogue/replies.ts';
import type { Clock } from './dates/zone.ts';
import { ITEM_KINDS, type ItemKindName } from './kinds/items.ts';
import { describeTodoChange } from './kinds/todo.ts';
import type { Wording } from './todo-fields.ts';

/** "tick off", "rename list" */
export function describeCommand(command: string): string {
  if (command === 'run-commands') return 'change';
  return command.replace(/^quick-|-todo$/g, '').replaceAll('-', ' ');
}

/** " via Planner", to follow who did it or when. Empty if the person did it themselves. */
export function viaAgent({ agent }: Pick<EntryView, 'agent'>): string {
  return agent ? ` via ${agent.name}` : '';
}

/** The todo that an entry is about, or that its item hangs on. */
export function todoIdOf({ todoId, item }: EntryView): string | null {
  return todoId ?? item?.todoId ?? null;
}

const MOVING_COMMANDS = ['move-todo', 'edit-todo', 'reorder-todo'];

/**
 * A move removes a todo's comments and files from one log and adds them to another. Put into words,
 * that would have the mover delete them, and then write what others wrote.
 */
export function withoutCarriedItems<Shown extends EntryView>(entries: readonly Shown[]): Shown[] {
  const keyOf = (entry: EntryView): string =>
    [entry.listId, entry.userId, entry.commandNumber, todoIdOf(entry)].join();
  const comingsAndGoings = new Set(
    entries.filter(({ kind, before, after }) => kind === 'todo' && !(before && after)).map(keyOf),
  );
  return entries.filter((entry) => {
    const { item, command, at } = entry;
    if (!item?.todoId || item.after?.createdAt === at) return true;
    // The command's name tells even if the todo's own entry is on another page.
    return !MOVING_COMMANDS.includes(command) && !comingsAndGoings.has(keyOf(entry));
  });
}

/** Whether only the entries before it can tell if a move brought its item, as after an undo. */
export function mayBeCarried({ item, at }: EntryView): boolean {
  return Boolean(item?.todoId && item.before === null && item.after?.createdAt !== at);
}

/** What an entry did, in plain words. */
export function describeEntry(
  entry: EntryView,
  clock: Clock,
  listName: string,
  nameOf?: Wording['nameOf'],
  describeWhen?: Wording['describeWhen'],
): string {
  const words = whatHappened(entry, { clock, listName, nameOf, describeWhen });
  return entry.undoes === null || entry.kind === 'list' ? words : `undo: ${words}`;
}

function whatHappened(entry: EntryView, wording: Wording): string {
  const { kind, item, command } = entry;
  if (kind === 'todo') return describeTodoChange(entry, wording);
  if (kind === 'erased') return 'erased for good';
  // A newer server may know kinds that this program does not.
  if (item === null || !(kind in ITEM_KINDS)) return describeCommand(command);
  return ITEM_KINDS[kind as ItemKindName].describe(item.before, item.after, wording);
}
