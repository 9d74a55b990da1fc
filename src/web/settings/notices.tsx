import type { ReactNode } from 'react';
import { NOTICE_TYPES, type NoticeType } from '../../domain/kinds/notices-read.ts';
import { reminderChoicesIn } from '../../domain/kinds/reminder-settings.ts';
import { Option } from '../widgets/form.tsx';
import { useWorkspace } from '../workspace/context.ts';
import { Section } from './section.tsx';
import * as say from './wording.ts';

const LABELS: Record<NoticeType, string> = {
  assignment: say.assignments,
  mention: say.mentions,
  comment: say.comments,
  invitation: say.invitations,
};

export function NoticeSettings(): ReactNode {
  const { snapshot, perform } = useWorkspace();
  const { mutedNotices: muted } = reminderChoicesIn(snapshot.contents.items);
  const set = (type: NoticeType, isWanted: boolean): boolean => {
    const mutedNotices = isWanted ? muted.filter((each) => each !== type) : [...muted, type];
    return perform(
      [{ name: 'set-reminder-settings', body: { mutedNotices } }],
      isWanted
        ? say.unmutedType(LABELS[type].toLowerCase())
        : say.mutedType(LABELS[type].toLowerCase()),
    );
  };
  return (
    <Section title={say.notices} about={say.whatOthersDoThatConcerns}>
      <div className="option-grid" role="group" aria-label={say.noticesThatYouGet}>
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
