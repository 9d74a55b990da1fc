import type { Attached } from '../../domain/catalogue/attachments.ts';
import type { Change } from '../../domain/log.ts';
import { requireRoom } from '../../domain/rules/attachments.ts';
import type { Todo } from '../../domain/todo.ts';
import { newId } from '../sync/ids.ts';
import { isRefusal } from '../sync/server.ts';
import type { Store } from '../sync/store.ts';
import { sentenceOf } from '../widgets/words.ts';
import type { Workspace } from '../workspace/context.ts';
import * as say from './wording.ts';

const LONGEST_RETRY_MS = 30_000;

export interface Upload {
  /** Also its idempotency key. */
  key: string;
  todo: Todo;
  file: File;
  cancel: AbortController;
  /** The server could not be reached, and will be tried again. */
  isWaiting?: boolean;
  refusal?: string;
}

function pause(milliseconds: number): Promise<void> {
  return new Promise((resolve) => {
    setTimeout(resolve, milliseconds);
    addEventListener('online', () => resolve(), { once: true });
  });
}

/** Sends files one at a time. They wait in this tab while it is offline, whichever todo is open. */
export class Uploads {
  private static readonly byStore = new WeakMap<Store, Uploads>();
  all: Upload[] = [];
  private readonly listeners = new Set<() => void>();
  private turns = Promise.resolve();

  private constructor() {
    addEventListener('beforeunload', (event) => {
      if (this.all.some(({ refusal }) => refusal === undefined)) event.preventDefault();
    });
  }

  static of(store: Store): Uploads {
    const uploads = Uploads.byStore.get(store) ?? new Uploads();
    Uploads.byStore.set(store, uploads);
    return uploads;
  }

  readonly subscribe = (listener: () => void): (() => void) => {
    this.listeners.add(listener);
    return () => this.listeners.delete(listener);
  };

  add(workspace: Workspace, todo: Todo, files: Iterable<File>): void {
    for (const file of files) {
      const upload = { key: newId(), todo, file, cancel: new AbortController() };
      this.publish([...this.all, upload]);
      this.turns = this.turns.then(() => this.sendUntilAnswered(workspace, upload));
    }
  }

  remove({ key, cancel }: Upload): void {
    cancel.abort();
    this.publish(this.all.filter((other) => other.key !== key));
  }

  private async sendUntilAnswered(workspace: Workspace, upload: Upload): Promise<void> {
    const { auth, store, notify } = workspace;
    // Whoever signs in next must not send the last person's files.
    const isWanted = (): boolean =>
      !upload.cancel.signal.aborted &&
      auth.phase.kind === 'signed-in' &&
      auth.phase.store === store;
    for (let tries = 0; isWanted(); tries++) {
      try {
        await send(workspace, upload);
        break;
      } catch (error) {
        if (!isWanted()) break;
        if (isRefusal(error) || error instanceof DOMException) {
          const refusal = isRefusal(error) ? sentenceOf(error) : say.askItCannotBeRead;
          notify({ text: say.couldNotAttach(upload.file.name), isError: true });
          this.change(upload, { isWaiting: false, refusal });
          return;
        }
        this.change(upload, { isWaiting: true });
        await pause(Math.min(LONGEST_RETRY_MS, 1000 * 2 ** tries));
        this.change(upload, { isWaiting: false });
      }
    }
    this.remove(upload);
  }

  private change({ key }: Upload, fields: Partial<Upload>): void {
    this.publish(this.all.map((each) => (each.key === key ? { ...each, ...fields } : each)));
  }

  private publish(all: Upload[]): void {
    this.all = all;
    for (const listener of this.listeners) listener();
  }
}

async function send(workspace: Workspace, { key, todo, file, cancel }: Upload): Promise<void> {
  const { client, link, store } = workspace;
  // To `fetch`, a folder or a file that has gone looks like a network that is down.
  await file.slice(0, 1).arrayBuffer();
  // A browser reads no answer until it has sent the whole file.
  requireRoom(file.size, await client.attachments.usage());
  // The todo may itself still be on its way, or have moved while the file waited.
  await link.sync();
  const isStillThere = store.replica.todo(todo.listId, todo.id) !== undefined;
  const attached = await client.attachments.upload(isStillThere ? todo : { id: todo.id }, file, {
    fileName: file.name,
    idempotencyKey: key,
    signal: cancel.signal,
  });
  await link.sync();
  await offerUndo(workspace, key, attached);
}

/** Joins the edits made here as one that the server has already, so that it is undone like them. */
async function offerUndo(workspace: Workspace, key: string, attached: Attached): Promise<void> {
  const { store, clock, notify } = workspace;
  const { listId, todoId, id: itemId, fileName } = attached.attachment;
  const changes: Change[] = [
    { kind: 'attachment', listId, todoId, itemId, before: null, after: {} },
  ];
  const label = say.attachedFileName(fileName);
  const commandNumber = attached.commandNumber ?? undefined;
  await store.device.add({
    key,
    label,
    clock,
    steps: [],
    changes,
    commandNumber,
    stage: 'settled',
  });
  await store.refresh();
  notify({ text: label, editKey: key });
}
