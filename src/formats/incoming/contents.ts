import { isUuid } from '../../domain/catalogue/fields.ts';
import type { Clock } from '../../domain/dates/zone.ts';
import { LIMITS } from '../../domain/limits.ts';
import type {
  Incoming,
  IncomingList,
  IncomingTodo,
  PackedTodo,
  Remark,
} from '../../domain/rules/import.ts';
import { fold, spellingOf } from '../../domain/text/fold.ts';
import { IMPORT_LIMITS } from '../../domain/transfer.ts';
import type { FileContext, PlainTodo, Warning } from '../format.ts';
import type { TimeSlicer } from '../time-slicer.ts';
import { quoted, tooManyTodos, unreadable } from '../unreadable.ts';
import { assigneeOf, commentsOf, rotationOf } from './belongings.ts';
import { breakCircles } from './circles.ts';
import type { Files } from './files.ts';
import { fit } from './fit.ts';
import { Ids, uuidOf } from './ids.ts';
import { Lists, storableName } from './lists.ts';
import { SpooledTodo, type TodoSpool } from './packed.ts';
import { Spool } from './spool.ts';

/** What stays in memory of a todo. The rest waits in the spool, under its number. */
interface Item {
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

type Notes = Pick<FileContext, 'warn' | 'declareList' | 'declareFilter' | 'declareFile'>;

/** Gathers what readers give, then settles ids, lists and links for the file as a whole. */
export class Contents {
  private readonly items: Item[] = [];
  private readonly plains = new Spool<PlainTodo>();
  private readonly itemsByKey = new Map<string, Item>();
  private readonly itemsByAlias = new Map<string, Item>();
  private readonly blockerKeys = new Map<Item, string[]>();
  private readonly listNames = new Set<string>();
  private readonly filters: Incoming['filters'] = [];
  private readonly remarks: Remark[] = [];
  private readonly lists = new Lists(this.remarks);
  private readonly ids = new Ids();

  /** `chosen` is the list that is to take everything. */
  constructor(
    private readonly clock: Clock,
    private readonly slicer: TimeSlicer,
    readonly chosen: IncomingList | undefined,
    private readonly files: Files,
  ) {}

  notesOn(file: string | null): Notes {
    return {
      warn: (line, message) => {
        if (this.remarks.push({ file, line, message }) > IMPORT_LIMITS.todos)
          throw unreadable(
            `More than ${IMPORT_LIMITS.todos} parts of the file are not todos`,
            line,
          );
      },
      declareList: (line, list) => this.lists.add(list, { file, line }),
      declareFile: (path, bytes) => this.files.add(file, path, bytes),
      declareFilter: (line, filter) => {
        if (this.filters.push({ ...filter, file, line }) > LIMITS.savedFilters)
          throw unreadable(`The file has more than ${LIMITS.savedFilters} saved filters`, line);
      },
    };
  }

  add(plain: PlainTodo, file: string | null, formerId?: string): void {
    const item: Item = { file, number: this.plains.put(plain), parent: plain.parent, formerId };
    if (this.items.push(item) > IMPORT_LIMITS.todos) throw tooManyTodos();
    const register = (items: Map<string, Item>, name: string | undefined): void => {
      if (name && !items.has(keyOf(file, name))) items.set(keyOf(file, name), item);
    };
    for (const key of [plain.key, plain.id]) register(this.itemsByKey, key);
    for (const alias of plain.aliases ?? []) register(this.itemsByAlias, alias);
    if (plain.blockers?.length) this.blockerKeys.set(item, [...new Set(plain.blockers)]);
    if (this.listNames.size < 2) this.listNames.add(plain.list ?? '');
  }

  async checked(): Promise<Pick<Incoming, 'lists' | 'filters' | 'todos' | 'files' | 'remarks'>> {
    const ordered: Item[] = [];
    for (const item of this.items) {
      for (const next of this.unplacedLine(item)) ordered.push(this.place(next));
      if (this.slicer.isDue()) await this.slicer.rest();
    }
    const blockers = await this.linkBlockers();
    const spool: TodoSpool = new Spool();
    const todos: PackedTodo[] = [];
    for (const item of ordered) {
      const blockedBy = (blockers.get(item) ?? []).flatMap(({ id }) => id ?? []);
      todos.push(new SpooledTodo(spool, this.check(item, blockedBy), item.formerId));
      if (this.slicer.isDue()) await this.slicer.rest();
    }
    const used = todos.map(({ list }) => list);
    const lists = [...new Set(this.chosen === undefined ? [...this.lists.all, ...used] : used)];
    return {
      lists,
      filters: this.filters,
      todos,
      files: this.files.contents,
      remarks: this.remarks,
    };
  }

