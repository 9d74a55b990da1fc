import type { CommandOutcome } from '../domain/catalogue/api.ts';
import type { ListView } from '../domain/catalogue/replies.ts';
import type { QueryInput } from '../domain/catalogue/queries.ts';
import type { StepInput } from '../domain/catalogue/commands.ts';
import { TickoffError } from '../domain/errors.ts';
import { LIMITS } from '../domain/limits.ts';
import { findListToWrite, findNamedList } from '../domain/list.ts';
import { MOVING } from '../domain/rules/named-lists.ts';
import { scheduleWarnings } from '../domain/schedule-warnings.ts';
import type { Status, TodoView } from '../domain/todo.ts';
import type { Connection } from './connection.ts';
import { readDefaultFilter } from './default-filter.ts';
import { Failure } from './failure.ts';
import { canAsk, print, printJson, say, terminalWidth } from './output/terminal.ts';
import { shortId, todoLine } from './output/todos.ts';

/** Beyond this many, asking for each changed todo would run into a server's rate limit. */
const READ_ONE_BY_ONE = 20;

type Question = () => string | Promise<string>;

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
  private readonly known = new Map<string, TodoView>();
  private readonly questions: Question[] = [];

  constructor(
    readonly connection: Connection,
    readonly wantsJson: boolean,
    private readonly flags: { yes?: boolean; context?: boolean } = {},
  ) {
    this.api = connection.api;
    this.clock = connection.clock;
  }

  /** Scripts get what the API gives. Hiding and friendlier orders are for a person at a terminal. */
  get isForPerson(): boolean {
    return !this.wantsJson && terminalWidth() !== null;
  }

  get mayAsk(): boolean {
    return !this.wantsJson && canAsk();
  }

  get defaultFilter(): string | null {
    return this.isForPerson && this.flags.context !== false
      ? readDefaultFilter(this.connection)
      : null;
  }

  /** The question waits until something is about to change, so a command that only reads never asks it. */
  askFirst(question: Question): void {
    if (this.mayAsk && !this.flags.yes) this.questions.push(question);
  }

  async askWhatWaits(): Promise<void> {
    for (const question of this.questions.splice(0))
      await (await import('./prompt.ts')).confirm(await question());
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
    const lately = changed.length > READ_ONE_BY_ONE ? await this.lastChanged(changed.length) : [];
    for (const { id } of changed) {
      const found = this.namedLists.has(id) ? undefined : lately.find((todo) => todo.id === id);
      todos.push(found ?? (await this.api.query('todo', { id, listId: this.namedLists.get(id) })));
    }
    await this.show(todos, async () => {
      const lists = await this.api.query('lists');
      return todos.map((todo) =>
        todoLine(typeof verb === 'string' ? verb : verb(todo), todo, lists, this.clock),
      );
    });
    return todos;
  }

  /** Twice as many, to leave room for the subtasks that changed along with them. */
  private async lastChanged(count: number): Promise<TodoView[]> {
    const sort = '-updatedAt';
    return [
      ...(await this.find({ status: 'all', sort }, count * 2)),
      ...(await this.find({ status: 'discarded', sort }, count * 2)),
    ];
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
    if (steps.length > LIMITS.commandsAtOnce) {
      throw new Failure(
        `That takes ${steps.length} changes, and at most ${LIMITS.commandsAtOnce} can be made at once. Choose fewer todos.`,
      );
    }
    await this.askWhatWaits();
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

  /** By the beginning of its id, or by its title. */
  async todo(typed: string): Promise<TodoView> {
    // A command may come back to a flag's value, and must not ask about it twice.
    const todo = this.known.get(typed) ?? (await this.todos([typed]))[0];
    if (todo === undefined) throw new Error('A name gave no todo');
    this.known.set(typed, todo);
    return todo;
  }

  /** A title is looked for among todos of these statuses, in turn. */
  async todos(typed: string[], statuses: Status[] = ['pending', 'completed']): Promise<TodoView[]> {
    const { todosNamed } = await import('./choosing/named.ts');
    const byId = new Map<string, TodoView>();
    for (const { todo, listId, guessedFrom } of await todosNamed(this, typed, statuses)) {
      if (listId !== undefined) this.namedLists.set(todo.id, listId);
      if (guessedFrom !== undefined)
        this.askFirst(
          () => `By "${guessedFrom}", do you mean ${shortId(todo.id)} "${todo.title}"?`,
        );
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
