// For those who do not know the marks. The choices are chips, so that a phone's keyboard stays up.
import { Bell, Calendar, Flag, FolderInput, Tag } from 'lucide-react';
import type { ReactNode } from 'react';
import { parseDatePhrase } from '../../domain/dates/phrase.ts';
import { parseReminder } from '../../domain/reminders/phrase.ts';
import { describeLead } from '../../domain/reminders/reminder.ts';
import { uniqueTags } from '../../domain/tags.ts';
import { IconButton } from '../widgets/buttons.tsx';
import { isKey } from '../widgets/typing.ts';
import { capitalized, dateExamples, whenLabel } from '../widgets/words.ts';
import { useWorkspace } from '../workspace/context.ts';
import { PRIORITY_NAMES } from './priority.ts';
import type { Defaults } from './quick-add-chips.tsx';
import * as say from './wording.ts';

const BUTTONS = [
  ['date', Calendar, say.setDate],
  ['list', FolderInput, say.chooseList],
  ['priority', Flag, say.setPriority],
  ['tags', Tag, say.addTag],
  ['reminder', Bell, say.addReminder],
] as const;
export type Property = (typeof BUTTONS)[number][0];
type Choice = [label: string, chosen: Defaults];

export function QuickAddButtons(props: {
  open: Property | null;
  onOpen: (property: Property | null) => void;
}): ReactNode {
  const { open, onOpen } = props;
  return BUTTONS.map(([property, icon, label]) => (
    <IconButton
      key={property}
      icon={icon}
      label={label}
      aria-pressed={open === property}
      onClick={() => onOpen(open === property ? null : property)}
    />
  ));
}

export function QuickAddChoices(props: {
  property: Property;
  defaults: Defaults;
  isDated: boolean;
  onChoose: (chosen: Defaults) => void;
}): ReactNode {
  const { property, defaults, isDated } = props;
  const { snapshot, clock } = useWorkspace();
  const choose = (chosen: Defaults): void => {
    document.querySelector<HTMLElement>('.smart-field textarea')?.focus();
    props.onChoose(chosen);
  };
  const onDay = (phrase: string): Defaults => ({
    dueDate: parseDatePhrase(phrase, clock) ?? undefined,
  });
  const tagged = (name: string): Defaults => ({
    tags: uniqueTags([...(defaults.tags ?? []), name]),
  });
  const choices: Record<Property, () => Choice[]> = {
    date: () => [
      [say.today, onDay('today')],
      [say.tomorrow, onDay('tomorrow')],
      [say.nextWeek, onDay('next week')],
    ],
    list: () =>
      snapshot.lists
        .filter(({ id }) => snapshot.canEdit(id))
        .map(({ id, name }) => [name, { listId: id }]),
    priority: () =>
      (['high', 'medium', 'low'] as const).map((priority) => [
        PRIORITY_NAMES[priority],
        { priority },
      ]),
    tags: () => snapshot.tags.map(({ name }) => [name, tagged(name)]),
    reminder: () =>
      isDated
        ? [0, 10, 60, 1440].map((minutesBefore) => [
            capitalized(describeLead(minutesBefore)),
            { reminders: [{ minutesBefore }] },
          ])
        : ['tomorrow 9:00', 'tomorrow 18:00', 'monday 9:00'].flatMap((phrase): Choice[] => {
            const reminder = parseReminder(phrase, clock);
            return reminder && 'at' in reminder
              ? [[whenLabel(reminder.at, clock), { reminders: [reminder] }]]
              : [];
          }),
  };
  return (
    <>
      {choices[property]().map(([label, chosen], index) => (
        <button key={index} className="chip" onClick={() => choose(chosen)}>
          <span className="clipped">{label}</span>
        </button>
      ))}
      {(property === 'date' || property === 'tags') && (
        <input
          className="chip"
          aria-label={property === 'date' ? say.anotherDate : say.newTag}
          placeholder={property === 'date' ? dateExamples(clock) : say.newTag}
          onMouseDown={(event) => event.stopPropagation()}
          onKeyDown={(event) => {
            if (!isKey(event, 'Enter')) return;
            event.preventDefault();
            const typed = event.currentTarget.value.trim();
            if (property === 'tags' && typed !== '') choose(tagged(typed.replace(/^@/, '')));
            else if (onDay(typed).dueDate) choose(onDay(typed));
            else event.currentTarget.select();
          }}
        />
      )}
    </>
  );
}
