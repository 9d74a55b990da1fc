import type { ReactNode } from 'react';
import { WEEKDAY_NAMES } from '../../domain/dates/calendar.ts';
import { Select } from '../widgets/form.tsx';
import {
  choicesOfLanguage,
  saveChoice,
  savedChoices,
  useDateSettings,
  type DateChoices,
} from '../workspace/date-settings.ts';
import { Section } from './section.tsx';

const SETTINGS: [name: keyof DateChoices, label: string, options: Record<string, string>][] = [
  ['hours', 'Clock', { 12: '5:30 PM', 24: '17:30' }],
  ['dateOrder', 'Date order', { 'day-first': '31 Dec, 31/12', 'month-first': 'Dec 31, 12/31' }],
  [
    'firstWeekday',
    'First day of the week',
    Object.fromEntries([0, 1, 6].map((weekday) => [weekday, WEEKDAY_NAMES[weekday] ?? ''])),
  ],
];

export function DateSettings(): ReactNode {
  useDateSettings();
  const [saved, usual] = [savedChoices(), choicesOfLanguage(navigator.language)];
  return (
    <Section
      title="Dates and times"
      about="For this browser only. They follow its language unless you choose."
    >
      {SETTINGS.map(([name, label, options]) => {
        const automatic = options[usual[name] ?? ''];
        return (
          <Select
            key={name}
            label={label}
            value={saved[name] ?? ''}
            onChange={({ target }) => saveChoice(name, target.value)}
          >
            <option value="">{automatic ? `Automatic (${automatic})` : 'Automatic'}</option>
            {Object.entries(options).map(([value, example]) => (
              <option key={value} value={value}>
                {example}
              </option>
            ))}
          </Select>
        );
      })}
    </Section>
  );
}
