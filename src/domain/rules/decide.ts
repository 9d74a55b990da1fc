import type { CommandBody, Step, StepName } from '../catalogue/commands.ts';
import { assignTodo } from './assignees.ts';
import { commentOnTodo, discardComment, editComment } from './comments.ts';
import { blockTodo, unblockTodo } from './dependencies.ts';
import { discardAttachment } from './attachments.ts';
import type { Draft } from './draft.ts';
import { duplicateList, duplicateTodo } from './duplicate.ts';
import { editTodo, rescheduleTodo, tagTodo, untagTodo } from './edit.ts';
import { inFamilyOrder } from './family-order.ts';
import { acceptList, blockSender, unblockSender } from './invitations.ts';
import {
  createList,
  discardList,
  recolorList,
  renameList,
  reorderList,
  restoreList,
} from './lists.ts';
import { lookInNamedList } from './named-lists.ts';
import { allNeeds, type Needs } from './needs.ts';
import { noteTodo, quickAddTodo } from './note.ts';
import { recoverTodo } from './recover.ts';
import { needsOfReferences } from './references.ts';
import { discardFilter, saveFilter } from './saved-filters.ts';
import { createSection, discardSection, renameSection, reorderSection } from './sections.ts';
import { setView } from './settings.ts';
import { handOverList, leaveList, shareList, unshareList } from './sharing.ts';
import { discard, reopen, restore, skipTodo, tickOffTodo } from './status.ts';
import { discardTag, renameTag } from './tags.ts';
import { reorderTodo } from './tree.ts';
import { neighborOf } from '../order.ts';
import { setMuted, setReminderSettings, snoozeTodo } from './reminders.ts';

/** What a command needs loaded, and what it then does. One that may take long yields as it goes. */
type Rule<Body> = [needs: (body: Body) => Needs, decide: (draft: Draft, body: Body) => unknown];

const nothing = (): Needs => ({});
const theTodo = ({ id }: { id: string }): Needs => ({ todos: [id] });
const itsFamily = ({ id }: { id: string }): Needs => ({ families: [id] });
const itsPlace = (body: Omit<CommandBody<'note-todo'>, 'title'>): Needs => ({
  todos: [body.id],
  ancestors: [body.parentId],
  ...needsOfReferences(body),
});

const theRecipient = ({ id, email }: { id: string; email: string }): Needs => ({
  emails: [email],
  audience: [id],
});
const theComment = ({ id }: { id: string }): Needs => ({ items: [{ kind: 'comment', id }] });
const forWriting = (text: string): Needs => ({ todoItems: true, people: text.includes('@') });
const theSection = ({ id }: { id: string }): Needs => ({ items: [{ kind: 'section', id }] });
const sections = (): Needs => ({ listItems: ['section'] });
const blocks = (): Needs => ({ listItems: ['blocked-sender'] });
const filters = (): Needs => ({ listItems: ['saved-filter'] });
const reminderSettings = (): Needs => ({ listItems: ['reminder-settings'] });
const listSettings = (): Needs => ({ listItems: ['list-settings'] });

function forEditing(body: CommandBody<'edit-todo'>): Needs {
  const { id, listId, parentId, completed, scope } = body;
  const mayMove = listId !== undefined || parentId !== undefined;
  const references = needsOfReferences(body);
  if (!mayMove && completed === undefined && scope !== 'series')
    return { todos: [id], ...references };
  return { families: [id], ancestors: [parentId], todoItems: mayMove, ...references };
}

function forReordering(body: CommandBody<'reorder-todo'>): Needs {
  const neighbor = neighborOf(body);
  return { families: [body.id], ancestors: [neighbor.id], neighbors: [neighbor], todoItems: true };
}

