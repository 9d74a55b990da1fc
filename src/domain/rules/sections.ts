import type { CommandBody } from '../catalogue/commands.ts';
import { invalid, TickoffError } from '../errors.ts';
import type { Section } from '../kinds/section.ts';
import { LIMITS } from '../limits.ts';
import { keyBeside } from '../order.ts';
import type { Todo } from '../todo.ts';
import { idTaken, type Draft } from './draft.ts';
import { neighborOf } from '../order.ts';

function sectionWithId(draft: Draft, id: string): Section {
  const section = draft.itemWithId('section', id);
  if (section === undefined)
    throw new TickoffError('section_not_found', `There is no section ${id}`);
  return section;
}

export function todosInSection(
  draft: Draft,
  { listId, id }: Pick<Section, 'listId' | 'id'>,
): Todo[] {
  return [...draft.todos].filter((todo) => todo.listId === listId && todo.sectionId === id);
}

/** The section that a request names, checked. Sending back that of the list which the todo is leaving means none. */
export function sectionIn(
  draft: Draft,
  listId: string,
  wanted: string | null,
  before?: Todo,
): string | null {
  if (wanted === null || draft.findItem('section', listId, wanted) !== undefined) return wanted;
  if (wanted === before?.sectionId) return null;
  throw invalid('sectionId', `is not a section of the list "${draft.list(listId).name}"`, 'That');
}

export function createSection(
  draft: Draft,
  { id, listId, name }: CommandBody<'create-section'>,
): Section {
  const { context } = draft;
  draft.authorize(draft.list(listId).id, 'editor');
  if (id !== undefined && draft.itemWithId('section', id) !== undefined) throw idTaken(id);
  const orders = draft.itemsIn(listId, 'section').map(({ order }) => order);
  if (orders.length >= LIMITS.sectionsPerList)
    throw new TickoffError(
      'limit_reached',
      `A list can have at most ${LIMITS.sectionsPerList} sections`,
    );
  const serial = context.newSerial();
  const last = orders.sort().at(-1) ?? '';
  const order = serial > last ? serial : keyBeside('after', last, []);
  const section: Section = {
    kind: 'section',
    listId,
    todoId: null,
    id: id ?? context.newId(),
    serial,
    name,
    order,
  };
  draft.addItem(section);
  return section;
}

export function renameSection(draft: Draft, { id, name }: CommandBody<'rename-section'>): void {
  draft.patchItem(sectionWithId(draft, id), { name });
}

export function reorderSection(draft: Draft, body: CommandBody<'reorder-section'>): void {
  const { side, id } = neighborOf(body);
  const section = sectionWithId(draft, body.id);
  draft.authorize(section.listId, 'editor');
  const anchor = draft.findItem('section', section.listId, id);
  if (anchor === undefined) throw invalid(side, 'is not a section of the same list');
  if (anchor === section) return;
  const others = draft.itemsIn(section.listId, 'section').map(({ order }) => order);
  draft.patchItem(section, { order: keyBeside(side, anchor.order, others) });
}

/** Its todos stay in the list. */
export function discardSection(draft: Draft, { id }: CommandBody<'discard-section'>): void {
  const section = sectionWithId(draft, id);
  for (const todo of todosInSection(draft, section)) draft.patchTodo(todo, { sectionId: null });
  draft.removeItem(section);
}
