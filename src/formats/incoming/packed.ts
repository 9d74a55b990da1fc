import type { IncomingList, IncomingTodo, PackedTodo } from '../../domain/rules/import.ts';
import type { Spool } from './spool.ts';

export type TodoSpool = Spool<Omit<IncomingTodo, 'list'>>;

export class SpooledTodo implements PackedTodo {
  readonly id: string;
  readonly parentId: string | null;
  readonly list: IncomingList;
  readonly bytes: number;
  private readonly number: number;

  constructor(
    private readonly spool: TodoSpool,
    { list, ...rest }: IncomingTodo,
    readonly formerId?: string,
  ) {
    ({ id: this.id, parentId: this.parentId } = rest.fields);
    this.list = list;
    this.number = spool.put(rest);
    this.bytes = spool.bytesOf(this.number);
  }

  unpack(): IncomingTodo {
    return Object.assign(this.spool.get(this.number), { list: this.list });
  }
}
