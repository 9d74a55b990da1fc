import type { StepInput } from '../../domain/catalogue/commands.ts';
import { findNamed } from '../../domain/list.ts';
import { listName, type Context } from '../context.ts';
import { Failure } from '../failure.ts';
import { table } from '../output/table.ts';
import { paint } from '../output/terminal.ts';

export async function showSections(context: Context, list?: string): Promise<void> {
  const sections = await context.api.query('sections', { list: list && listName(list) });
  await context.showAll(
    sections,
    'There are no sections. Add one with: todo sections add <list> <name>',
    async () => {
      const rows = (await context.api.query('lists')).flatMap(({ id, name }) =>
        sections.filter(({ listId }) => listId === id).map((section) => [name, section.name]),
      );
      return table(
        [
          { title: 'List', narrowest: 10 },
          { title: 'Section', narrowest: 20 },
        ],
        rows,
      );
    },
  );
}

async function sectionId(context: Context, list: string, name: string): Promise<string> {
  const found = findNamed(
    await context.api.query('sections', { list: (await context.list(list)).id }),
    name,
  );
  if (found !== undefined) return found.id;
  throw new Failure(`The list "${list}" has no section "${name}". "todo sections" shows them.`);
}

async function change(
  context: Context,
  list: string,
  step: StepInput,
  verb: string,
  name: string,
): Promise<void> {
  await context.run([step]);
  const sections = await context.api.query('sections', { list: (await context.list(list)).id });
  await context.show(sections, () => `${paint(verb, 'green')} the section ${paint(name, 'bold')}`);
}

export async function createSection(context: Context, list: string, name: string): Promise<void> {
  const { id: listId } = await context.list(list);
  await change(context, list, { name: 'create-section', body: { listId, name } }, 'Added', name);
}

export async function renameSection(
  context: Context,
  list: string,
  old: string,
  name: string,
): Promise<void> {
  const id = await sectionId(context, list, old);
  await change(context, list, { name: 'rename-section', body: { id, name } }, 'Renamed', name);
}

export async function reorderSection(
  context: Context,
  list: string,
  name: string,
  side: 'before' | 'after',
  other: string,
): Promise<void> {
  const body = {
    id: await sectionId(context, list, name),
    [side]: await sectionId(context, list, other),
  };
  await change(context, list, { name: 'reorder-section', body }, 'Moved', name);
}

export async function discardSection(context: Context, list: string, name: string): Promise<void> {
  const id = await sectionId(context, list, name);
  await change(context, list, { name: 'discard-section', body: { id } }, 'Discarded', name);
}
