import type { Item } from '../domain/kinds/items.ts';
import type { List } from '../domain/list.ts';
import { readersOf } from '../domain/membership.ts';
import { itemsInList, upgradeList } from '../domain/upgrade.ts';

/** Tells whoever runs Tickoff how an upgrade is going, a line at a time. */
export type Report = (line: string) => void;

/** How many lists a migration holds in memory. */
export const LISTS_AT_ONCE = 200;

/** Says what is happening, unless the store is new or up to date. */
export class MigrationProgress {
  private readonly report: Report;
  private listsDone = 0;

  constructor(
    location: string,
    from: number,
    private readonly to: number,
    report?: Report,
  ) {
    this.report = report && from > 0 && from < to ? report : () => undefined;
    this.report(`Upgrading ${location} from format ${from} to format ${to}.`);
  }

  step(what: string): void {
    this.report(`Upgrading: ${what}.`);
  }

  lists(count: number, total: number): void {
    this.step(`${(this.listsDone += count)} of ${total} lists`);
  }

  end(): void {
    this.report(`Upgraded to format ${this.to}.`);
  }
}

/**
 * All that the migration to format 2 rewrites: a list gives up its saved filters, and a discarded one
 * is found for its owner alone. Todos and entries are upgraded as they are read, so the migration
 * takes no longer with years of them.
 */
export function splitList(json: string): { json: string; items: Item[]; readers: string[] } {
  const list = JSON.parse(json) as List;
  return {
    json: JSON.stringify(upgradeList(list)),
    items: itemsInList(list),
    readers: readersOf(list),
  };
}
