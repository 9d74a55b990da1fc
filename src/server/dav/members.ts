import { setImmediate as nextTurn } from 'node:timers/promises';
import { LRUCache } from 'lru-cache';
import type { View } from '../../app/read/view.ts';
import type { StoredList } from '../../app/store.ts';
import { changedResources, scanResources } from '../../app/caldav/reads.ts';
import type { Resource } from '../../app/caldav/resources.ts';
import type { Preserve } from '../../domain/rules/caldav.ts';
import { calendarOf } from '../../formats/ical/render.ts';
import { serialize, type Component } from '../../formats/ical/syntax.ts';
import { frozenExtras, type Served } from '../../formats/ical/upload.ts';
import { ZoneDefinitions } from '../../formats/ical/zone-definitions.ts';
import { etagOf } from '../http/etag.ts';

/** A task in a list. One that comes from a listing has no content. */
export interface Member {
  name: string;
  etag: string;
  content?: Content;
}

export interface Content {
  calendar: Component;
  text: string;
  updatedAt: string;
}

interface Listing {
  position: number;
  /** By name. */
  etags: ReadonlyMap<string, string>;
}

/** Some 40 MB. */
const MOST_CACHED_MEMBERS = 200_000;
const PAGE = 1000;

/** Turns todos into what is served, and remembers the ETags of the lists that were listed lately. */
export class Members {
  private readonly zones = new ZoneDefinitions();
  private readonly listings = new LRUCache<string, Listing>({
    maxSize: MOST_CACHED_MEMBERS,
    sizeCalculation: ({ etags }) => etags.size + 1,
  });

  serve({ todo, parent }: Omit<Resource, 'name'>): Served {
    return { todo, calendar: calendarOf(todo, parent, this.zones) };
  }

  /** So that a subtask keeps its ETag, which the client may be about to delete or move it by. */
  readonly preserve: Preserve = (todo, parent) => frozenExtras(this.serve({ todo, parent }));

  /** The ETag is of the bytes, so a change that no client can see, such as reordering, keeps it. */
  render(resource: Resource): Required<Member> {
    const { calendar, todo } = this.serve(resource);
    const text = serialize(calendar);
    return {
      name: resource.name,
      etag: etagOf(text),
      content: { calendar, text, updatedAt: todo.updatedAt },
    };
  }

  async *all(view: View, stored: StoredList, withContent: boolean): AsyncGenerator<Member[]> {
    if (withContent) {
      for await (const page of scanResources(view, stored.list.id))
        yield page.map((each) => this.render(each));
      return;
    }
    let page: Member[] = [];
    for (const [name, etag] of await this.etagsOf(view, stored)) {
      if (page.push({ name, etag }) < PAGE) continue;
      yield page;
      page = [];
      await nextTurn();
    }
    yield page;
  }

  /** What is read is never older than `position`, so catching up from there misses nothing. */
  private async etagsOf(view: View, { list, position }: StoredList): Promise<Listing['etags']> {
    const key = `${view.epoch} ${list.id}`;
    const known = this.listings.get(key);
    if (known !== undefined && known.position >= position) return known.etags;
    const etags = new Map(known?.etags);
    if (known === undefined) {
      for await (const page of this.all(view, { list, position }, true)) {
        for (const { name, etag } of page) etags.set(name, etag);
      }
    } else {
      for await (const findings of changedResources(view, list.id, known.position, position)) {
        for (const [name, found] of findings) {
          if (found === undefined) etags.delete(name);
          else etags.set(name, this.render(found).etag);
        }
      }
    }
    this.listings.set(key, { position, etags });
    return etags;
  }
}
