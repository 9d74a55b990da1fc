import { randomUUID } from 'node:crypto';
import type {
  ImportOptions,
  ImportProgress,
  ImportReport,
} from '../../domain/catalogue/transfer.ts';
import type { Clock } from '../../domain/dates/zone.ts';
import { TickoffError } from '../../domain/errors.ts';
import { isUuid } from '../../domain/catalogue/fields.ts';
import { findListToWrite } from '../../domain/list.ts';
import {
  adoptWaiting,
  importFilters,
  importLists,
  importTodo,
  type Incoming,
  type IncomingList,
  type IncomingTodo,
} from '../../domain/rules/import.ts';
import type { App } from '../app.ts';
import { authorize, requireWriteAccess, type Caller } from '../caller.ts';
import type { View } from '../read/view.ts';
import { Turns } from '../turns.ts';
import type { Intent } from '../write/intent.ts';
import { chunksOfTodos } from './chunks.ts';
import { freeListIds, dryRunOf, whatIsNew } from './dry-run.ts';

/** Each may hold a whole file's ids in memory. One account has one turn, so that it cannot take both. */
const ofAll = new Turns(2);
const ofAccount = new Turns(1);

/** Reads and checks a whole file. `list` is where the caller wants everything. */
type ReadFile = (clock: Clock, list: IncomingList | undefined) => Promise<Incoming>;

/** Waits for its turn. */
export function importFile(...request: Parameters<typeof runImport>): Promise<ImportReport> {
  const [, { userId }] = request;
  return ofAccount.run(userId, () => ofAll.run('', () => runImport(...request)));
}

async function runImport(
  app: App,
  caller: Caller,
  read: ReadFile,
  options: ImportOptions,
  onProgress?: (progress: ImportProgress) => void,
): Promise<ImportReport> {
  const { dryRun = false, group = randomUUID(), timeZone = caller.timeZone } = options;
  requireWriteAccess(caller);
  const view = await app.view({ ...caller, timeZone });
  const whole = await read(view.clock, chosenList(view, options.list));
  const incoming = await whatIsNew(view, whole);
  const { format, ...foreseen } = await dryRunOf(view, incoming);
  let { created } = foreseen;
  let commandNumber: number | null = null;
  if (!dryRun) {
    const submit: Submit = async (prepare) => {
      const outcome = await app.submit(caller, { command: 'import', group, prepare });
      commandNumber = outcome.commandNumber ?? commandNumber;
    };
    created = await store(submit, incoming, onProgress);
  }
  const existing = whole.todos.length - created;
  return { format, dryRun, commandNumber, ...foreseen, created, existing };
}

function chosenList(view: View, idOrName: string | undefined): IncomingList | undefined {
  if (idOrName === undefined) return undefined;
  const list = isUuid(idOrName)
    ? view.list(idOrName)
    : findListToWrite(view.lists, idOrName, (named) => view.standingIn(named));
  if (list === undefined) return { name: idOrName };
  authorize(view.caller, list, 'editor');
  return { id: list.id, name: list.name, inbox: list.inbox, isChosen: true };
}

type Submit = (prepare: Intent['prepare']) => Promise<unknown>;

/** Gives the number of todos added: fewer than in the dry run, if another import has raced this one. */
async function store(
  submit: Submit,
  incoming: Incoming,
  onProgress?: (progress: ImportProgress) => void,
): Promise<number> {
  const total = incoming.todos.length;
  const listIds = await storeLists(submit, incoming);
  let [done, created] = [0, 0];
  try {
    for (const chunk of chunksOfTodos(incoming.todos)) {
      created += await storeTodos(
        submit,
        chunk.map((todo) => todo.unpack()),
        listIds,
      );
      done += chunk.length;
      onProgress?.({ done, total });
    }
  } catch (error) {
    if (!(error instanceof TickoffError) || done === 0) throw error;
    const advice = `${done} of ${total} todos were imported. Import the file again for the rest, or undo`;
    throw new TickoffError(error.code, `${error.message}. ${advice}`, { cause: error });
  }
  return created;
}

async function storeLists(submit: Submit, incoming: Incoming): Promise<Map<IncomingList, string>> {
  let listIds = new Map<IncomingList, string>();
  await submit(async (reader) => {
    await reader.loadNeeds({ listItems: ['saved-filter'] });
    const freeIds = await freeListIds(reader.store, incoming.lists);
    return {
      decide(draft) {
        listIds = importLists(draft, incoming.lists, reader.lists, freeIds);
        importFilters(draft, incoming.filters);
      },
    };
  });
  return listIds;
}

async function storeTodos(
  submit: Submit,
  chunk: readonly IncomingTodo[],
  listIds: ReadonlyMap<IncomingList, string>,
): Promise<number> {
  let created = 0;
  await submit(async (reader) => {
    await reader.loadFamilies(chunk.map(({ fields }) => fields.id));
    await reader.loadWithAncestors(chunk.flatMap(({ fields }) => fields.parentId ?? []));
    const stored = reader.todos;
    const storedIds = new Set(stored.map(({ id }) => id));
    return {
      decide(draft) {
        created = 0;
        for (const todo of chunk) {
          const [{ id }, listId] = [todo.fields, listIds.get(todo.list) ?? ''];
          if (storedIds.has(id) && (draft.todoIn(listId, id) ?? draft.todosWithId(id)[0])) continue;
          importTodo(draft, todo, listId);
          created++;
        }
        adoptWaiting(draft, stored);
      },
    };
  });
  return created;
}
