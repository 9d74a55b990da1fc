import { setImmediate as nextTurn } from 'node:timers/promises';
import { scanEntries } from '../read/log.ts';
import { scanTodos } from '../read/scan.ts';
import { searchOf } from '../read/todos.ts';
import type { View } from '../read/view.ts';
import { presentTodos } from '../store.ts';
import { Resources, type Resource } from './resources.ts';

/** What is now under some names: a resource, or nothing. */
export type Findings = Map<string, Resource | undefined>;

/** Small enough that other requests hardly wait for one. */
const PAGE = 200;

function resourcesOf(view: View, listId: string): Resources {
  return new Resources(view.store, view.list(listId).id);
}

export async function* scanResources(view: View, listId: string): AsyncGenerator<Resource[]> {
  const resources = resourcesOf(view, listId);
  for await (const page of scanTodos(view, await searchOf(view, { list: listId, status: 'all' }))) {
    yield await resources.of(page);
  }
}

export async function* findResources(
  view: View,
  listId: string,
  names: readonly string[],
): AsyncGenerator<Findings> {
  for (let start = 0; start < names.length; start += PAGE) {
    if (start > 0) await nextTurn();
    const page = names.slice(start, start + PAGE);
    const findings: Findings = new Map(page.map((name) => [name, undefined]));
    for (const found of await resourcesOf(view, listId).named(page))
      findings.set(found.name, found);
    yield findings;
  }
}

export async function findResource(
  view: View,
  listId: string,
  name: string,
): Promise<Resource | undefined> {
  return (await resourcesOf(view, listId).named([name]))[0];
}

/** Each name that changed after the position `from`, up to and with `to`, once. */
export async function* changedResources(
  view: View,
  listId: string,
  from: number,
  to: number,
): AsyncGenerator<Findings> {
  const seen = new Set<string>();
  for await (const entries of scanEntries(view.store, listId, from, to)) {
    const resources = resourcesOf(view, listId);
    const names = (await resources.namesIn(entries)).filter((name) => !seen.has(name));
    for (const name of names) seen.add(name);
    yield* findResources(view, listId, names);
  }
}

/** Those of these todos that are served. */
export async function* resourcesById(
  view: View,
  listId: string,
  ids: readonly string[],
): AsyncGenerator<Findings> {
  for (let start = 0; start < ids.length; start += PAGE) {
    if (start > 0) await nextTurn();
    const rows = await view.store.todosById([listId], ids.slice(start, start + PAGE));
    const served = presentTodos(rows).filter(({ discardedAt }) => discardedAt === null);
    yield new Map((await resourcesOf(view, listId).of(served)).map((found) => [found.name, found]));
  }
}
