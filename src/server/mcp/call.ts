import type { Api, CommandOutcome } from '../../domain/catalogue/api.ts';
import type { StepInput } from '../../domain/catalogue/commands.ts';
import type { QueryReply } from '../../domain/catalogue/queries.ts';
import type { ListView } from '../../domain/catalogue/replies.ts';
import type { Clock } from '../../domain/dates/zone.ts';
import { TickoffError } from '../../domain/errors.ts';
import { findListToWrite, findNamed, findNamedList } from '../../domain/list.ts';
import { nameOf, ownIdIn, userIdsNamed } from '../../domain/people.ts';
import { statusOf, type Status, type TodoView } from '../../domain/todo.ts';

type Section = QueryReply<'sections'>[number];

const MOST_NAMES = 30;
const WAYS_BACK: Record<Status, string> = {
  pending: 'Leave it out',
  completed: 'Leave it out, or use reopen_todos first',
  discarded: 'Leave it out, or use restore_todos first',
};
const WAY_BACK_TO_A_TURN =
  'It repeats, so ticking it off only moved it on. Use undo if that was your last call, or else move it back with reschedule_todos';

export function refusal(message: string): TickoffError {
  return new TickoffError('invalid_input', message);
}

function namesOf(things: readonly { name: string }[]): string {
  const names = things.slice(0, MOST_NAMES).map(({ name }) => `"${name}"`);
  return [...names, ...(things.length > MOST_NAMES ? ['…'] : [])].join(', ') || 'none';
}

/** One call of a tool: the person's todos, and what an assistant's words for things mean. */
export class Call {
  /** Once it is set, a failure must not say that nothing was changed. */
  hasWritten = false;
  private knownLists: Promise<ListView[]> | undefined;
  private knownSections: Promise<Section[]> | undefined;

  constructor(
    readonly api: Api,
    readonly clock: Clock,
    private readonly userId?: string,
  ) {}

  lists(): Promise<ListView[]> {
    return (this.knownLists ??= this.api.query('lists'));
  }

  sections(): Promise<Section[]> {
    return (this.knownSections ??= this.api.query('sections'));
  }

  /** A tool's one write: all or none, and one undo. */
  async run(commands: StepInput[]): Promise<CommandOutcome> {
    try {
      const outcome = await this.api.command('run-commands', { commands });
      this.hasWritten = true;
      this.knownLists = this.knownSections = undefined;
      return outcome;
    } catch (error) {
      if (!(error instanceof TickoffError)) throw error;
      // The assistant never saw the steps.
      throw new TickoffError(
        error.code,
        error.message.replace(/(?<=^|; )commands\.\d+\.body\./g, ''),
        { cause: error.cause },
      );
    }
  }

  async todo(idPrefix: string, ...allowed: Status[]): Promise<TodoView> {
    const found = /^[0-9a-f-]{1,36}$/i.test(idPrefix)
      ? await this.api.query('matching-todos', { idPrefix })
      : [];
    const [first] = found;
    if (first === undefined)
      throw refusal(
        `No todo has the id "${idPrefix}". find_todos finds a todo's id by words of its title`,
      );
    if (found.some(({ id }) => id !== first.id))
      throw refusal(`Several ids begin with "${idPrefix}". Give the whole id`);
    const todo = found.length === 1 ? first : await this.api.query('todo', { id: first.id });
    const status = statusOf(todo);
    if (allowed.length === 0 || allowed.includes(status)) return todo;
    const wantsTurnBack = status === 'pending' && todo.repeat && allowed.includes('completed');
    const advice = wantsTurnBack ? WAY_BACK_TO_A_TURN : WAYS_BACK[status];
    throw refusal(`"${todo.title}" (${todo.id}) is ${status}. ${advice}`);
  }

  /** Each once, however often it is named. */
  async todos(idPrefixes: readonly string[], ...allowed: Status[]): Promise<TodoView[]> {
    const byId = new Map<string, TodoView>();
    for (const idPrefix of idPrefixes) {
      const todo = await this.todo(idPrefix, ...allowed);
      byId.set(todo.id, todo);
    }
    return [...byId.values()];
  }

  async list(name: string): Promise<ListView> {
    return listAmong(await this.lists(), name);
  }

  /** Unlike a write, a read takes the name of an invitation too. */
  async listToRead(name: string): Promise<ListView> {
    return (
      findNamedList(await this.lists(), name.replace(/^\+/, ''), (list) => list) ?? this.list(name)
    );
  }

  async section(listId: string, name: string): Promise<Section> {
    return sectionAmong(await this.sections(), listId, name);
  }

  async member(listId: string, who: string): Promise<string> {
    const lists = await this.lists();
    const members = lists.find(({ id }) => id === listId)?.members ?? [];
    const [userId, namesake] = userIdsNamed(
      members,
      who.replace(/^@+/, ''),
      this.userId ?? ownIdIn(lists),
    );
    if (userId && namesake === undefined) return userId;
    const people = members.map((member) => ({ name: member.email ?? nameOf(member) }));
    throw refusal(
      `"${who}" does not name one member of the todo's list. Its members: ${namesOf(people)}. Only the person can share a list`,
    );
  }
}

export function listAmong<
  List extends Pick<ListView, 'id' | 'name' | 'role' | 'invitedBy' | 'sharedBy'>,
>(lists: readonly List[], name: string): List {
  const list = findListToWrite(lists, name.replace(/^\+/, ''), (named) => named);
  if (list !== undefined) return list;
  throw refusal(
    `There is no list "${name}". Choose from ${namesOf(lists)}, or make it with organize_lists`,
  );
}

export function sectionAmong<Item extends Omit<Section, 'order'>>(
  all: readonly Item[],
  listId: string,
  name: string,
): Item {
  const sections = all.filter((section) => section.listId === listId);
  const section = findNamed(sections, name);
  if (section !== undefined) return section;
  throw refusal(
    `That list has no section "${name}". Its sections: ${namesOf(sections)}. organize_lists makes one`,
  );
}
