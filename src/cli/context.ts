import type { CommandOutcome } from '../domain/catalogue/api.ts';
import type { ListView } from '../domain/catalogue/replies.ts';
import type { QueryInput } from '../domain/catalogue/queries.ts';
import type { StepInput } from '../domain/catalogue/commands.ts';
import { TickoffError } from '../domain/errors.ts';
import { LIMITS } from '../domain/limits.ts';
import { findListToWrite, findNamedList } from '../domain/list.ts';
import { MOVING } from '../domain/rules/named-lists.ts';
import { scheduleWarnings } from '../domain/schedule-warnings.ts';
import type { TodoView } from '../domain/todo.ts';
import type { Connection } from './connection.ts';
import { Failure } from './failure.ts';
import { print, printJson, say } from './output/terminal.ts';
import { idLength, todoLine } from './output/todos.ts';

/** A list may be typed as its mark: +home. */
export function listName(typed: string): string {
  return typed.replace(/^\+/, '');
}

/** What every command has to hand: the connection, and what people's words for things mean. */
export class Context {
  readonly api: Connection['api'];
  readonly clock: Connection['clock'];
  /** The list of each todo that was typed as `list/id`. */
  private readonly namedLists = new Map<string, string>();

  constructor(
    readonly connection: Connection,
    readonly wantsJson: boolean,
  ) {
    this.api = connection.api;
    this.clock = connection.clock;
  }

  /** The value as JSON if that was asked for, else the lines. */
  async show(value: unknown, lines: () => string | string[] | Promise<string[]>): Promise<void> {
    if (this.wantsJson) printJson(value);
    else print(await lines());
  }

  /** Like `show`, but a person is told `ifNone` in place of an empty table. */
  async showAll(
    items: readonly unknown[],
    ifNone: string,
    lines: () => Promise<string[]>,
  ): Promise<void> {
    if (items.length === 0 && !this.wantsJson) say(ifNone);
    else await this.show(items, lines);
  }

  /** Says how these todos stand after a change. */
  async report(
    verb: string | ((todo: TodoView) => string),
    changed: readonly { id: string }[],
  ): Promise<TodoView[]> {
    const todos: TodoView[] = [];
    for (const { id } of changed)
      todos.push(await this.api.query('todo', { id, listId: this.namedLists.get(id) }));
    await this.show(todos, async () => {
      const lists = await this.api.query('lists');
      return todos.map((todo) =>
        todoLine(typeof verb === 'string' ? verb : verb(todo), todo, lists, this.clock),
      );
    });
    return todos;
  }

  /** Points out dates that are allowed, but seldom meant. */
  warnAbout(todos: readonly TodoView[]): void {
    for (const todo of todos) {
      for (const warning of scheduleWarnings(todo, this.clock))
        say(`Warning about "${todo.title}": ${warning}`);
    }
  }

  /** All or none, and one undo for them all. */
  async run(steps: StepInput[]): Promise<CommandOutcome> {
    const commands = steps.map((step) => this.inNamedList(step));
    const [only, ...others] = commands;
    try {
      // On its own, a command needs no other's schema to be built.
      if (only !== undefined && others.length === 0)
        return await this.api.command(only.name, only.body);
      return await this.api.command('run-commands', { commands });
    } catch (error) {
      if (!(error instanceof TickoffError) || error.code !== 'invalid_input') throw error;
      // Which step of the batch a field was in means nothing to the person who typed it.
      const message = error.message.replace(/(?<=^|; )commands\.\d+\.body\./g, '');
      throw new TickoffError(error.code, message, { issues: error.issues });
    }
  }

  private inNamedList(step: StepInput): StepInput {
    const { id = '', listId: destination } = step.body as { id?: string; listId?: string };
    const listId = this.namedLists.get(id);
    if (listId === undefined) return step;
    const isMoving = MOVING.includes(step.name);
    if (isMoving) this.namedLists.set(id, destination ?? listId);
    return {
      ...step,
      body: { ...step.body, [isMoving ? 'fromListId' : 'listId']: listId },
    } as StepInput;
  }

  /** By the beginning of its id, or as `list/id` where several lists have the same id. */
  async todo(typed: string): Promise<TodoView> {
    const slash = typed.lastIndexOf('/');
    const idPrefix = typed.slice(slash + 1);
    const list = slash > 0 ? await this.list(typed.slice(0, slash)) : undefined;
    const matching = /^[0-9a-f-]{1,36}$/i.test(idPrefix)
      ? await this.api.query('matching-todos', { idPrefix })
      : [];
    const found = matching.filter(({ listId }) => listId === (list?.id ?? listId));
    const [first] = found;
    if (first === undefined)
      throw new Failure(
        `No todo has an id that begins with "${idPrefix}". "todo list" shows the ids.`,
      );
    if (found.some(({ id }) => id !== first.id)) {
      const length = idLength(found);
      const candidates = found.map(({ id, title }) => `  ${id.slice(0, length)}  ${title}`);
      throw new Failure(
        `"${idPrefix}" is ambiguous, so nothing was changed. It could be:`,
        candidates,
      );
    }
    if (list !== undefined) this.namedLists.set(first.id, list.id);
    return found.length === 1 ? first : this.api.query('todo', { id: first.id });
  }

  async todos(idPrefixes: readonly string[]): Promise<TodoView[]> {
    const byId = new Map<string, TodoView>();
    for (const prefix of idPrefixes) {
      const todo = await this.todo(prefix);
      byId.set(todo.id, todo);
    }
    return [...byId.values()];
  }

  /** Every match, or the first `most`. */
  async find(
    selection: Omit<QueryInput<'todos'>, 'limit' | 'cursor'>,
    most = Infinity,
  ): Promise<TodoView[]> {
    const todos: TodoView[] = [];
    let cursor: string | undefined;
    do {
      const limit = Math.min(most - todos.length, LIMITS.pageSize);
      const page = await this.api.query('todos', { ...selection, limit, cursor });
      todos.push(...page.todos);
      cursor = page.next ?? undefined;
    } while (cursor !== undefined && todos.length < most);
    return todos;
  }

  async findList(
    name: string,
    status: 'active' | 'discarded' = 'active',
  ): Promise<ListView | undefined> {
    const lists = await this.api.query('lists', { status });
    return findNamedList(lists, listName(name), (list) => list);
  }

  /** For a command that changes it. */
  async list(name: string, status: 'active' | 'discarded' = 'active'): Promise<ListView> {
    const lists = await this.api.query('lists', { status });
    const list = findListToWrite(lists, listName(name), (named) => named);
    if (list !== undefined) return list;
    throw new Failure(
      `There is no ${status === 'active' ? '' : 'discarded '}list "${name}". "todo lists" shows them.`,
    );
  }
}
