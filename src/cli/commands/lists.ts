import { isSameName } from '../../domain/list.ts';
import type { StepInput } from '../../domain/catalogue/commands.ts';
import type { ListView } from '../../domain/catalogue/replies.ts';
import { Failure } from '../failure.ts';
import { isNone } from '../field-flags.ts';
import { newId } from '../new-id.ts';
import { table } from '../output/table.ts';
import { paint, say, terminalWidth } from '../output/terminal.ts';
import { listName, type Context } from '../context.ts';

const NAMED_COLORS = new Map(
  Object.entries({
    red: '#dc2626',
    orange: '#ea580c',
    yellow: '#ca8a04',
    green: '#16a34a',
    teal: '#0d9488',
    blue: '#2563eb',
    purple: '#9333ea',
    pink: '#db2777',
    gray: '#6b7280',
  }),
);

function readColor(text: string): string | null {
  return isNone(text)
    ? null
    : (NAMED_COLORS.get(text.toLowerCase()) ?? `#${text.replace(/^#/, '')}`);
}

export async function showLists(
  context: Context,
  { discarded }: { discarded?: boolean },
): Promise<void> {
  const counts = new Map(
    (await context.api.query('list-counts')).map(({ listId, pending }) => [listId, pending]),
  );
  const lists = await context.api.query('lists', { status: discarded ? 'discarded' : 'active' });
  // Scripts read the piped table, so only a person is told who has not accepted.
  const isForPerson = terminalWidth() !== null && !context.wantsJson;
  const sharing = ({ members, invitedBy }: ListView): string => {
    if (isForPerson && invitedBy) return `invitation from ${invitedBy}`;
    const each = members.map(
      ({ email, role, accepted }) =>
        `${email ?? 'unknown'} (${role}${isForPerson && !accepted ? ', invited' : ''})`,
    );
    return members.length === 1 ? '' : each.join(', ');
  };
  await context.show(
    lists.map((list) => ({ ...list, pending: counts.get(list.id) })),
    () =>
      table(
        [
          { title: 'List', narrowest: 20 },
          { title: 'Pending', alignRight: true },
          { title: 'Color' },
          { title: 'Members', narrowest: 30 },
        ],
        lists.map((list) => [
          { text: list.name, style: 'magenta' },
          String(counts.get(list.id) ?? ''),
          list.color ?? '',
          sharing(list),
        ]),
      ),
  );
  if (isForPerson && lists.some(({ invitedBy }) => invitedBy))
    say('To answer: todo lists accept <list>, decline <list> or block <email>');
}

/** Runs one command on a list, and shows the list as it is afterwards. */
async function change(
  context: Context,
  list: Pick<ListView, 'id'>,
  step: StepInput,
  message: string,
): Promise<void> {
  await context.run([step]);
  const after =
    (await context.findList(list.id)) ?? (await context.findList(list.id, 'discarded')) ?? list;
  await context.show(after, () => paint(message));
}

/** Lists go by name here, so a second of the same name would be out of reach. */
async function freeName(context: Context, typed: string, renamed?: ListView): Promise<string> {
  const existing = await context.findList(typed);
  const name = listName(typed);
  if (existing === undefined || existing.invitedBy || existing.id === renamed?.id) return name;
  if (existing.id !== name.toLowerCase() && !isSameName(existing.name, name)) return name;
  throw new Failure(`There is already a list "${existing.name}".`);
}

export async function createList(
  context: Context,
  typed: string,
  { color = '' }: { color?: string },
): Promise<void> {
  const name = await freeName(context, typed);
  const body = { id: newId(), name, color: readColor(color) };
  await change(context, body, { name: 'create-list', body }, `Created the list "${name}".`);
}

export async function renameList(context: Context, from: string, to: string): Promise<void> {
  const list = await context.list(from);
  const name = await freeName(context, to, list);
  await change(
    context,
    list,
    { name: 'rename-list', body: { id: list.id, name } },
    `Renamed "${list.name}" to "${name}".`,
  );
}

export async function recolorList(context: Context, name: string, text: string): Promise<void> {
  const list = await context.list(name);
  const body = { id: list.id, color: readColor(text) };
  await change(
    context,
    list,
    { name: 'recolor-list', body },
    `The color of "${list.name}" is now ${body.color ?? 'none'}.`,
  );
}

export async function reorderList(
  context: Context,
  name: string,
  side: string,
  other: string,
): Promise<void> {
  const [list, anchor] = [await context.list(name), await context.list(other)];
  const body = { id: list.id, [side]: anchor.id };
  await change(
    context,
    list,
    { name: 'reorder-list', body },
    `Moved "${list.name}" ${side} "${anchor.name}".`,
  );
}

export async function duplicateList(context: Context, from: string, to?: string): Promise<void> {
  const list = await context.list(from);
  const name = to === undefined ? undefined : await freeName(context, to);
  const id = newId();
  await context.run([{ name: 'duplicate-list', body: { id: list.id, newId: id, name } }]);
  const copy = await context.list(id);
  await context.show(copy, () => paint(`Duplicated "${list.name}" as "${copy.name}".`));
}

export async function discardList(context: Context, name: string): Promise<void> {
  const list = await context.list(name);
  await change(
    context,
    list,
    { name: 'discard-list', body: { id: list.id } },
    `Discarded "${list.name}" with its todos.`,
  );
}

export async function restoreList(context: Context, name: string): Promise<void> {
  const list = await context.list(name, 'discarded');
  const namesake = await context.findList(list.name);
  if (namesake && !namesake.invitedBy)
    throw new Failure(`There is another list "${list.name}" now. Rename that one first.`);
  await change(
    context,
    list,
    { name: 'restore-list', body: { id: list.id } },
    `Restored "${list.name}".`,
  );
}

export async function shareList(
  context: Context,
  name: string,
  email: string,
  { role }: { role: 'editor' | 'viewer' },
): Promise<void> {
  const list = await context.list(name);
  const message = `Shared "${list.name}" with ${email} as ${role}.`;
  await change(context, list, { name: 'share-list', body: { id: list.id, email, role } }, message);
}

export async function unshareList(context: Context, name: string, email: string): Promise<void> {
  const isDiscarded =
    !(await context.findList(name)) && (await context.findList(name, 'discarded'));
  const list = await context.list(name, isDiscarded ? 'discarded' : 'active');
  await change(
    context,
    list,
    { name: 'unshare-list', body: { id: list.id, email } },
    `Took ${email} off "${list.name}".`,
  );
}

export async function leaveList(context: Context, name: string): Promise<void> {
  const list = (await context.findList(name)) ?? (await context.list(name));
  await change(
    context,
    list,
    { name: 'leave-list', body: { id: list.id } },
    `Left "${list.name}".`,
  );
}

export async function handOverList(context: Context, name: string, email: string): Promise<void> {
  const list = await context.list(name);
  await change(
    context,
    list,
    { name: 'hand-over-list', body: { id: list.id, email } },
    `${email} now owns "${list.name}".`,
  );
}
