import type { View } from '../../app/read/view.ts';
import type { StoredList } from '../../app/store.ts';
import { listPaths, notesOf } from '../../app/caldav/lists.ts';
import { isInvitation } from '../../domain/membership.ts';
import { itemsOfKind } from '../../domain/kinds/items.ts';
import { withOwnSettings } from '../../domain/kinds/list-settings.ts';

/** A list as the caller sees it, with the path segment that they reach it by. */
export interface Collection extends StoredList {
  path: string;
  /** Its `calendar-order`. */
  clientOrder: string | undefined;
}

export type Target =
  | { kind: 'root' | 'principal' | 'home' | 'nothing' }
  /** A place in the home that no list has, or a name in such a place. */
  | { kind: 'vacancy'; path: string; name?: string }
  | { kind: 'list'; collection: Collection }
  | { kind: 'task'; collection: Collection; name: string };

/** Some clients turn an encoded slash into a real one, so a slash in a name counts as the text `%2F`. */
function decodeSegment(segment: string): string {
  try {
    return decodeURIComponent(segment).replaceAll('/', '%2F');
  } catch {
    return segment;
  }
}

/** Clients compare hrefs as text, and leave `@` as it is. */
export function encodeSegment(segment: string): string {
  return /^[\w.@-]*$/.test(segment) ? segment : encodeURIComponent(segment).replaceAll('%40', '@');
}

/** The addresses under `/dav/`, as one caller sees them. */
export class Paths {
  private constructor(
    private readonly view: View,
    readonly prefix: string,
    readonly collections: Collection[],
  ) {}

  static async of(view: View, prefix: string): Promise<Paths> {
    const settings = itemsOfKind(await view.ownItems(), 'list-settings');
    const paths = listPaths(view.lists, view.caller.userId, settings);
    const seen = new Map(withOwnSettings(view.lists, settings).map((list) => [list.id, list]));
    const orders = new Map(settings.map(({ id, clientOrder }) => [id, clientOrder]));
    const collections = view.active.map(({ list, position }) => ({
      list: seen.get(list.id) ?? list,
      position,
      path: paths.get(list.id) ?? list.id,
      clientOrder: orders.get(list.id) ?? notesOf(list).order,
    }));
    return new Paths(view, prefix, collections);
  }

  /** A client would show an invitation by its name alone, as a place to put tasks. It is reached by its address only. */
  get offered(): Collection[] {
    return this.collections.filter(({ list }) => !isInvitation(list, this.view.caller.userId));
  }

  get home(): string {
    return `${this.prefix}/dav/lists/`;
  }

  principal(userId = this.view.caller.userId): string {
    return `${this.prefix}/dav/principals/${userId}/`;
  }

  list({ path }: Collection): string {
    return `${this.home}${encodeSegment(path)}/`;
  }

  task(collection: Collection, name: string): string {
    return this.list(collection) + encodeSegment(name);
  }

  /** For an href or a Destination, which has the prefix and may have a host. */
  resolveHref(href: string): Target {
    const path = href.trim().replace(/^https?:\/\/[^/]*/i, '');
    return this.resolve(
      path.startsWith(`${this.prefix}/dav/`) ? path.slice(this.prefix.length) : path,
    );
  }

  resolve(requested: string): Target {
    const [top = 'dav', area, path, name, ...rest] = requested
      .split('/')
      .filter(Boolean)
      .map(decodeSegment);
    if (top !== 'dav' || rest.length > 0) return { kind: 'nothing' };
    if (area === undefined) return { kind: 'root' };
    if (area === 'principals' && path === this.view.caller.userId && name === undefined) {
      return { kind: 'principal' };
    }
    if (area !== 'lists') return { kind: 'nothing' };
    if (path === undefined) return { kind: 'home' };
    const found = this.collections.find((each) => each.path === path || each.list.id === path);
    if (found === undefined) return { kind: 'vacancy', path, name };
    const collection = { ...found, path };
    return name === undefined ? { kind: 'list', collection } : { kind: 'task', collection, name };
  }
}
