import { hasTag, tagsNamed } from '../../domain/tags.ts';
import { Failure } from '../failure.ts';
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

function withoutMark(typed: string): string {
  return typed.trim().replace(/^@/, '');
}

/** As it is spelled on the todos, if the typed name means one tag. */
function tagMeant(inUse: string[], typed: string): string {
  const [tag, other] = tagsNamed(inUse, withoutMark(typed));
  return tag !== undefined && other === undefined ? tag : withoutMark(typed);
}

async function tagNames({ api }: Context): Promise<string[]> {
  return (await api.query('tags')).map(({ name }) => name);
}

function noSuchTag(name: string): Failure {
  return new Failure(`No todo that you can change has the tag @${name}. "todo tags" shows them.`);
}

export async function renameTag(context: Context, tag: string, name: string): Promise<void> {
  const inUse = await tagNames(context);
  const from = tagMeant(inUse, tag);
  const existing = inUse.find((other) => other !== from && hasTag([other], withoutMark(name)));
  const to = existing ?? withoutMark(name);
  if (to === from) throw new Failure(`@${from} has that name already.`);
  const { commandNumber } = await context.run([{ name: 'rename-tag', body: { from, to } }]);
  if (commandNumber === null) throw noSuchTag(from);
  await context.show({ from, to }, () =>
    paint(existing ? `Merged @${from} into @${to}.` : `Renamed @${from} to @${to}.`),
  );
}

export async function discardTag(context: Context, tag: string): Promise<void> {
  const name = tagMeant(await tagNames(context), tag);
  const { commandNumber } = await context.run([{ name: 'discard-tag', body: { name } }]);
  if (commandNumber === null) throw noSuchTag(name);
  await context.show({ name }, () => paint(`Took @${name} off its todos.`));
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
