import { isUuid } from '../../domain/catalogue/fields.ts';
import { LIMITS } from '../../domain/limits.ts';
import type { IncomingList } from '../../domain/rules/import.ts';
import type { PlainTodo, Warning } from '../format.ts';
import type { TimeSlicer } from '../time-slicer.ts';
import { quoted } from '../unreadable.ts';
import { breakCircles } from './circles.ts';
import { uuidOf } from './ids.ts';

/** What stays in memory of a todo. The rest waits in the spool, under its number. */
export interface Item {
  file: string | null;
  number: number;
  parent: string | undefined;
  formerId: string | undefined;
  id?: string;
  parentId?: string | null;
  list?: IncomingList;
  /** What was found amiss with its links to other todos. */
  warnings?: Warning[];
}

/** Row numbers and the like hold within one member of an archive, and UUIDs in all. */
function keyOf(file: string | null, name: string): string {
  if (isUuid(name)) return name.toLowerCase();
  // A whole title for each todo would fill the heap.
  return `${file ?? ''}\n${name.length > 64 ? uuidOf(name) : name}`;
}

/** Finds the todo that another of the file names as its parent, or waits for. */
export class Links {
  private readonly itemsByKey = new Map<string, Item>();
  private readonly itemsByAlias = new Map<string, Item>();
  private readonly blockerKeys = new Map<Item, string[]>();

  add(item: Item, plain: PlainTodo): void {
    const { file } = item;
    const register = (items: Map<string, Item>, name: string | undefined): void => {
      if (name && !items.has(keyOf(file, name))) items.set(keyOf(file, name), item);
    };
    for (const key of [plain.key, plain.id]) register(this.itemsByKey, key);
    for (const alias of plain.aliases ?? []) register(this.itemsByAlias, alias);
    if (plain.blockers?.length) this.blockerKeys.set(item, [...new Set(plain.blockers)]);
  }

  withKey(key: string, file: string | null): Item | undefined {
    return this.itemsByKey.get(keyOf(file, key));
  }

  find(name: string | undefined, file: string | null): Item | undefined {
    if (name === undefined) return undefined;
    return this.withKey(name, file) ?? this.itemsByAlias.get(keyOf(file, name));
  }

  /** What each item waits for: another item, or a todo that may be stored already. */
  async blockers(slicer: TimeSlicer, titleOf: (item: Item) => string): Promise<Map<Item, Item[]>> {
    const links = new Map<Item, Item[]>();
    const leaveOut = (item: Item, name: string, fault: string): void => {
      const message = `It does not wait for ${quoted(name)}, which ${fault}`;
      (item.warnings ??= []).push({ message, kept: `Blocked by: ${name}` });
    };
    for (const [item, keys] of this.blockerKeys) {
      const found = keys.flatMap((key, index): Item | [] => {
        const other =
          this.find(key, item.file) ?? (isUuid(key) && { ...item, id: key.toLowerCase() });
        if (other && index < LIMITS.blockers) return other;
        leaveOut(item, key, other ? 'is one too many' : 'is not in the file');
        return [];
      });
      links.set(item, [...new Set(found)]);
      if (slicer.isDue()) await slicer.rest();
    }
    breakCircles(links, (item, other) => leaveOut(item, titleOf(other), 'waits for it in turn'));
    return links;
  }
}
