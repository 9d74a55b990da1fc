import {
  Bell,
  Calendar,
  Circle,
  Flag,
  Inbox,
  Repeat,
  Tag,
  User,
  X,
  type LucideIcon,
} from 'lucide-react';
import type { ReactNode } from 'react';
import type { When } from '../../domain/dates/when.ts';
import { findNamedList } from '../../domain/list.ts';
import { standingIn } from '../../domain/membership.ts';
import { userIdsNamed, namesIn } from '../../domain/people.ts';
import type { QuickAdd, QuickAddPart } from '../../domain/quick-add/parse.ts';
import { describeRepeat } from '../../domain/repeats/describe.ts';
import { quickAddSchedule } from '../../domain/rules/quick-add-dates.ts';
import { useWorkspace } from '../workspace/context.ts';
import { Glyph } from '../widgets/buttons.tsx';
import { capitalized, whenLabel } from '../widgets/words.ts';
import { PRIORITY_NAMES, priorityColor } from './priority.ts';
import { describeReminders } from '../../domain/reminders/reminder.ts';
import { type Reminder } from '../../domain/todo.ts';
import type { Priority } from '../../domain/todo.ts';
import * as say from './wording.ts';

export interface Defaults {
  dueDate?: When | undefined;
  listId?: string | undefined;
  tags?: string[] | undefined;
  priority?: Priority | undefined;
  reminders?: Reminder[] | undefined;
}

interface Props {
  parsed: QuickAdd;
  defaults: Defaults;
  onKeepAsText: (texts: string[]) => void;
  onDefaults: (defaults: Defaults) => void;
}

function Chip(props: {
  icon: LucideIcon;
  color?: string | null | undefined;
  label: string;
  onRemove: () => void;
}): ReactNode {
  const { icon, color, label, onRemove } = props;
  return (
    <button className="chip" aria-label={say.removeLabel(label)} onClick={onRemove}>
      <Glyph icon={icon} color={color} />
      <span className="clipped">{label}</span>
      <X className="chip-remove" />
    </button>
  );
}

/** What the new todo will get. Removing a chip turns its words back into text. */
export function QuickAddChips({ parsed, defaults, onKeepAsText, onDefaults }: Props): ReactNode {
  const { snapshot, clock } = useWorkspace();
  const { parts, listName, repeat } = parsed;
  const priority = parsed.priority ?? defaults.priority;
  const reminders = parsed.reminders ?? defaults.reminders;
  const remove = (kinds: QuickAddPart['kind'][], fallback?: keyof Defaults) => (): void => {
    const texts = kinds
      .map((kind) => parts.filter((part) => part.kind === kind).map(({ text }) => text))
      .find((found) => found.length > 0);
    if (texts) onKeepAsText(texts);
    else if (fallback) onDefaults({ ...defaults, [fallback]: undefined });
  };
  const { dueDate } = quickAddSchedule(parsed, defaults, clock);
  const list = listName
    ? findNamedList(snapshot.lists, listName, (named) => standingIn(named, snapshot.userId))
    : snapshot.list(defaults.listId ?? '');
  const [assigneeId = null, namesake] = userIdsNamed(
    list?.members ?? [],
    parsed.assignee ?? '',
    snapshot.userId,
  );
  const listLabel = list?.name ?? (listName && say.newListNamed(listName));
  return (
    <>
      {listLabel ? (
        <Chip
          icon={Circle}
          color={list?.color}
          label={listLabel}
          onRemove={remove(['list'], 'listId')}
        />
      ) : (
        <span className="chip">
          <Inbox /> {say.inbox}
        </span>
      )}
      {dueDate && (
        <Chip
          icon={Calendar}
          label={whenLabel(dueDate, clock)}
          onRemove={remove(['date', 'repeat'], 'dueDate')}
        />
      )}
      {repeat && (
        <Chip
          icon={Repeat}
          label={capitalized(describeRepeat(repeat, null, clock.style))}
          onRemove={remove(['repeat'])}
        />
      )}
      {reminders && (
        <Chip
          icon={Bell}
          label={capitalized(describeReminders(reminders, clock, whenLabel))}
          onRemove={remove(['reminder'], 'reminders')}
        />
      )}
      {assigneeId && !namesake && (
        <Chip
          icon={User}
          label={namesIn(snapshot.lists)(assigneeId) ?? say.me}
          onRemove={remove(['assignee'])}
        />
      )}
      {priority && (
        <Chip
          icon={Flag}
          color={priorityColor(priority)}
          label={PRIORITY_NAMES[priority]}
          onRemove={remove(['priority'], 'priority')}
        />
      )}
      {defaults.tags?.map((name) => (
        <Chip
          key={name}
          icon={Tag}
          label={name}
          onRemove={() =>
            onDefaults({ ...defaults, tags: defaults.tags?.filter((tag) => tag !== name) })
          }
        />
      ))}
      {parts
        .filter(({ kind }) => kind === 'tag')
        .map(({ start, text }) => (
          <Chip
            key={start}
            icon={Tag}
            label={text.slice(1)}
            onRemove={() => onKeepAsText([text])}
          />
        ))}
    </>
  );
}
