// Which todos a person means by the beginnings of ids, or by words of a title.
import { fold } from '../../domain/text/fold.ts';
import { statusOf, type Status, type TodoView } from '../../domain/todo.ts';
import type { Context } from '../context.ts';
import { Failure } from '../failure.ts';
import { idLength } from '../output/todos.ts';

/** Fewer characters are more likely a row's number, as other programs have them, than an id. */
const SURE_LENGTH = 3;
const MOST_CANDIDATES = 20;
/** Also `list/id`, for when several lists have the same id. */
const ID = /^(?:(.+)\/)?([0-9a-f-]{1,36})$/is;
/** What a script passes on when it has failed to get an id. */
const NO_VALUE = /^(?:null|undefined|none|nil|false)$/i;

export class NoSuchTodo extends Failure {}

export interface Named {
  todo: TodoView;
  /** Set if it was typed as `list/id`. */
  listId?: string | undefined;
  /** Set to what was typed, if that was too little to act on without asking. */
  guessedFrom?: string | undefined;
}

export function looksLikeId(word: string): boolean {
  return ID.test(word);
}

function ambiguous(typed: string, found: TodoView[]): Failure {
  const shown = found.slice(0, MOST_CANDIDATES);
  const length = idLength(shown);
  return new Failure(`"${typed}" is ambiguous, so nothing was changed. It could be:`, [
    ...shown.map(({ id, title }) => `  ${id.slice(0, length)}  ${title}`),
    ...(found.length > shown.length ? [`  and ${found.length - shown.length} more`] : []),
  ]);
}

function guessed(todo: TodoView, typed: string): Named {
  return { todo, guessedFrom: Buffer.byteLength(typed) < SURE_LENGTH ? typed : undefined };
}

async function byId(context: Context, typed: string): Promise<Named> {
  const [, listName, idPrefix = typed] = ID.exec(typed) ?? [];
  const list = listName === undefined ? undefined : await context.list(listName);
  const matching = ID.test(typed) ? await context.api.query('matching-todos', { idPrefix }) : [];
  const found = matching.filter(({ listId }) => listId === (list?.id ?? listId));
  const [first] = found;
  if (first === undefined)
    throw new NoSuchTodo(
      `No todo has an id that begins with "${idPrefix}". "todo list" shows the ids.`,
    );
  if (found.some(({ id }) => id !== first.id)) throw ambiguous(idPrefix, found);
  const todo = found.length === 1 ? first : await context.api.query('todo', { id: first.id });
  return { ...guessed(todo, idPrefix), listId: list?.id };
}

/** "rent" finds "Renting a van" and not "Call parents". Some scripts have no spaces to go by. */
export function titleTest(text: string): (title: string) => boolean {
  const patterns = (fold(text).match(/\S+/g) ?? []).map((word) => {
    const isSpaced = /^[\p{sc=Latin}\p{sc=Greek}\p{sc=Cyrillic}\d]/u.test(word);
    const escaped = word.replace(/[\\^$.*+?()[\]{}|]/g, '\\$&');
    return new RegExp(
      `${isSpaced ? String.raw`(?<![\p{sc=Latin}\p{sc=Greek}\p{sc=Cyrillic}\d])` : ''}${escaped}`,
      'u',
    );
  });
  return (title) => patterns.every((pattern) => pattern.test(fold(title)));
}

/** Those of the first status that has any. A whole title wins over titles that hold it. */
async function withTitle(context: Context, text: string, statuses: Status[]): Promise<TodoView[]> {
  if (text.trim() === '' || (!context.mayAsk && NO_VALUE.test(text))) return [];
  // A stranger could otherwise catch a comment by offering a list with the right title in it.
  const offered = (await context.api.query('lists')).filter(({ invitedBy }) => invitedBy);
  const fits = titleTest(text);
  for (const status of statuses) {
    const found = (await context.find({ search: text, status, sort: 'order' })).filter(
      ({ title, listId }) => fits(title) && !offered.some(({ id }) => id === listId),
    );
    const exact = found.filter(({ title }) => fold(title) === fold(text));
    if (found.length > 0) return exact.length > 0 ? exact : found;
  }
  return [];
}

async function oneOf(context: Context, typed: string, found: TodoView[]): Promise<Named> {
  const [only] = found;
  if (only !== undefined && found.length === 1) return guessed(only, typed);
  if (!context.mayAsk) throw ambiguous(typed, found);
  const { pickTodo } = await import('./picker.ts');
  return { todo: await pickTodo(context, `Which "${typed}"?`, found) };
}

/** "cafe" and "1099" may be either. A script's are ids, so that a stale one never hits a title. */
async function byIdOrTitle(
  context: Context,
  typed: string[],
  statuses: Status[],
): Promise<Named[]> {
  const text = typed.join(' ');
  if (context.mayAsk && /^(?:[a-f ]+|[\da-f]{1,7})$/i.test(text)) {
    const withId = ID.test(text)
      ? await context.api.query('matching-todos', { idPrefix: text })
      : [];
    const titled =
      withId.length > 0 && /\d/.test(text) ? [] : await withTitle(context, text, statuses);
    const others = withId.filter(
      (todo) => statuses.includes(statusOf(todo)) && !titled.some(({ id }) => id === todo.id),
    );
    if (titled.length > 0) return [await oneOf(context, text, [...titled, ...others])];
  }
  const named: Named[] = [];
  for (const word of typed) named.push(await byId(context, word));
  return named;
}

/** Several ids, or the words of one title, or several titles in quotes. */
export async function todosNamed(
  context: Context,
  typed: string[],
  statuses: Status[],
): Promise<Named[]> {
  if (typed.every(looksLikeId)) return byIdOrTitle(context, typed, statuses);
  if (typed.length > 1 && typed.some((word) => word.includes(' '))) {
    const named: Named[] = [];
    for (const title of typed) named.push(...(await todosNamed(context, [title], statuses)));
    return named;
  }
  const text = typed.join(' ');
  const found = await withTitle(context, text, statuses);
  if (found.length > 0) return [await oneOf(context, text, found)];
  if (/^[0-9a-f-]{4,}$/i.test(typed[0] ?? '') && /\d/.test(typed[0] ?? ''))
    return byIdOrTitle(context, typed, []);
  const which = statuses.length === 1 ? `${statuses.join()} todo` : 'todo';
  throw new NoSuchTodo(
    `No todo has an id that begins with "${text}", and no ${which} has that in its title.`,
  );
}