const RULES: { [Name in StepName]: Rule<CommandBody<Name>> } = {
  'note-todo': [itsPlace, noteTodo],
  'quick-add-todo': [
    (body) => ({ ...itsPlace(body), people: body.text.includes('@@') }),
    quickAddTodo,
  ],
  'assign-todo': [({ id }) => ({ todos: [id], people: true }), assignTodo],
  'tick-off-todo': [itsFamily, tickOffTodo],
  'skip-todo': [itsFamily, skipTodo],
  'reopen-todo': [itsFamily, (draft, { id }) => reopen(draft, draft.todo(id))],
  'rename-todo': [theTodo, editTodo],
  'describe-todo': [theTodo, editTodo],
  'reschedule-todo': [forEditing, rescheduleTodo],
  'prioritize-todo': [theTodo, editTodo],
  'tag-todo': [theTodo, tagTodo],
  'untag-todo': [theTodo, untagTodo],
  'move-todo': [forEditing, editTodo],
  'reorder-todo': [forReordering, reorderTodo],
  'edit-todo': [forEditing, editTodo],
  'discard-todo': [itsFamily, (draft, { id }) => discard(draft, draft.todo(id))],
  'restore-todo': [
    itsFamily,
    (draft, { id }) => restore(draft, draft.findTodo(id) ?? draft.todo(id)),
  ],
  'recover-todo': [
    ({ id, listId, newId }) => ({ todos: [newId], departed: [{ id, listId }] }),
    recoverTodo,
  ],
  'duplicate-todo': [
    ({ id, newId }) => ({
      families: [id],
      todos: [newId],
      neighbors: [{ id, side: 'after' }],
      todoItems: true,
    }),
    duplicateTodo,
  ],
  'rename-tag': [
    ({ from }) => ({ tagged: [from], listItems: ['saved-filter', 'view-settings'] }),
    renameTag,
  ],
  'discard-tag': [({ name }) => ({ tagged: [name] }), discardTag],
  'block-todo': [({ id, by }) => ({ todos: [id], blockers: [by] }), blockTodo],
  'unblock-todo': [theTodo, unblockTodo],
  'comment-on-todo': [
    ({ id, text, commentId }) => ({
      todos: [id],
      ...(commentId && theComment({ id: commentId })),
      ...forWriting(text),
    }),
    commentOnTodo,
  ],
  'edit-comment': [(body) => ({ ...theComment(body), ...forWriting(body.text) }), editComment],
  'discard-comment': [theComment, discardComment],
  'create-section': [sections, createSection],
  'rename-section': [theSection, renameSection],
  'reorder-section': [sections, reorderSection],
  'discard-section': [(body) => ({ ...theSection(body), inSections: [body.id] }), discardSection],
  'discard-attachment': [({ id }) => ({ todos: [id], todoItems: true }), discardAttachment],
  'create-list': [nothing, createList],
  'rename-list': [filters, (draft, { id, name }) => renameList(draft, draft.list(id), name)],
  'recolor-list': [listSettings, recolorList],
  'reorder-list': [listSettings, reorderList],
  'duplicate-list': [
    ({ id }) => ({ wholeLists: [id], listItems: ['section', 'view-settings'] }),
    duplicateList,
  ],
  'discard-list': [nothing, discardList],
  'restore-list': [({ id }) => ({ audience: [id] }), restoreList],
  'share-list': [theRecipient, shareList],
  'unshare-list': [
    ({ id, email }) => ({ emails: [email], assigned: [{ listId: id, email }] }),
    unshareList,
  ],
  'leave-list': [({ id }) => ({ assigned: [{ listId: id }] }), leaveList],
  'hand-over-list': [(body) => ({ ...theRecipient(body), ...listSettings() }), handOverList],
  'accept-list': [nothing, acceptList],
  'block-sender': [({ email }) => ({ ...blocks(), assigned: [{ invitedBy: email }] }), blockSender],
  'unblock-sender': [blocks, unblockSender],
  'set-view': [() => ({ listItems: ['view-settings'] }), setView],
  'snooze-todo': [({ id }) => ({ todos: [id], listItems: ['snooze'] }), snoozeTodo],
  'set-reminder-settings': [reminderSettings, setReminderSettings],
  'mute-list': [reminderSettings, (draft, { id }) => setMuted(draft, id, true)],
  'unmute-list': [reminderSettings, (draft, { id }) => setMuted(draft, id, false)],
  'save-filter': [filters, saveFilter],
  'discard-filter': [filters, discardFilter],
};

function ruleOf({ name }: Step): Rule<Step['body']> {
  return RULES[name] as Rule<Step['body']>;
}

function isUnderWay(outcome: unknown): outcome is Generator<void> {
  return typeof outcome === 'object' && outcome !== null && 'next' in outcome;
}

export function needsOf(steps: readonly Step[]): Needs {
  return allNeeds(steps.map((step) => ruleOf(step)[0](step.body)));
}

/** Runs a request's checked steps against the draft, which records the changes, or throws a refusal. */
export function decide(draft: Draft, steps: readonly Step[]): void {
  Array.from(decideInSteps(draft, steps));
}

/** The same, with a pause after each step, in which a server can answer others. */
export function* decideInSteps(draft: Draft, steps: readonly Step[]): Generator<void> {
  // First for all, because putting them in order already looks their todos up.
  for (const step of steps.toReversed()) lookInNamedList(draft, step);
  for (const step of inFamilyOrder(draft, steps)) {
    lookInNamedList(draft, step);
    const outcome = ruleOf(step)[1](draft, step.body);
    if (isUnderWay(outcome)) yield* outcome;
    yield;
  }
  draft.namedLists.clear();
}
