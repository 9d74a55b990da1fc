import { difference } from '../../domain/difference.ts';
import { roleIn } from '../../domain/list.ts';
import { occurrenceKey, receiveTodo, type Upload } from '../../domain/rules/upload.ts';
import type { Todo } from '../../domain/todo.ts';
import type { StoredTodo } from '../store.ts';
import type { Intent } from '../write/intent.ts';
import type { Reader } from '../write/reader.ts';
import { withName, type Resource } from './resources.ts';
import {
  resourcesIn,
  survey,
  UidConflict,
  type Address,
  loadItemsOfCopies,
} from './todo-intents.ts';
import { versionsOf, type Version } from './versions.ts';

/** What the store has of the task that is uploaded. */
export interface Found {
  /** What is at the address. */
  current: Resource | undefined;
  /** The todo with this id in the list, which may be discarded. */
  own: Resource | undefined;
  versions(): AsyncIterable<Version>;
}

interface UploadRequest extends Address {
  id: string;
  parentId: string | null;
  userId: string;
  /** It has neither If-Match nor If-None-Match, so the client may have missed any change. */
  isUnconditional: boolean;
  /** Throws if a precondition fails. */
  compare(found: Found): Promise<Upload>;
}

/** Where a todo that has left the list is now. A stranger's todo with the same id is not it. */
function movedCopy(reader: Reader, left: Todo, userId: string): StoredTodo | undefined {
  return [...reader.loaded.values()].find(({ todo, gone }) => {
    const list = reader.lists.find(
      ({ id, discardedAt }) => id === todo.listId && discardedAt === null,
    );
    if (gone || todo.id !== left.id || list === undefined) return false;
    return (
      todo.serial === left.serial || (todo.discardedAt === null && roleIn(list, userId) === 'owner')
    );
  });
}

/** The occurrences that were ticked off or skipped lately. */
async function passedOccurrences(
  versions: AsyncIterable<Version>,
): Promise<Set<string | undefined>> {
  const passed = new Set<string | undefined>();
  for await (const { entry } of versions) {
    if (entry.completion?.undone === false || entry.command === 'skip-todo')
      passed.add(occurrenceKey(entry.before ?? {}));
  }
  return passed;
}

export function uploadIntent(request: UploadRequest): Intent {
  const { listId, name, id, parentId, isUnconditional } = request;
  return {
    command: 'upload-todo',
    readsWidely: true,
    async prepare(reader) {
      const { current, own, obstacle } = await survey(reader, request, id);
      await reader.loadFamilies([id]);
      await loadItemsOfCopies(reader, listId, id);
      if (parentId !== null) await reader.loadWithAncestors([parentId]);
      const row = [...reader.loaded.values()].find(
        ({ todo }) => todo.listId === listId && todo.id === id,
      );
      const history = (...rows: (StoredTodo | undefined)[]): Found['versions'] =>
        async function* () {
          for (const each of rows) if (each !== undefined) yield* versionsOf(reader.store, each);
        };

      // An edit of a task that was moved to another list goes there. Without an edit, it is a move back.
      const moved =
        isUnconditional && row?.gone && !obstacle
          ? movedCopy(reader, row.todo, request.userId)
          : undefined;
      const [there] = moved ? await resourcesIn(reader, moved.todo.listId).of([moved.todo]) : [];
      const edit =
        there &&
        (await request.compare({ current: there, own: there, versions: history(moved, row) }));
      const elsewhere = edit?.isVisible ? there : undefined;
      const versions = history(elsewhere && moved, row);
      const upload =
        (elsewhere && edit) ??
        (await request.compare({ current, own: obstacle ? undefined : own, versions }));
      const stored = (elsewhere ?? own)?.todo;
      const passed =
        upload.progress === null ? new Set<string>() : await passedOccurrences(versions());
      const extras = elsewhere ? upload.extras : withName(upload.extras, id, name);
      const isKeptDiscarded =
        isUnconditional && upload.isVisible && stored?.discardedAt !== stored?.extras.withdrawnAt;
      const isBookkeeping =
        !upload.isVisible &&
        stored?.discardedAt === null &&
        difference<Todo>(stored, upload.changed) === null;
      return {
        outsideUndo: isBookkeeping && upload.progress === null && upload.place === undefined,
        decide(draft) {
          draft.authorize(listId, 'editor');
          if (obstacle !== undefined) throw new UidConflict({ listId, name: obstacle.name });
          const key = { listId: stored?.listId ?? listId, id };
          receiveTodo(draft, key, { ...upload, extras }, { passed, restores: !isKeptDiscarded });
        },
      };
    },
  };
}