  private find(name: string | undefined, file: string | null): Item | undefined {
    if (name === undefined) return undefined;
    return this.itemsByKey.get(keyOf(file, name)) ?? this.itemsByAlias.get(keyOf(file, name));
  }

  private titleOf({ number }: Item): string {
    return this.plains.get(number).title;
  }

  /** The item's ancestors that have no id yet, eldest first, and then the item. */
  private unplacedLine(item: Item): Item[] {
    const line = new Set<Item>();
    for (let next: Item | undefined = item; next && next.id === undefined && !line.has(next);) {
      line.add(next);
      next = this.find(next.parent, next.file);
    }
    return [...line].reverse();
  }

  /** Where several lists are poured into one, their names live on as tags. */
  private withListTag(plain: PlainTodo, list: IncomingList): PlainTodo {
    const own = this.lists.find(plain.list);
    const name = own?.name ?? plain.list?.trim() ?? '';
    const isPoured = this.chosen === undefined || this.listNames.size > 1;
    if (isPoured && !own?.inbox && spellingOf(name) !== spellingOf(list.name))
      plain.tags = [...(plain.tags ?? []), name];
    return plain;
  }

  /** Gives the item its list, its parent and its id. */
  private place(item: Item): Item {
    const { file } = item;
    const plain = this.plains.get(item.number);
    const parent = this.find(plain.parent, file);
    item.parentId = parent?.id ?? null;
    if (plain.parent !== undefined && item.parentId === null) {
      if (parent === undefined && isUuid(plain.parent)) item.parentId = plain.parent.toLowerCase();
      else item.warnings = [lostParent(plain.parent, parent && this.titleOf(parent))];
    }
    item.list =
      parent?.list ??
      this.chosen ??
      this.lists.find(plain.list) ??
      this.lists.add({ name: plain.list?.trim() ?? '' }, { file, line: plain.line });
    const place = plain.asReleased
      ? this.formerPlace(plain.asReleased, file)
      : (item.parentId ?? fold(item.list.name));
    item.id = this.ids.of(this.withListTag(plain, item.list), place);
    return item;
  }

  private formerPlace(
    { list, parent = '' }: NonNullable<PlainTodo['asReleased']>,
    file: string | null,
  ): string {
    const above = this.itemsByKey.get(keyOf(file, parent));
    if (above === undefined && isUuid(parent)) return parent.toLowerCase();
    return (
      above?.id ?? fold(this.chosen?.name ?? (storableName(list ?? '') || this.lists.inbox.name))
    );
  }

  /** What each item waits for: another item, or a todo that may be stored already. */
  private async linkBlockers(): Promise<Map<Pick<Item, 'id'>, Pick<Item, 'id'>[]>> {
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
      if (this.slicer.isDue()) await this.slicer.rest();
    }
    breakCircles(links, (item, other) =>
      leaveOut(item, this.titleOf(other), 'waits for it in turn'),
    );
    return links;
  }

  private check(item: Item, blockedBy: string[]): IncomingTodo {
    const { file, id = '', parentId = null, list = this.lists.inbox } = item;
    const plain = this.withListTag(this.plains.get(item.number), list);
    plain.warnings = [...(plain.warnings ?? []), ...(item.warnings ?? [])];
    const name = parentId === null || plain.sectionId ? plain.section?.trim() : undefined;
    const section = name ? this.lists.addSection(list, { id: plain.sectionId, name }) : undefined;
    if (name && section === undefined) {
      const message = `There is no room for the section ${quoted(name)}`;
      plain.warnings.push({ message, kept: `section: ${name}` });
    }
    const belongings = {
      section,
      files: this.files.of(plain, file),
      assignee: assigneeOf(plain),
      attendees: plain.attendees?.slice(0, LIMITS.membersPerList),
      rotation: rotationOf(plain),
      comments: commentsOf(plain, this.clock.now),
    };
    const { fields, warnings } = fit(plain, { id, parentId }, this.clock);
    return {
      file,
      line: plain.line,
      list,
      fields: { ...fields, blockedBy },
      warnings,
      ...belongings,
    };
  }
}

/** Row numbers and the like hold within one member of an archive, and UUIDs in all. */
function keyOf(file: string | null, name: string): string {
  if (isUuid(name)) return name.toLowerCase();
  // A whole title for each todo would fill the heap.
  return `${file ?? ''}\n${name.length > 64 ? uuidOf(name) : name}`;
}

function lostParent(key: string, title: string | undefined): Warning {
  const fault = title === undefined ? 'is not in the file' : 'is itself or one of its subtasks';
  return {
    message: `It stands alone, because its parent ${quoted(title ?? key)} ${fault}`,
    kept: `Subtask of: ${title ?? key}`,
  };
}
