import {
  AlignLeft,
  Circle,
  CornerLeftUp,
  Hourglass,
  ListTree,
  Lock,
  MessageSquare,
  Paperclip,
  Repeat,
} from 'lucide-react';
import type { ReactNode } from 'react';
import { isOverdue } from '../../domain/agenda.ts';
import { isDay } from '../../domain/dates/when.ts';
import { dayOf, today, type Clock } from '../../domain/dates/zone.ts';
import { nameOf } from '../../domain/people.ts';
import { statusOf, type Todo } from '../../domain/todo.ts';
import { Avatar } from '../widgets/avatar.tsx';
import { useWorkspace } from '../workspace/context.ts';
import type { TodoRow } from '../views/rows.ts';
import { Glyph } from '../widgets/buttons.tsx';
import { timeOf, whenLabel } from '../widgets/words.ts';
import { PRIORITY_NAMES } from './priority.ts';
import * as say from './wording.ts';

const MOST_TAGS = 3;
const COUNTED = [
  ['comment', MessageSquare, say.comments],
  ['attachment', Paperclip, say.files],
] as const;

/** The class that colors a due date. */
export function urgencyOf(todo: Todo, clock: Clock): string {
  if (todo.dueDate === null || statusOf(todo) !== 'pending') return '';
  if (isOverdue(todo, clock)) return 'overdue';
  return dayOf(todo.dueDate, clock.timeZone) === today(clock) ? 'due-today' : '';
}

function dateWords({ todo: { dueDate }, day, doneAt, isRegrouped }: TodoRow, clock: Clock): string {
  if (doneAt !== undefined) return (isRegrouped ? whenLabel : timeOf)(doneAt, clock);
  if (dueDate === null) return '';
  // Under its own day the time is enough. A todo may also stand under the day that it starts.
  return day === dayOf(dueDate, clock.timeZone)
    ? timeOf(dueDate, clock)
    : whenLabel(dueDate, clock);
}

/** The small print of a row. */
export function Facts({ row, showsList }: { row: TodoRow; showsList: boolean }): ReactNode {
  const { snapshot, clock } = useWorkspace();
  const { todo } = row;
  const { priority, startDate, tags } = todo;
  const subtasks = snapshot.subtasksOf(todo);
  const list = showsList ? snapshot.list(todo.listId) : undefined;
  const parent = row.depth === 0 ? snapshot.todo(todo.parentId) : undefined;
  const date = dateWords(row, clock);
  const items = snapshot.itemsOn(todo.listId, todo.id);
  const assignee = snapshot.member(todo.listId, todo.assigneeId);
  const [blocker, ...otherBlockers] = statusOf(todo) === 'pending' ? snapshot.blockersOf(todo) : [];
  const startsLater =
    startDate !== null && startDate > (isDay(startDate) ? today(clock) : clock.now);
  return (
    <span className="facts">
      <span className="marks">
        {priority !== 'none' && (
          <span className="spoken" role="img" aria-label={PRIORITY_NAMES[priority]} />
        )}
        {parent && (
          <span className="fact parent">
            <CornerLeftUp role="img" aria-label={say.subtaskOf} />
            <span className="clipped">{say.inTitle(parent.title)}</span>
          </span>
        )}
        {todo.description !== '' && <AlignLeft role="img" aria-label={say.hasDescription} />}
        {subtasks.length > 0 && (
          <span className="fact">
            <ListTree role="img" aria-label={say.subtasksDone} />
            {subtasks.filter(({ completed }) => completed).length}/{subtasks.length}
          </span>
        )}
        {COUNTED.map(([kind, Icon, label]) => {
          const count = items.filter((item) => item.kind === kind).length;
          return (
            count > 0 && (
              <span key={kind} className="fact">
                <Icon role="img" aria-label={label} />
                {count}
              </span>
            )
          );
        })}
        {blocker && (
          <span className="fact blocker">
            <Lock role="img" aria-label={say.waitsFor} />
            <span className="clipped">{blocker.title}</span>
            {otherBlockers.length > 0 && `+${otherBlockers.length}`}
          </span>
        )}
        {startsLater && (
          <span className="fact">
            <Hourglass role="img" aria-label={say.starts} />
            {whenLabel(startDate, clock)}
          </span>
        )}
        {tags.slice(0, MOST_TAGS).map((tag) => (
          <span key={tag} className="tag">
            {tag}
          </span>
        ))}
        {tags.length > MOST_TAGS && <span>+{tags.length - MOST_TAGS}</span>}
      </span>
      {(date !== '' || todo.repeat) && (
        <span className={`fact date ${row.doneAt ? '' : urgencyOf(todo, clock)}`}>
          {todo.repeat && <Repeat role="img" aria-label={say.repeats} />}
          {date}
        </span>
      )}
      {assignee?.email && (
        <Avatar person={assignee} isSmall label={say.assignedToName(nameOf(assignee))} />
      )}
      {list && !list.inbox && (
        <span className="fact list-name">
          <Glyph icon={Circle} color={list.color} />
          <span className="clipped">{list.name}</span>
        </span>
      )}
    </span>
  );
}
