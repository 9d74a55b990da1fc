import { Circle, Plus, Rows3, User, UserX } from 'lucide-react';
import type { ReactNode } from 'react';
import { isSameName } from '../../domain/list.ts';
import { nameOf } from '../../domain/people.ts';
import { fold } from '../../domain/text/fold.ts';
import type { Todo } from '../../domain/todo.ts';
import { newId } from '../sync/ids.ts';
import type { KnownList } from '../sync/replica.ts';
import type { Snapshot } from '../sync/snapshot.ts';
import { editEach, moveToSection, subjectOf } from '../todos/edits.ts';
import { Picker, withWords, type Choice } from '../widgets/picker.tsx';
import { useWorkspace } from '../workspace/context.ts';
import * as say from './lazy-wording.ts';

type Member = KnownList['members'][number];

const MOST_TODOS = 50;

/** Those who are on the lists of all these todos, the user first. */
function membersFor(snapshot: Snapshot, todos: readonly Todo[]): Member[] {
  return (snapshot.list(todos[0]?.listId ?? '')?.members ?? [])
    .filter(({ userId }) => todos.every(({ listId }) => snapshot.member(listId, userId)))
    .sort((a, b) => Number(b.userId === snapshot.userId) - Number(a.userId === snapshot.userId));
}

function choiceOf(snapshot: Snapshot, member: Member): Omit<Choice, 'choose'> {
  const address = member.name ? (member.email ?? undefined) : undefined;
  return {
    label: nameOf(member),
    icon: User,
    person: member,
    detail: member.userId === snapshot.userId ? say.me : address,
  };
}

export function AssigneePicker({ todos }: { todos: Todo[] }): ReactNode {
  const workspace = useWorkspace();
  const assigning = (member: Member | null): Pick<Choice, 'isChecked' | 'choose'> => {
    const assigneeId = member?.userId ?? null;
    const label = member
      ? say.assignedToName(subjectOf(todos), nameOf(member))
      : say.unassignedSubject(subjectOf(todos));
    const rotation = member ? undefined : [];
    return {
      isChecked: todos.every((todo) => todo.assigneeId === assigneeId),
      choose: () =>
        editEach(workspace, todos, label, ({ id }) => ({
          name: 'edit-todo',
          body: { id, assigneeId, rotation },
        })),
    };
  };
  const choices: Choice[] = [
    ...membersFor(workspace.snapshot, todos).map((member) => ({
      ...choiceOf(workspace.snapshot, member),
      ...assigning(member),
    })),
    { label: say.nobody, icon: UserX, ...assigning(null) },
  ];
  return (
    <Picker
      title={say.assignTo}
      placeholder={say.findMember}
      noChoice={say.nobodyOnListIsCalled}
      choicesFor={(text) => withWords(choices, text)}
    />
  );
}

export function RotationPicker({ todoId }: { todoId: string }): ReactNode {
  const { snapshot, perform } = useWorkspace();
  const todo = snapshot.todo(todoId);
  const choices = membersFor(snapshot, todo ? [todo] : []).map((member): Choice => {
    const others = todo?.rotation.filter((id) => id !== member.userId) ?? [];
    const isChecked = others.length !== todo?.rotation.length;
    const rotation = isChecked ? others : [...others, member.userId];
    const label = isChecked
      ? say.noLongerTakesTurns(nameOf(member))
      : say.takesTurnsName(nameOf(member));
    return {
      ...choiceOf(snapshot, member),
      isChecked,
      choose: () => perform([{ name: 'edit-todo', body: { id: todoId, rotation } }], label),
    };
  });
  return (
    <Picker
      title={say.takeTurns}
      placeholder={say.chooseMembersInOrder}
      choicesFor={(text) => withWords(choices, text)}
      staysOpen
    />
  );
}

/** For todos of one list. */
export function SectionPicker({ todos, listId }: { todos: Todo[]; listId: string }): ReactNode {
  const workspace = useWorkspace();
  const sections = workspace.snapshot.sectionsOf(listId);
  const known = [...sections, null].map((section): Choice => ({
    label: section?.name ?? say.noSection,
    icon: Rows3,
    isChecked: todos.every(({ sectionId }) => sectionId === (section?.id ?? null)),
    choose: () => moveToSection(workspace, todos, section),
  }));
  const choicesFor = (name: string): Choice[] => {
    const found = withWords(known, name);
    if (name === '' || sections.some((section) => isSameName(section.name, name))) return found;
    const body = { id: newId(), listId, name };
    const choose = (): void =>
      moveToSection(workspace, todos, body, [{ name: 'create-section', body }]);
    return [...found, { label: say.newSectionName(name), icon: Plus, choose }];
  };
  return (
    <Picker title={say.moveToSection} placeholder={say.findOrNameSection} choicesFor={choicesFor} />
  );
}

export function BlockerPicker({ todo }: { todo: Todo }): ReactNode {
  const { snapshot, perform } = useWorkspace();
  const choicesFor = (text: string): Choice[] => {
    const words = fold(text).split(/\s+/);
    const found = snapshot.byStatus.pending.filter(
      ({ id, title }) =>
        id !== todo.id &&
        !todo.blockedBy.includes(id) &&
        (text === '' || words.every((word) => fold(title).includes(word))),
    );
    const { near = [], far = [] } = Object.groupBy(found, ({ listId }) =>
      listId === todo.listId ? 'near' : 'far',
    );
    return [...near, ...far].slice(0, MOST_TODOS).map(({ id: by, title, listId }) => ({
      label: title,
      icon: Circle,
      color: snapshot.list(listId)?.color,
      detail: listId === todo.listId ? undefined : snapshot.list(listId)?.name,
      choose: () =>
        perform(
          [{ name: 'block-todo', body: { id: todo.id, by } }],
          say.waitsForOtherTitle(todo.title, title),
        ),
    }));
  };
  return (
    <Picker title={say.waitFor} placeholder={say.findTodoThatComesFirst} choicesFor={choicesFor} />
  );
}
