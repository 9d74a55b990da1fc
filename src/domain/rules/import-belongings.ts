// What an imported todo brings beside its own fields: a section, people, comments and files.
import type { Instant } from '../dates/when.ts';
import { isUuid } from '../catalogue/fields.ts';
import type { Attachment, FileFacts } from '../kinds/attachment.ts';
import type { Section } from '../kinds/section.ts';
import { LIMITS } from '../limits.ts';
import { spellingOf } from '../text/fold.ts';
import { isLongerThan } from '../text/length.ts';
import type { Todo } from '../todo.ts';
import { addAttachment } from './attachments.ts';
import type { Draft } from './draft.ts';
import { createSection } from './sections.ts';

export interface IncomingSection {
  id?: string | undefined;
  name: string;
}

export interface IncomingComment {
  text: string;
  /** An address or a name. Null means whoever imports it. */
  author: string | null;
  createdAt: Instant;
  editedAt: Instant | null;
}

export interface IncomingFile {
  fileName: string;
  /** Its place among the files of the import. */
  number: number;
  createdAt: Instant | undefined;
  /** Once its bytes are in the store. */
  facts?: FileFacts;
}

/** What an export is given. Both are left out where a todo has neither. */
export type ExportedTodo = Todo & { comments?: IncomingComment[]; attachments?: Attachment[] };

/** People are named by their address, or by their id where they have none. */
export interface Belongings {
  section?: IncomingSection | undefined;
  assignee?: string | undefined;
  /** Without an assignee, the first of these who is a member. */
  attendees?: string[] | undefined;
  rotation: string[];
  comments: IncomingComment[];
  files: IncomingFile[];
}

function findSection(sections: Section[], { id, name }: IncomingSection): Section | undefined {
  return (
    sections.find((other) => other.id === id) ??
    sections.find((other) => spellingOf(other.name) === spellingOf(name))
  );
}

/** Adds those that the list does not have yet, while it has room. */
export function importSections(draft: Draft, listId: string, wanted: IncomingSection[] = []): void {
  if (wanted.length === 0 || draft.findList(listId)?.discardedAt !== null) return;
  const known = draft.itemsIn(listId, 'section');
  const missing = wanted.filter((section) => findSection(known, section) === undefined);
  for (const { id, name } of missing.slice(0, LIMITS.sectionsPerList - known.length)) {
    const isFree = id !== undefined && draft.itemWithId('section', id) === undefined;
    createSection(draft, { id: isFree ? id : undefined, listId, name });
  }
}

function memberNamed(draft: Draft, listId: string, person: string): string | undefined {
  const name = (/<([^<>]+)>$/.exec(person)?.[1] ?? person).toLowerCase();
  return draft
    .list(listId, { evenDiscarded: true })
    .members.find(
      ({ userId }) => userId === name || draft.state.people?.get(userId)?.email === name,
    )?.userId;
}

export function withNote(todo: Todo, note: string): Todo {
  const description = [todo.description, note].filter(Boolean).join('\n\n');
  return isLongerThan(description, LIMITS.description) ? todo : { ...todo, description };
}

/** Adds the todo with all of them. `warnings` say what had to be kept as text. */
export function addWithBelongings(
  draft: Draft,
  given: Todo,
  { section, assignee, attendees = [], rotation, comments, files }: Belongings,
): { todo: Todo; warnings: string[] } {
  const { listId } = given;
  const { context } = draft;
  const warnings: string[] = [];
  const members = (people: string[]): string[] =>
    people.flatMap((person) => memberNamed(draft, listId, person) ?? []);
  const [assigneeId = null] = members(assignee === undefined ? attendees : [assignee]);
  const sectionId = (section && findSection(draft.itemsIn(listId, 'section'), section)?.id) ?? null;
  let todo: Todo = { ...given, assigneeId, sectionId, rotation: [...new Set(members(rotation))] };
  if (assignee !== undefined && assigneeId === null) {
    warnings.push(
      `It is not assigned, because "${assignee}" is not the address of anyone on its list`,
    );
    if (!isUuid(assignee)) todo = withNote(todo, `assignee: ${assignee}`);
  }
  const strangers = rotation.filter((person) => !isUuid(person) && members([person]).length === 0);
  if (strangers.length > 0) {
    warnings.push('Some of those who take turns are not on its list');
    todo = withNote(todo, `takes turns: ${strangers.join(', ')}`);
  }
  if (section !== undefined && sectionId === null) {
    warnings.push(`Its list has no room for the section "${section.name}"`);
    todo = withNote(todo, `section: ${section.name}`);
  }
  draft.addTodo(todo);
  for (const { author, ...comment } of comments) {
    // A file can say anything, so it puts no words in another member's mouth.
    const isOwn = author === null || memberNamed(draft, listId, author) === context.userId;
    draft.addItem({
      kind: 'comment',
      listId,
      todoId: todo.id,
      id: context.newId(),
      serial: context.newSerial(),
      ...comment,
      userId: isOwn ? context.userId : null,
      author: isOwn ? null : author,
      mentions: [],
    });
  }
  for (const { facts, fileName, createdAt } of files)
    if (facts) addAttachment(draft, todo, { ...facts, id: context.newId(), fileName, createdAt });
  return { todo, warnings };
}
