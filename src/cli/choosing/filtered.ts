// Finding todos by a filter that was typed, within the default filter if one is on.
import type { QueryInput } from '../../domain/catalogue/queries.ts';
import { TickoffError } from '../../domain/errors.ts';
import type { TodoView } from '../../domain/todo.ts';
import type { Context } from '../context.ts';
import { Failure, UsageError } from '../failure.ts';
import { paint, print } from '../output/terminal.ts';

type Selection = Pick<QueryInput<'todos'>, 'status' | 'sort'> & { limit?: number | undefined };

/** Points at a mistake in the filter. */
export async function findAsTyped(
  context: Context,
  words: string[],
  { status, sort = 'order', limit }: Selection,
): Promise<TodoView[]> {
  const filter = words.join(' ');
  try {
    return await context.find({ filter, sort, status }, limit);
  } catch (error) {
    const position = error instanceof TickoffError ? error.issues[0]?.position : undefined;
    if (position === undefined) throw error;
    const { default: stringWidth } = await import('string-width');
    const pointer = `${' '.repeat(stringWidth(filter.slice(0, position - 1)))}^`;
    const details = [`  ${filter}`, `  ${pointer}`, ...quotingHints(words)];
    throw new UsageError((error as TickoffError).message, details);
  }
}

export async function find(
  context: Context,
  words: string[],
  selection: Selection,
): Promise<TodoView[]> {
  const { defaultFilter } = context;
  if (defaultFilter === null) return findAsTyped(context, words, selection);
  // On its own first, so that a mistake in it is pointed at as it was typed.
  const typed = words.join(' ').trim();
  if (typed !== '') await findAsTyped(context, words, { limit: 1 });
  const both = `(${defaultFilter})${typed && ` (${typed})`}`;
  return findAsTyped(context, [both], selection).catch((error: unknown) => {
    if (!(error instanceof UsageError)) throw error;
    throw new Failure(`The context cannot be used. ${error.message}`, [
      ...error.details,
      '"todo context none" turns it off.',
    ]);
  });
}

/** Goes above whatever the default filter has narrowed. */
export function showDefaultFilter({ defaultFilter }: Context): void {
  if (defaultFilter === null) return;
  const name = defaultFilter.replace(/^saved:(?:"([^"]*)"|(\S+))$/, '$1$2');
  print(`${paint(`Context: ${name}`, 'yellow')} ${paint('(--no-context looks past it)', 'dim')}`);
}

/** A shell passes `tag:"on the way"` on without its quotes, as one word with spaces in it. */
function quotingHints(words: string[]): string[] {
  return words.flatMap((word) => {
    const [, key, value] = /^([a-z]+:|[+@])([^\s"]+(?: [^\s"():+@]+)+)$/i.exec(word) ?? [];
    return key && value ? `To get quotes past the shell, write '${key}"${value}"'.` : [];
  });
}

/** Why the filter may have found nothing. */
export async function hintsFor({ api, clock }: Context, words: string[]): Promise<string[]> {
  if (words.length === 0) return [];
  const { hintsOn } = await import('../../domain/filter/hints.ts');
  const scope = { clock, lists: await api.query('lists'), savedFilters: [] };
  const tags = (await api.query('tags')).map(({ name }) => name);
  return [...hintsOn(words.join(' '), scope, tags), ...quotingHints(words)];
}
