import { findNamed } from '../../domain/list.ts';
import { findAsTyped, hintsFor } from '../choosing/filtered.ts';
import type { Context } from '../context.ts';
import { readDefaultFilter, saveDefaultFilter } from '../default-filter.ts';
import { UsageError } from '../failure.ts';
import { paint, say } from '../output/terminal.ts';

const HOW =
  'Give a filter such as +work, or save one first: todo filters save work +work or @office';

async function showContext(context: Context): Promise<void> {
  const filter = readDefaultFilter(context.connection);
  const names = (await context.api.query('saved-filters')).map(({ name }) => name);
  await context.show({ filter }, () => [
    paint(filter === null ? 'No context is on.' : `Context: ${filter}`),
    paint(`To switch: todo context ${[...names, '<filter>', 'none'].join(' | ')}`, 'dim'),
  ]);
}

/** A saved filter is referred to by its name, so that the context follows when it changes. */
async function filterMeant(context: Context, words: string[]): Promise<string | null> {
  const text = words.join(' ').trim();
  if (/^(?:none|off|)$/i.test(text)) return null;
  const saved = findNamed(await context.api.query('saved-filters'), text);
  if (saved !== undefined) {
    const name = /[\s()]/.test(saved.name) ? `"${saved.name}"` : saved.name;
    return `saved:${name}`;
  }
  if (words[0] === 'define') throw new UsageError(`A named context is a saved filter. ${HOW}`);
  // As text, a mistyped name would hide nearly everything.
  if (/^[\p{L}\p{N}_-]+$/u.test(text) && !/^(?:p[123]|today|tomorrow|overdue)$/i.test(text))
    throw new UsageError(`There is no saved filter "${text}". ${HOW}`);
  const found = await findAsTyped(context, words, { limit: 1 });
  if (found.length === 0) (await hintsFor(context, words)).forEach(say);
  return text;
}

export async function switchContext(context: Context, words: string[]): Promise<void> {
  if (/^(?:show|list)?$/.test(words.join(' '))) return showContext(context);
  const filter = await filterMeant(context, words);
  saveDefaultFilter(context.connection, filter);
  await context.show({ filter }, () =>
    paint(
      filter === null
        ? 'No context is on.'
        : `At a terminal, lists now show only ${filter}, until "todo context none".`,
    ),
  );
}
