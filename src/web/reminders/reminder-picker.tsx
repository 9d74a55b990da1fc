import { AlarmClock, Bell, BellOff, BellRing } from 'lucide-react';
import type { ReactNode } from 'react';
import { isSame } from '../../domain/difference.ts';
import { reminderChoicesIn } from '../../domain/kinds/reminder-settings.ts';
import { mainDate } from '../../domain/main-date.ts';
import { parseReminder } from '../../domain/reminders/phrase.ts';
import { describeLead } from '../../domain/reminders/reminder.ts';
import { type Reminder } from '../../domain/todo.ts';
import { remindersOf } from '../../domain/reminders/times.ts';
import { Picker, withWords, type Choice } from '../widgets/picker.tsx';
import { capitalized, shortWhen } from '../widgets/words.ts';
import { useWorkspace } from '../workspace/context.ts';
import * as say from './wording.ts';

export const LEADS = [0, 10, 30, 60, 1440];

export function ReminderPicker({ todoId }: { todoId: string }): ReactNode {
  const { snapshot, clock, perform, close } = useWorkspace();
  const todo = snapshot.todo(todoId);
  if (todo === undefined) return null;
  const { id, title } = todo;
  const present = remindersOf(todo, reminderChoicesIn(snapshot.contents.items));
  const set = (reminders: Reminder[] | null): boolean =>
    perform([{ name: 'edit-todo', body: { id, reminders } }], say.changedRemindersOf(title));

  const toggle = (reminder: Reminder): Choice => {
    const others = present.filter((each) => !isSame(each, reminder));
    const isChecked = others.length < present.length;
    return {
      label: capitalized(
        'at' in reminder ? shortWhen(reminder.at, clock) : describeLead(reminder.minutesBefore),
      ),
      icon: Bell,
      isChecked,
      choose: () => set(isChecked ? others : [...others, reminder]),
    };
  };
  const closing = (label: string, icon: Choice['icon'], act: () => boolean): Choice => ({
    label,
    icon,
    choose: () => act() && close(),
  });
  const choicesFor = (text: string): Choice[] => {
    const isDated = mainDate(todo) !== null;
    const typed = parseReminder(text, clock);
    if (typed !== null) return isDated || 'at' in typed ? [toggle(typed)] : [];
    const leads = LEADS.map((minutesBefore) => ({ minutesBefore })).filter(() => isDated);
    const own = present.filter((each) => !leads.some((lead) => isSame(lead, each)));
    const snooze = (): boolean =>
      perform([{ name: 'snooze-todo', body: { id } }], say.snoozedForHour(title));
    return withWords(
      [
        ...[...leads, ...own].map(toggle),
        ...(todo.completed ? [] : [closing(say.onceMoreForMe, AlarmClock, snooze)]),
        ...(todo.reminders === null ? [] : [closing(say.asUsual, BellRing, () => set(null))]),
        ...(todo.reminders?.length === 0 ? [] : [closing(say.never, BellOff, () => set([]))]),
      ],
      text,
    );
  };
  return (
    <Picker
      title={say.remind}
      placeholder={mainDate(todo) === null ? say.suchAsFriAm : say.suchAsHoursOrFri}
      choicesFor={choicesFor}
      noChoice={say.thatIsNoTime}
      staysOpen
    />
  );
}
