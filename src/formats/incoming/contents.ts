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
import type { Files } from './files.ts';
import { fit } from './fit.ts';
import { Ids } from './ids.ts';
import { Links, type Item } from './links.ts';
import { Lists, storableName } from './lists.ts';
import { SpooledTodo, type TodoSpool } from './packed.ts';
import { Spool } from './spool.ts';

type Notes = Pick<FileContext, 'warn' | 'declareList' | 'declareFilter' | 'declareFile'>;

/** Gathers what readers give, then settles ids, lists and links for the file as a whole. */
export class Contents {
  private readonly items: Item[] = [];
  private readonly plains: Spool<PlainTodo>;
  private readonly links = new Links();
  private readonly listNames = new Set<string>();
  private readonly filters: Incoming['filters'] = [];
  private readonly remarks: Remark[] = [];
  private readonly lists = new Lists(this.remarks);
  private readonly ids = new Ids();

  /** `chosen` is the list that is to take everything. `mostInHeap` todos need not be packed. */
  constructor(
    private readonly clock: Clock,
    private readonly slicer: TimeSlicer,
    readonly chosen: IncomingList | undefined,
    private readonly files: Files,
    private readonly mostInHeap: number,
  ) {
    this.plains = new Spool(mostInHeap);
  }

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
    this.links.add(item, plain);
    if (this.listNames.size < 2) this.listNames.add(plain.list ?? '');
  }

  async checked(): Promise<Pick<Incoming, 'lists' | 'filters' | 'todos' | 'files' | 'remarks'>> {
    const ordered: Item[] = [];
    for (const item of this.items) {
      for (const next of this.unplacedLine(item)) ordered.push(this.place(next));
      if (this.slicer.isDue()) await this.slicer.rest();
    }
    const blockers = await this.links.blockers(this.slicer, (item) => this.titleOf(item));
    const spool: TodoSpool = new Spool(this.mostInHeap);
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

  private titleOf({ number }: Item): string {
    return this.plains.get(number).title;
  }

  /** The item's ancestors that have no id yet, eldest first, and then the item. */
  private unplacedLine(item: Item): Item[] {
    const line = new Set<Item>();
    for (let next: Item | undefined = item; next && next.id === undefined && !line.has(next);) {
      line.add(next);
      next = this.links.find(next.parent, next.file);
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
    const parent = this.links.find(plain.parent, file);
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
    const above = this.links.withKey(parent, file);
    if (above === undefined && isUuid(parent)) return parent.toLowerCase();
    return (
      above?.id ?? fold(this.chosen?.name ?? (storableName(list ?? '') || this.lists.inbox.name))
    );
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

function lostParent(key: string, title: string | undefined): Warning {
  const fault = title === undefined ? 'is not in the file' : 'is itself or one of its subtasks';
  return {
    message: `It stands alone, because its parent ${quoted(title ?? key)} ${fault}`,
    kept: `Subtask of: ${title ?? key}`,
  };
}
