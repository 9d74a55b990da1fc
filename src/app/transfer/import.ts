import { randomUUID } from 'node:crypto';
import type { FileUsage } from '../../domain/catalogue/attachments.ts';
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
import { receiveFile, releaseFile, usageOf } from '../files/receive.ts';
import type { View } from '../read/view.ts';
import { Turns } from '../turns.ts';
import type { Intent } from '../write/intent.ts';
import { chunksOfTodos } from './chunks.ts';
import { freeListIds, dryRunOf, whatIsNew } from './dry-run.ts';

/** Each may hold a whole file's ids in memory. One account has one turn, so that it cannot take both. */
const ofAll = new Turns(2);
const ofAccount = new Turns(1);

/** Reads and checks a whole file. `list` is where the caller wants everything. */
type ReadFile = (
  clock: Clock,
  list: IncomingList | undefined,
  usage: FileUsage,
) => Promise<Incoming>;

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
  const whole = await read(
    view.clock,
    chosenList(view, options.list),
    await usageOf(app, caller.userId),
  );
  const incoming = await whatIsNew(view, whole);
  const { format, ...foreseen } = await dryRunOf(view, incoming);
  let { created } = foreseen;
  let commandNumber: number | null = null;
  if (!dryRun) {
    const submit: Submit = async (prepare) => {
      const outcome = await app.submit(caller, { command: 'import', group, prepare });
      commandNumber = outcome.commandNumber ?? commandNumber;
    };
    const keep: KeepFiles = (chunk, work) => withFiles(app, caller, incoming, chunk, work);
    created = await store(submit, keep, incoming, onProgress);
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

type KeepFiles = (chunk: IncomingTodo[], work: () => Promise<number>) => Promise<number>;

/** Puts the bytes of the chunk's attachments into the store, where they stay if the work uses them. */
async function withFiles(
  app: App,
  { userId }: Caller,
  { files }: Incoming,
  chunk: IncomingTodo[],
  work: () => Promise<number>,
): Promise<number> {
  const wanted = chunk.flatMap((todo) => todo.files);
  const release = async (): Promise<void> => {
    for (const { facts } of wanted) if (facts) await releaseFile(app.store, facts.fileId);
  };
  try {
    for (const file of wanted) {
      const bytes = files[file.number] ?? new Uint8Array();
      file.facts = await receiveFile(app, userId, [bytes], bytes.length);
    }
    const created = await work();
    await release();
    return created;
  } catch (error) {
    // A commit that got no answer may yet be stored, so then the files stay until their hold runs out.
    if (error instanceof TickoffError && error.status < 500) await release();
    throw error;
  }
}

/** Gives the number of todos added: fewer than in the dry run, if another import has raced this one. */
async function store(
  submit: Submit,
  keepFiles: KeepFiles,
  incoming: Incoming,
  onProgress?: (progress: ImportProgress) => void,
): Promise<number> {
  const total = incoming.todos.length;
  const listIds = await storeLists(submit, incoming);
  let [done, created] = [0, 0];
  try {
    for (const chunk of chunksOfTodos(incoming.todos)) {
      const todos = chunk.map((todo) => todo.unpack());
      created += await keepFiles(todos, () => storeTodos(submit, todos, listIds));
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
    await reader.loadNeeds({ listItems: ['saved-filter', 'section'] });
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
    await reader.loadNeeds({
      listItems: chunk.some(({ section }) => section) ? ['section'] : [],
      people: chunk.some(
        (todo) => todo.assignee ?? todo.attendees?.[0] ?? todo.rotation[0] ?? todo.comments[0],
      ),
    });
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
