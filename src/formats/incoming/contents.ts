import { isUuid } from '../../domain/catalogue/fields.ts';
import type { Clock } from '../../domain/dates/zone.ts';
import { LIMITS } from '../../domain/limits.ts';
import type {
  Incoming,
  IncomingList,
  IncomingTodo,
  Origin,
  PackedTodo,
  Remark,
} from '../../domain/rules/import.ts';
import { cut } from '../../domain/text/length.ts';
import { fold, spellingOf } from '../../domain/text/fold.ts';
import { IMPORT_LIMITS } from '../../domain/transfer.ts';
import type { FileContext, PlainTodo, Warning } from '../format.ts';
import { quoted, unreadable } from '../unreadable.ts';
import { fit, storable } from './fit.ts';
import { Ids } from './ids.ts';
import { SpooledTodo, type TodoSpool } from './packed.ts';
import { Spool } from './spool.ts';
import type { TimeSlicer } from '../time-slicer.ts';

interface Item {
  file: string | null;
  /** Let go once it is checked, so that a large file is not held twice. */
  plain: PlainTodo | null;
  checked?: PackedTodo;
}

/** Gathers what readers give, then settles ids, lists and parents for the file as a whole. */
export class Contents {
  private readonly items: Item[] = [];
  private readonly itemsByKey = new Map<string, Item>();
  private readonly lists = new Map<string, IncomingList>();
  private readonly filters: Incoming['filters'] = [];
  private readonly remarks: Remark[] = [];
  private readonly inbox: IncomingList = { name: 'Inbox', inbox: true };
  private readonly ids = new Ids();

  constructor(
    private readonly clock: Clock,
    private readonly slicer: TimeSlicer,
  ) {}

  notesOn(file: string | null): Pick<FileContext, 'warn' | 'declareList' | 'declareFilter'> {
    return {
      warn: (line, message) => {
        if (this.remarks.push({ file, line, message }) > IMPORT_LIMITS.todos)
          throw unreadable(
            `More than ${IMPORT_LIMITS.todos} parts of the file are not todos`,
            line,
          );
      },
      declareList: (line, list) => this.addList(list, { file, line }),
      declareFilter: (line, filter) => {
        if (this.filters.push({ ...filter, file, line }) > LIMITS.savedFilters)
          throw unreadable(`The file has more than ${LIMITS.savedFilters} saved filters`, line);
      },
    };
  }

  add(plain: PlainTodo, file: string | null): void {
    const item = { file, plain };
    if (this.items.push(item) > IMPORT_LIMITS.todos)
      throw unreadable(`The file has more than ${IMPORT_LIMITS.todos} todos. Split it up`);
    for (const key of [plain.key && keyOf(file, plain.key), plain.id?.toLowerCase()]) {
      if (key && !this.itemsByKey.has(key)) this.itemsByKey.set(key, item);
    }
  }

  async checked(chosen: IncomingList | undefined): Promise<Omit<Incoming, 'format'>> {
    const todos: PackedTodo[] = [];
    const spool: TodoSpool = new Spool();
    // Where several lists are poured into one, their names live on as tags.
    const names = new Set(chosen && this.items.map(({ plain }) => plain?.list ?? ''));
    const tagsLists = chosen === undefined || names.size > 1;
    for (const item of this.items) {
      for (const next of this.uncheckedLine(item)) {
        if (next.plain === null) continue;
        const checked = this.check(next.plain, next.file, chosen, tagsLists);
        todos.push((next.checked = new SpooledTodo(spool, checked)));
        next.plain = null;
        if (this.slicer.isDue()) await this.slicer.rest();
      }
    }
    const used = todos.map(({ list }) => list);
    const lists = [...new Set(chosen === undefined ? [...this.lists.values(), ...used] : used)];
    return { lists, filters: this.filters, todos, remarks: this.remarks };
  }

  /** The item's ancestors that are still to be checked, eldest first, and then the item. */
  private uncheckedLine(item: Item): Item[] {
    const line = new Set<Item>();
    for (let next: Item | undefined = item; next?.plain && !line.has(next);) {
      line.add(next);
      next = this.parentOf(next.plain, next.file);
    }
    return [...line].reverse();
  }

  private parentOf({ parent }: PlainTodo, file: string | null): Item | undefined {
    return parent === undefined ? undefined : this.itemsByKey.get(keyOf(file, parent));
  }

  private check(
    plain: PlainTodo,
    file: string | null,
    chosen: IncomingList | undefined,
    tagsLists: boolean,
  ): IncomingTodo {
    const { line } = plain;
    const parent = this.parentOf(plain, file);
    let parentId = parent?.checked?.id ?? null;
    if (plain.parent !== undefined && parentId === null) {
      if (parent === undefined && isUuid(plain.parent)) parentId = plain.parent.toLowerCase();
      else (plain.warnings ??= []).push(lostParent(plain.parent, parent?.plain?.title));
    }
    const name = plain.list?.trim() ?? '';
    const own = name === '' ? this.inbox : this.lists.get(spellingOf(name));
    const list = parent?.checked?.list ?? chosen ?? own ?? this.addList({ name }, { file, line });
    const ownName = own?.name ?? name;
    if (tagsLists && !own?.inbox && spellingOf(ownName) !== spellingOf(list.name))
      plain.tags = [...(plain.tags ?? []), ownName];
    const id = this.ids.of(plain, parentId ?? fold(list.name));
    const { fields, warnings } = fit(plain, { id, parentId }, this.clock);
    return { file, line, list, fields, warnings };
  }

  private addList(given: IncomingList, origin: Origin): IncomingList {
    const name = cut(storable(given.name).trim(), LIMITS.name).trimEnd() || this.inbox.name;
    if (name !== given.name.trim()) {
      const message = `The list ${quoted(given.name)} is called ${quoted(name)}`;
      this.remarks.push({ ...origin, message });
    }
    const key = given.id ?? spellingOf(given.name.trim());
    const list = this.lists.get(key) ?? { ...given, name };
    if (this.lists.set(key, list).size > LIMITS.listsPerUser * 2) {
      const cause = `The file has more lists than the ${LIMITS.listsPerUser} that you can have. Put everything in one with --list`;
      throw unreadable(cause, origin.line, 'list');
    }
    return list;
  }
}

/** Row numbers and the like hold within one member of an archive, and UUIDs in all. */
function keyOf(file: string | null, name: string): string {
  return isUuid(name) ? name.toLowerCase() : `${file ?? ''}\n${name}`;
}

function lostParent(key: string, title: string | undefined): Warning {
  const fault = title === undefined ? 'is not in the file' : 'is itself or one of its subtasks';
  return {
    message: `It stands alone, because its parent ${quoted(title ?? key)} ${fault}`,
    kept: `Subtask of: ${title ?? key}`,
  };
}
