import {
  Bell,
  Calendar,
  Flag,
  FolderInput,
  Hourglass,
  Lock,
  RefreshCw,
  Repeat,
  Rows3,
  Tag,
  User,
  type LucideIcon,
} from 'lucide-react';
import type { ReactNode } from 'react';
import { nameOf } from '../../domain/people.ts';
import { describeSeries } from '../../domain/repeats/describe.ts';
import { plannedDates } from '../../domain/repeats/exceptions.ts';
import type { Todo } from '../../domain/todo.ts';
import { DatePicker } from '../pickers/date-picker.tsx';
import { ListPicker, priorityActions, TagPicker } from '../pickers/label-pickers.tsx';
import { RepeatEditor } from '../pickers/repeat-editor.tsx';
import { destinationOfList } from '../navigation/destinations.ts';
import { Avatar } from '../widgets/avatar.tsx';
import { useWorkspace } from '../workspace/context.ts';
import { urgencyOf } from '../todos/facts.tsx';
import { priorityColor } from '../todos/priority.ts';
import { Glyph } from '../widgets/buttons.tsx';
import { Menu } from '../widgets/menu.tsx';
import { capitalized, shortWhen, whenLabel } from '../widgets/words.ts';
import { reminderChoicesIn } from '../../domain/kinds/reminder-settings.ts';
import { describeReminders } from '../../domain/reminders/reminder.ts';
import { remindersOf } from '../../domain/reminders/times.ts';
import {
  ReminderPicker,
  AssigneePicker,
  RotationPicker,
  SectionPicker,
  BlockerPicker,
} from '../frame/lazy.ts';
import * as say from './wording.ts';

function Property(props: {
  icon: LucideIcon;
  name: string;
  picker: ReactNode;
  children: ReactNode;
}): ReactNode {
  const { icon: Icon, name, picker, children } = props;
  const { show } = useWorkspace();
  return (
    <button
      className="property"
      aria-haspopup="dialog"
      onClick={({ currentTarget }) => {
        // Safari gives a clicked button no focus, and the picker opens beside what has it.
        currentTarget.focus();
        show(picker);
      }}
    >
      <span className="property-name">
        <Icon /> {name}
      </span>
      <span className="property-value">
        {children || <span className="unset">{say.none}</span>}
      </span>
    </button>
  );
}

export function Properties({ todo, isLocked }: { todo: Todo; isLocked: boolean }): ReactNode {
  const workspace = useWorkspace();
  const { snapshot, clock } = workspace;
  const { dueDate, startDate, priority, tags } = todo;
  const repeats = describeSeries(todo, clock.style);
  const plannedDue = plannedDates(todo).dueDate;
  const reminders = remindersOf(todo, reminderChoicesIn(snapshot.contents.items));
  const list = snapshot.list(todo.listId);
  const place = list && destinationOfList(list);
  const todos = [todo];
  const isShared = (list?.members.length ?? 0) > 1;
  const assignee = snapshot.member(todo.listId, todo.assigneeId);
  const inTurn = todo.rotation.flatMap((id) => snapshot.member(todo.listId, id) ?? []);
  const sections = todo.parentId === null ? snapshot.sectionsOf(todo.listId) : [];
  return (
    <fieldset className="properties" aria-label={say.properties} disabled={isLocked}>
      {(isShared || assignee?.email) && (
        <Property icon={User} name={say.assignee} picker={<AssigneePicker todos={todos} />}>
          {assignee && (
            <>
              <Avatar person={assignee} isSmall />
              {nameOf(assignee)}
            </>
          )}
        </Property>
      )}
      <Property icon={Calendar} name={say.due} picker={<DatePicker todos={todos} />}>
        {dueDate && (
          <>
            <span className={urgencyOf(todo, clock)}>{shortWhen(dueDate, clock)}</span>
            {plannedDue && plannedDue !== dueDate && (
              <span className="unset">{say.movedFromWhen(shortWhen(plannedDue, clock))}</span>
            )}
          </>
        )}
      </Property>
      <Property
        icon={Hourglass}
        name={say.start}
        picker={<DatePicker todos={todos} field="startDate" />}
      >
        {startDate && shortWhen(startDate, clock)}
      </Property>
      <Property icon={Repeat} name={say.repeat} picker={<RepeatEditor todo={todo} />}>
        {repeats && capitalized(repeats)}
      </Property>
      {isShared && repeats && (
        <Property
          icon={RefreshCw}
          name={say.takeTurns}
          picker={<RotationPicker todoId={todo.id} />}
        >
          {inTurn.map((member) => nameOf(member)).join(', ')}
        </Property>
      )}
      <Property icon={Bell} name={say.remind} picker={<ReminderPicker todoId={todo.id} />}>
        {reminders.length > 0 && capitalized(describeReminders(reminders, clock, whenLabel))}
      </Property>
      <Property
        icon={Flag}
        name={say.priority}
        picker={<Menu title={say.priority} actions={priorityActions(workspace, todos)} />}
      >
        {priority !== 'none' && (
          <>
            <Flag className="flag" style={{ color: priorityColor(priority) }} />
            {{ high: say.high, medium: say.medium, low: say.low }[priority]}
          </>
        )}
      </Property>
      <Property icon={FolderInput} name={say.listLabel} picker={<ListPicker todos={todos} />}>
        {place && (
          <>
            <Glyph icon={place.icon} color={place.color} />
            {place.label}
          </>
        )}
      </Property>
      {sections.length > 0 && (
        <Property
          icon={Rows3}
          name={say.section}
          picker={<SectionPicker todos={todos} listId={todo.listId} />}
        >
          {sections.find(({ id }) => id === todo.sectionId)?.name}
        </Property>
      )}
      <Property icon={Tag} name={say.tags} picker={<TagPicker todos={todos} />}>
        {tags.length > 0 &&
          tags.map((name) => (
            <span key={name} className="tag">
              {name}
            </span>
          ))}
      </Property>
      {todo.blockedBy.length === 0 && (
        <Property icon={Lock} name={say.waitsFor} picker={<BlockerPicker todo={todo} />}>
          {null}
        </Property>
      )}
    </fieldset>
  );
}
