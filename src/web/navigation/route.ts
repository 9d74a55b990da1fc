import { useMemo, useSyncExternalStore } from 'react';

const PAGES = [
  'inbox',
  'today',
  'upcoming',
  'calendar',
  'assigned',
  'list',
  'tag',
  'filter',
  'search',
  'logbook',
  'discarded',
  'settings',
] as const;
export type Page = (typeof PAGES)[number];

/** `#/list/<id>?todo=<id>`. Routes are in the fragment because the API has the paths. */
export interface Route {
  page: Page;
  /** Which list, tag, filter, search, section or part of the calendar. */
  subject?: string;
  /** The todo in the detail panel. */
  todoId?: string | undefined;
}

export function hrefOf({ page, subject = '', todoId }: Route): string {
  const path = subject === '' ? page : `${page}/${encodeURIComponent(subject.toWellFormed())}`;
  return `#/${path}${todoId === undefined ? '' : `?todo=${todoId}`}`;
}

function decoded(text: string): string {
  try {
    return decodeURIComponent(text);
  } catch {
    return text;
  }
}

export function routeOf(hash: string): Route & { subject: string } {
  const [, name, subject = '', todoId] =
    /^#\/(\w+)(?:\/([^?]*))?(?:\?todo=(.+))?$/.exec(hash) ?? [];
  const page = PAGES.find((known) => known === name);
  return page ? { page, subject: decoded(subject), todoId } : { page: 'today', subject: '' };
}

export function navigate(route: Route, { replace = false } = {}): void {
  const href = hrefOf(route);
  if (href === location.hash) return;
  history[replace ? 'replaceState' : 'pushState'](null, '', href);
  // The browser fires none for this. It also draws in the same frame, as a field's text must.
  dispatchEvent(new Event('hashchange'));
}

/** Opens the detail panel, or with undefined closes it. */
export function openTodo(todoId: string | undefined, options?: { replace: boolean }): void {
  navigate({ ...routeOf(location.hash), todoId }, options);
}

function subscribe(listener: () => void): () => void {
  addEventListener('hashchange', listener);
  return () => removeEventListener('hashchange', listener);
}

export function useHash(): string {
  return useSyncExternalStore(subscribe, () => location.hash);
}

/** The fragment if a reset link or the sign-in provider led here, and else null. */
export function useArrival(): string | null {
  return useSyncExternalStore(subscribe, () =>
    /^#(reset|sso|code)=/.test(location.hash) ? location.hash : null,
  );
}

export function useRoute(): Route & { subject: string } {
  const hash = useHash();
  return useMemo(() => routeOf(hash), [hash]);
}
