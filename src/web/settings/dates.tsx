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
import * as say from './wording.ts';

const SETTINGS: [name: keyof DateChoices, label: string, options: Record<string, string>][] = [
  ['hours', say.clock, { 12: say.pm, 24: '17:30' }],
  ['dateOrder', say.dateOrder, { 'day-first': say.dec, 'month-first': say.decLabel }],
  [
    'firstWeekday',
    say.firstDayOfWeek,
    Object.fromEntries([0, 1, 6].map((weekday) => [weekday, WEEKDAY_NAMES[weekday] ?? ''])),
  ],
];

export function DateSettings(): ReactNode {
  useDateSettings();
  const [saved, usual] = [savedChoices(), choicesOfLanguage(navigator.language)];
  return (
    <Section title={say.datesAndTimes} about={say.forThisBrowserOnly}>
      {SETTINGS.map(([name, label, options]) => {
        const automatic = options[usual[name] ?? ''];
        return (
          <Select
            key={name}
            label={label}
            value={saved[name] ?? ''}
            onChange={({ target }) => saveChoice(name, target.value)}
          >
            <option value="">
              {automatic ? say.automaticAutomatic(automatic) : say.automatic}
            </option>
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
