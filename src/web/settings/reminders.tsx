import type { ReactNode } from 'react';
import type { CommandInput } from '../../domain/catalogue/commands.ts';
import { reminderChoicesIn, type ReminderChoices } from '../../domain/kinds/reminder-settings.ts';
import { describeLead } from '../../domain/reminders/reminder.ts';
import { LEADS } from '../reminders/reminder-picker.tsx';
import { Option, Select } from '../widgets/form.tsx';
import { capitalized, quoted } from '../widgets/words.ts';
import { useWorkspace } from '../workspace/context.ts';
import { Channels } from './channels.tsx';
import { ZoneOptions } from './general.tsx';
import { NoticeSettings } from './notices.tsx';
import { Section } from './section.tsx';
import { describeTime } from '../../domain/dates/describe.ts';

const HALF_HOURS = Array.from(
  { length: 48 },
  (_, half) => `${String(half >> 1).padStart(2, '0')}:${half % 2 ? '30' : '00'}`,
);

export function Reminders(): ReactNode {
  const { snapshot, profile, clock, perform } = useWorkspace();
  const { minutesBefore, summaryAt, timeZone, ringIn, mutedListIds } = reminderChoicesIn(
    snapshot.contents.items,
  );
  const set = (body: CommandInput<'set-reminder-settings'>): boolean =>
    perform([{ name: 'set-reminder-settings', body }], 'Changed how you are reminded');
  // What was chosen in another door is shown too, though it is not on offer here.
  const leads = [...new Set([...LEADS, ...minutesBefore])].sort((a, b) => a - b);
  const times = [...new Set([...HALF_HOURS, summaryAt ?? '08:00'])].sort();
  return (
    <>
      <Channels />
      <Section title="Due at a time" about="For todos that have no reminders of their own.">
        <div className="option-grid" role="group" aria-label="Usual reminders">
          {leads.map((minutes) => (
            <Option
              key={minutes}
              label={capitalized(describeLead(minutes))}
              checked={minutesBefore.includes(minutes)}
              onChange={() =>
                set({
                  minutesBefore: leads.filter(
                    (each) => minutesBefore.includes(each) !== (each === minutes),
                  ),
                })
              }
            />
          ))}
        </div>
        <Select
          label="Ring in"
          value={ringIn}
          onChange={({ target }) => set({ ringIn: target.value as ReminderChoices['ringIn'] })}
        >
          <option value="everywhere">Channels and CalDAV apps</option>
          <option value="channels">Channels only</option>
          <option value="caldav">CalDAV apps only</option>
        </Select>
      </Section>
      <Section title="Due on a day" about="These come together, in one message.">
        <div className="field-pair">
          <Select
            label="Summary at"
            value={summaryAt ?? ''}
            onChange={({ target }) => set({ summaryAt: target.value || null })}
          >
            <option value="">No summary</option>
            {times.map((time) => (
              <option key={time} value={time}>
                {describeTime(time, clock.style)}
              </option>
            ))}
          </Select>
          <Select
            label="In the zone"
            value={timeZone ?? ''}
            onChange={({ target }) => set({ timeZone: target.value || null })}
          >
            <option value="">{profile.account?.timeZone ?? 'Where a channel was added'}</option>
            <ZoneOptions including={timeZone} />
          </Select>
        </div>
      </Section>
      {profile.account && <NoticeSettings />}
      <Section title="Lists" about="A list without a tick is muted, for you alone.">
        <div className="option-grid" role="group" aria-label="Lists that remind you">
          {snapshot.lists.map(({ id, name }) => (
            <Option
              key={id}
              label={name}
              checked={!mutedListIds.includes(id)}
              onChange={({ target: { checked } }) =>
                perform(
                  [{ name: checked ? 'unmute-list' : 'mute-list', body: { id } }],
                  checked ? `Unmuted ${quoted(name)}` : `Muted ${quoted(name)}`,
                )
              }
            />
          ))}
        </div>
      </Section>
    </>
  );
}
