import type { ReactNode } from 'react';
import type { CommandInput } from '../../domain/catalogue/commands.ts';
import { reminderChoicesIn, type ReminderChoices } from '../../domain/kinds/reminder-settings.ts';
import { describeLead } from '../../domain/reminders/reminder.ts';
import { LEADS } from '../reminders/reminder-picker.tsx';
import { Option, Select } from '../widgets/form.tsx';
import { capitalized } from '../widgets/words.ts';
import { useWorkspace } from '../workspace/context.ts';
import { Channels } from './channels.tsx';
import { ZoneOptions } from './general.tsx';
import { NoticeSettings } from './notices.tsx';
import { Section } from './section.tsx';
import { describeTime } from '../../domain/dates/describe.ts';
import * as say from './wording.ts';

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
    perform([{ name: 'set-reminder-settings', body }], say.changedHowYouAreReminded);
  // What was chosen in another door is shown too, though it is not on offer here.
  const leads = [...new Set([...LEADS, ...minutesBefore])].sort((a, b) => a - b);
  const times = [...new Set([...HALF_HOURS, summaryAt ?? '08:00'])].sort();
  return (
    <>
      <Channels />
      <Section title={say.dueAtTime} about={say.forTodosThatHaveNo}>
        <div className="option-grid" role="group" aria-label={say.usualReminders}>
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
          label={say.ringIn}
          value={ringIn}
          onChange={({ target }) => set({ ringIn: target.value as ReminderChoices['ringIn'] })}
        >
          <option value="everywhere">{say.channelsAndCaldavApps}</option>
          <option value="channels">{say.channelsOnly}</option>
          <option value="caldav">{say.caldavAppsOnly}</option>
        </Select>
      </Section>
      <Section title={say.dueOnDay} about={say.theseComeTogetherInOne}>
        <div className="field-pair">
          <Select
            label={say.summaryAt}
            value={summaryAt ?? ''}
            onChange={({ target }) => set({ summaryAt: target.value || null })}
          >
            <option value="">{say.noSummary}</option>
            {times.map((time) => (
              <option key={time} value={time}>
                {describeTime(time, clock.style)}
              </option>
            ))}
          </Select>
          <Select
            label={say.inZone}
            value={timeZone ?? ''}
            onChange={({ target }) => set({ timeZone: target.value || null })}
          >
            <option value="">{profile.account?.timeZone ?? say.whereChannelWasAdded}</option>
            <ZoneOptions including={timeZone} />
          </Select>
        </div>
      </Section>
      {profile.account && <NoticeSettings />}
      <Section title={say.lists} about={say.listWithoutTickIsMuted}>
        <div className="option-grid" role="group" aria-label={say.listsThatRemindYou}>
          {snapshot.lists.map(({ id, name }) => (
            <Option
              key={id}
              label={name}
              checked={!mutedListIds.includes(id)}
              onChange={({ target: { checked } }) =>
                perform(
                  [{ name: checked ? 'unmute-list' : 'mute-list', body: { id } }],
                  checked ? say.unmutedName(name) : say.mutedName(name),
                )
              }
            />
          ))}
        </div>
      </Section>
    </>
  );
}
