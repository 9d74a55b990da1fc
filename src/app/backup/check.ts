import { itemAfter, keyOfChange } from '../../domain/kinds/item.ts';
import { itemKey, type Item } from '../../domain/kinds/items.ts';
import type { List } from '../../domain/list.ts';
import { itemChangesOf, type Entry } from '../../domain/log.ts';
import { listAfter } from '../../domain/kinds/list.ts';
import { todoAfter } from '../../domain/kinds/todo.ts';
import { isSame } from '../../domain/difference.ts';
import type { Receipt, Store, StoredList, StoredTodo } from '../store.ts';
import { FileCheck } from './check-files.ts';
import { counted, emptyTally, type Progress, type Tally } from './tally.ts';

interface Findings extends Tally {
  /** The first ones. */
  faults: string[];
  faultCount: number;
}

type Report = (fault: string) => void;

const MOST_FAULTS = 100;

/** Replays one list's log, and holds the result against the stored state. */
class ListCheck {
  private list: List | null = null;
  private position = 0;
  private readonly todos = new Map<string, StoredTodo>();
  private readonly items = new Map<string, Item>();

  constructor(
    private readonly stored: StoredList,
    private readonly report: Report,
  ) {}

  entry(entry: Entry): void {
    const { position } = entry;
    if (position !== this.position + 1)
      this.fault(`the log jumps from position ${this.position} to ${position}`);
    this.position = position;
    if (entry.kind === 'list') this.list = listAfter(this.list, entry);
    for (const change of itemChangesOf(entry)) {
      const key = itemKey(keyOfChange(change));
      const item = itemAfter(this.items.get(key) ?? null, change);
      if (item === null) this.items.delete(key);
      else this.items.set(key, item);
    }
    if (entry.todoId === null) return;
    const before = this.todos.get(entry.todoId) ?? null;
    if (entry.previous !== (before?.position ?? 0))
      this.fault(`entry ${position} does not link to the one before it about todo ${entry.todoId}`);
    const after = todoAfter(before, entry);
    if (after !== null) this.todos.set(entry.todoId, after);
  }

  todo(stored: StoredTodo): void {
    const { id } = stored.todo;
    const logged = this.todos.get(id);
    this.todos.delete(id);
    if (logged === undefined) this.fault(`todo ${id} is stored, but is not in the log`);
    else if (!isSame(logged, stored)) {
      const flat = ({ todo, ...rest }: StoredTodo): object => ({ ...todo, ...rest });
      this.fault(`todo ${id} differs from the log in ${differences(flat(logged), flat(stored))}`);
    }
  }

  item(stored: Item): void {
    const logged = this.items.get(itemKey(stored));
    this.items.delete(itemKey(stored));
    const name = `${stored.kind} ${stored.id}`;
    if (logged === undefined) this.fault(`${name} is stored, but is not in the log`);
    else if (!isSame(logged, stored))
      this.fault(`${name} differs from the log in ${differences(logged, stored)}`);
  }

  end(): void {
    const { list, position } = this.stored;
    if (position !== this.position)
      this.fault(`it is at position ${position}, but its log ends at ${this.position}`);
    if (!isSame(list, this.list))
      this.fault(`it differs from the log in ${differences(this.list ?? {}, list)}`);
    for (const id of this.todos.keys()) this.fault(`todo ${id} is in the log, but is not stored`);
    for (const { kind, id } of this.items.values())
      this.fault(`${kind} ${id} is in the log, but is not stored`);
  }

  private fault(text: string): void {
    this.report(`List ${this.stored.list.id}: ${text}`);
  }
}

function differences(a: object, b: object): string {
  const [left, right] = [new Map(Object.entries(a)), new Map(Object.entries(b))];
  const fields = new Set([...left.keys(), ...right.keys()]);
  return [...fields].filter((field) => !isSame(left.get(field), right.get(field))).join(', ');
}

function checkReceipt(
  receipt: Receipt,
  before: Receipt | null,
  positions: Map<string, number>,
  report: Report,
): void {
  const { userId, number, spans } = receipt;
  const last = before?.userId === userId ? before.number : 0;
  if (number !== last + 1)
    report(`User ${userId}: the commands jump from number ${last} to ${number}`);
  for (const { listId, to } of spans) {
    if (to > (positions.get(listId) ?? 0))
      report(
        `User ${userId}: command ${number} wrote position ${to} of list ${listId}, which is missing`,
      );
  }
}

/** Changes nothing, and may run beside a server. It holds the todos of one list at a time. */
export async function check(store: Store, progress?: Progress): Promise<Findings> {
  const findings: Findings = { ...emptyTally(), faults: [], faultCount: 0 };
  const report: Report = (fault) => {
    if (++findings.faultCount <= MOST_FAULTS) findings.faults.push(fault);
  };
  for (const fault of await store.damage()) report(`The database is damaged: ${fault}`);
  if (findings.faultCount > 0) return findings;

  const positions = new Map<string, number>();
  const files = new FileCheck(report);
  let list: ListCheck | null = null;
  let receipt: Receipt | null = null;
  for await (const piece of counted(store.snapshot(), findings, progress)) {
    files.piece(piece);
    if ('list' in piece) {
      list?.end();
      list = new ListCheck(piece.list, report);
      positions.set(piece.list.list.id, piece.list.position);
    } else if ('entry' in piece) {
      list?.entry(piece.entry);
    } else if ('todo' in piece) {
      list?.todo(piece.todo);
    } else if ('item' in piece) {
      list?.item(piece.item);
    } else if ('receipt' in piece) {
      checkReceipt(piece.receipt, receipt, positions, report);
      receipt = piece.receipt;
    }
  }
  list?.end();
  files.end();
  return findings;
}
