import { noSuchList, noSuchTodo, TickoffError } from '../../domain/errors.ts';
import { relocateTodo, withdrawTodo, type Preserve } from '../../domain/rules/caldav.ts';
import type { Intent } from '../write/intent.ts';
import type { Reader } from '../write/reader.ts';
import { idInName, Resources, withName, type Resource } from './resources.ts';

export interface Address {
  listId: string;
  name: string;
}

/** Throws to refuse. It sees what is at the address in the state that the command is decided against. */
export type Check = (current: Resource | undefined) => void;

/** The list has this UID under another name, or this name for another UID. */
export class UidConflict extends TickoffError {
  constructor(readonly holder: Address) {
    super('id_taken', `The task "${holder.name}" is in the way: a UID and a name belong together`);
  }
}

export function resourcesIn(reader: Reader, listId: string): Resources {
  if (reader.lists.some(({ id, discardedAt }) => id === listId && discardedAt === null)) {
    return new Resources(reader.store, listId);
  }
  throw noSuchList(listId);
}

/** What is at an address, and what else would keep the todo `id` from being put there. */
export async function survey(
  reader: Reader,
  { listId, name }: Address,
  id: string,
): Promise<{ current?: Resource; own?: Resource; obstacle?: Resource }> {
  const resources = resourcesIn(reader, listId);
  const [current] = await resources.named([name]);
  const loaded = await reader.load([id, idInName(name) ?? id]);
  const involved = await resources.of(loaded.filter((todo) => todo.listId === listId));
  const obstacle = [current, ...involved].find(
    (other) => other?.todo.discardedAt === null && (other.todo.id !== id || other.name !== name),
  );
  return { current, own: involved.find(({ todo }) => todo.id === id), obstacle };
}

async function loadResource(reader: Reader, { listId, name }: Address): Promise<Resource> {
  const [resource] = await resourcesIn(reader, listId).named([name]);
  if (resource === undefined) throw noSuchTodo(name);
  await reader.loadFamilies([resource.todo.id]);
  return resource;
}

/** If the todo is in another list too, this request may be half of a move, which takes its items along. */
export async function loadItemsOfCopies(reader: Reader, listId: string, id: string): Promise<void> {
  if (reader.todos.some((todo) => todo.id === id && todo.listId !== listId))
    await reader.loadItems({ todoIds: [id] });
}

export function deleteIntent(address: Address, check: Check, preserve: Preserve): Intent {
  return {
    command: 'discard-todo',
    readsWidely: true,
    async prepare(reader) {
      const resource = await loadResource(reader, address);
      await loadItemsOfCopies(reader, address.listId, resource.todo.id);
      return {
        decide(draft) {
          draft.authorize(address.listId, 'editor');
          check(resource);
          withdrawTodo(draft, resource.todo, preserve);
        },
      };
    },
  };
}

/** Never overwrites: a name that is taken belongs to another UID. */
export function moveIntent(from: Address, to: Address, check: Check, preserve: Preserve): Intent {
  return {
    command: 'move-todo',
    readsWidely: true,
    async prepare(reader) {
      const resource = await loadResource(reader, from);
      await reader.loadTodoItems();
      const { todo, parent } = resource;
      const { id, extras } = todo;
      if (extras.awaitedParentId) await reader.loadWithAncestors([extras.awaitedParentId]);
      const { current, obstacle = current } = await survey(reader, to, id);
      return {
        decide(draft) {
          for (const { listId } of [from, to]) draft.authorize(listId, 'editor');
          check(resource);
          const isItself = from.listId === to.listId && obstacle?.todo.id === id;
          if (obstacle && !isItself) throw new UidConflict({ ...to, name: obstacle.name });
          const named = withName(preserve(todo, parent), id, to.name);
          relocateTodo(draft, todo, { listId: to.listId, extras: named }, preserve);
        },
      };
    },
  };
}
