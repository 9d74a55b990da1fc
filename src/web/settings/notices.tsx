import type { ReactNode } from 'react';
import { NOTICE_TYPES, type NoticeType } from '../../domain/kinds/notices-read.ts';
import { reminderChoicesIn } from '../../domain/kinds/reminder-settings.ts';
import { Option } from '../widgets/form.tsx';
import { useWorkspace } from '../workspace/context.ts';
import { Section } from './section.tsx';

const LABELS: Record<NoticeType, string> = {
  assignment: 'Assignments',
  mention: 'Mentions',
  comment: 'Comments',
  invitation: 'Invitations',
};

export function NoticeSettings(): ReactNode {
  const { snapshot, perform } = useWorkspace();
  const { mutedNotices: muted } = reminderChoicesIn(snapshot.contents.items);
  const set = (type: NoticeType, isWanted: boolean): boolean => {
    const mutedNotices = isWanted ? muted.filter((each) => each !== type) : [...muted, type];
    return perform(
      [{ name: 'set-reminder-settings', body: { mutedNotices } }],
      isWanted ? `Unmuted ${LABELS[type].toLowerCase()}` : `Muted ${LABELS[type].toLowerCase()}`,
    );
  };
  return (
    <Section title="Notices" about="What others do that concerns you, here and in your channels.">
      <div className="option-grid" role="group" aria-label="Notices that you get">
        {NOTICE_TYPES.map((type) => (
          <Option
            key={type}
            label={LABELS[type]}
            checked={!muted.includes(type)}
            onChange={({ target }) => set(type, target.checked)}
          />
        ))}
      </div>
    </Section>
  );
}
