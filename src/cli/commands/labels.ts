import { table } from '../output/table.ts';
import { paint } from '../output/terminal.ts';
import type { Context } from '../context.ts';

export async function showTags(context: Context): Promise<void> {
  const tags = await context.api.query('tags');
  await context.showAll(tags, 'No pending todo has a tag. Try: todo add Call the bank @phone', () =>
    table(
      [
        { title: 'Tag', narrowest: 20 },
        { title: 'Pending', alignRight: true },
      ],
      tags.map(({ name, pending }) => [{ text: `@${name}`, style: 'cyan' }, String(pending)]),
    ),
  );
}

export async function showFilters(context: Context): Promise<void> {
  const filters = await context.api.query('saved-filters');
  await context.showAll(
    filters,
    'No saved filters. Try: todo filters save urgent p1 or overdue',
    () =>
      table(
        [
          { title: 'Name', narrowest: 12 },
          { title: 'Filter', narrowest: 30 },
        ],
        filters.map(({ name, filter }) => [{ text: name, style: 'bold' }, filter]),
      ),
  );
}

export async function saveFilter(context: Context, name: string, words: string[]): Promise<void> {
  const saved = { name, filter: words.join(' ') };
  await context.api.command('save-filter', saved);
  await context.show(saved, () =>
    paint(`Saved. Use it with: todo list saved:${name.trim().replace(/\s+/g, '-')}`),
  );
}

export async function discardFilter(context: Context, name: string): Promise<void> {
  await context.api.command('discard-filter', { name });
  await context.show({ name }, () => paint(`Discarded the filter "${name}".`));
}
