import { setImmediate as nextTurn } from 'node:timers/promises';
import { LRUCache } from 'lru-cache';
import { ListOrder } from '../../app/caldav/list-order.ts';
import {
  changedResources,
  resourcesById,
  scanResources,
  type Findings,
} from '../../app/caldav/reads.ts';
import type { Resource } from '../../app/caldav/resources.ts';
import type { View } from '../../app/read/view.ts';
import type { StoredList } from '../../app/store.ts';
import type { Preserve } from '../../domain/rules/caldav.ts';
import { isTasksOrg, type Client } from '../../formats/ical/clients.ts';
import { authorOf } from '../../formats/ical/kept.ts';
import { calendarOf } from '../../formats/ical/render.ts';
import { withSortNumber } from '../../formats/ical/sort-order.ts';
import { serialize, type Component } from '../../formats/ical/syntax.ts';
import { frozenExtras, type Served } from '../../formats/ical/upload.ts';
import { withoutVersion } from '../../formats/ical/versions.ts';
import { ZoneDefinitions } from '../../formats/ical/zone-definitions.ts';
import { etagOf } from '../http/etag.ts';
import { mayHaveAlarms } from '../../formats/ical/render-alarms.ts';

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

type Family = Omit<Resource, 'name'>;

/** Some 40 MB in each of the two caches. */
const MOST_CACHED_MEMBERS = 200_000;
const PAGE = 1000;

/** What a server remembers of the lists that were read lately. It is brought up to date from the log. */
export class MemberCache {
  readonly zones = new ZoneDefinitions();
  readonly listings = new LRUCache<string, Listing>({
    maxSize: MOST_CACHED_MEMBERS,
    sizeCalculation: ({ etags }) => etags.size + 1,
  });
  readonly orders = new LRUCache<string, ListOrder>({
    maxSize: MOST_CACHED_MEMBERS,
    sizeCalculation: ({ size }) => Math.min(size + 1, MOST_CACHED_MEMBERS),
  });
}

/** Turns todos into what one request's client is served. */
export class Members {
  private readonly orders = new Map<string, ListOrder>();

  constructor(
    private readonly cache: MemberCache,
    private readonly view: View,
    readonly client: Required<Client>,
  ) {}

  /** Must come before any task of the list is served, and again after a write to it. */
  async loadOrder({ list, position }: StoredList): Promise<ListOrder> {
    const key = `${this.view.epoch} ${list.id}`;
    const order =
      this.cache.orders.get(key) ?? (await ListOrder.load(this.view, list.id, position));
    await order.catchUp(this.view.store);
    this.cache.orders.set(key, order);
    this.orders.set(list.id, order);
    return order;
  }

  serve(resource: Family): Served {
    return { todo: resource.todo, calendar: this.calendarFor(resource, this.client, 'numbers') };
  }

  private calendarFor(
    { todo, parent }: Family,
    client: Client,
    numbers: 'numbers' | 'announced',
  ): Component {
    const number = this.orders.get(todo.listId)?.[numbers].get(todo.id);
    return withSortNumber(calendarOf(todo, parent, client, this.cache.zones), number);
  }

  /** So that a subtask keeps its ETag, which the client may be about to delete or move it by. */
  readonly preserve: Preserve = (todo, parent) =>
    frozenExtras({
      todo,
      calendar: calendarOf(todo, parent, this.referenceFor({ todo, parent }), this.cache.zones),
    });

  /** A repeat is written differently for some clients. Its one ETag is made from the text for this one. */
  private referenceFor({ todo }: Family): Client {
    const author = authorOf(todo);
    return { ...this.client, name: author === undefined || isTasksOrg(author) ? 'any' : author };
  }

  /** It is made from the text, so a change that no client can see keeps it. */
  etagOf(resource: Family): string {
    const { series } = resource.todo;
    const text = withoutVersion(
      serialize(this.calendarFor(resource, this.referenceFor(resource), 'announced')),
    );
    return etagOf(series === null ? text : text + JSON.stringify(series));
  }

  render(resource: Resource): Required<Member> {
    const { calendar, todo } = this.serve(resource);
    const text = serialize(calendar);
    const order = this.orders.get(todo.listId);
    const isSameForAll =
      order?.numbers.size === order?.announced.size &&
      todo.repeat === null &&
      todo.series === null &&
      !isTasksOrg(this.client.name);
    return {
      name: resource.name,
      etag: isSameForAll ? etagOf(withoutVersion(text)) : this.etagOf(resource),
      content: { calendar, text, updatedAt: todo.updatedAt },
    };
  }

  /** The tasks whose sort number has changed since `position`, because others were placed near them. */
  async *renumbered({ list }: StoredList, position: number): AsyncGenerator<Findings> {
    const ids = (await this.orders.get(list.id)?.renumberedSince(this.view.store, position)) ?? [];
    yield* resourcesById(this.view, list.id, ids);
  }

  /** The tasks whose alarms may be news to a client that has synced under other settings, or with release 1. */
  async *withNewAlarms({ list }: StoredList, known: KnownAlarms): AsyncGenerator<Findings> {
    if (known === 'present') return;
    const textFor = (resource: Resource, client: Client): string =>
      serialize(calendarOf(resource.todo, resource.parent, client, this.cache.zones));
    const isNews = (resource: Resource): boolean =>
      known === 'other' ||
      resource.todo.reminders !== null ||
      textFor(resource, this.client) !== textFor(resource, { ...this.client, ringing: undefined });
    for await (const page of scanResources(this.view, list.id)) {
      const news = page.filter((resource) => mayHaveAlarms(resource.todo) && isNews(resource));
      yield new Map(news.map((found) => [found.name, found]));
    }
  }

  async *all(stored: StoredList, withContent: boolean): AsyncGenerator<Member[]> {
    if (withContent) {
      for await (const page of scanResources(this.view, stored.list.id))
        yield page.map((each) => this.render(each));
      return;
    }
    let page: Member[] = [];
    for (const [name, etag] of await this.etagsOf(stored)) {
      if (page.push({ name, etag }) < PAGE) continue;
      yield page;
      page = [];
      await nextTurn();
    }
    yield page;
  }

  /** What is read is never older than `position`, so catching up from there misses nothing. */
  private async etagsOf(stored: StoredList): Promise<Listing['etags']> {
    const { list, position } = stored;
    const key = [
      this.view.epoch,
      list.id,
      this.view.caller.userId,
      this.client.timeZone,
      this.client.ringing.since,
    ].join();
    const known = this.cache.listings.get(key);
    if (known !== undefined && known.position >= position) return known.etags;
    const etags = new Map(known?.etags);
    if (known === undefined) {
      for await (const page of scanResources(this.view, list.id)) {
        for (const resource of page) etags.set(resource.name, this.etagOf(resource));
      }
    } else {
      const changed = changedResources(this.view, list.id, known.position, position);
      for (const source of [changed, this.renumbered(stored, known.position)]) {
        for await (const findings of source) {
          for (const [name, found] of findings) {
            if (found === undefined) etags.delete(name);
            else etags.set(name, this.etagOf(found));
          }
        }
      }
    }
    this.cache.listings.set(key, { position, etags });
    return etags;
  }
}

/** Which alarms the client was last served: today's, those of other settings, or none of ours. */
export type KnownAlarms = 'present' | 'other' | 'none';
