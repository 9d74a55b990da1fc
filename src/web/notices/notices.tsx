import { BellOff } from 'lucide-react';
import { useEffect, type ReactNode } from 'react';
import type { NoticeView } from '../../domain/catalogue/notices.ts';
import { Invitation } from '../lists/invitations.tsx';
import { hrefOf, navigate } from '../navigation/route.ts';
import { Avatar } from '../widgets/avatar.tsx';
import { Dialog } from '../widgets/dialog.tsx';
import { Empty } from '../widgets/empty.tsx';
import { Problem } from '../widgets/form.tsx';
import { useAnswer } from '../widgets/requests.ts';
import { shortWhen, whenLabel } from '../widgets/words.ts';
import { useWorkspace } from '../workspace/context.ts';
import * as say from './lazy-wording.ts';

function Notice({ notice }: { notice: NoticeView }): ReactNode {
  const { snapshot, clock, show, close } = useWorkspace();
  const { at, by, headline, subject, text, listId, todoId, isRead } = notice;
  const open = (): void => {
    const invitation = snapshot.invitations.find(({ id }) => id === listId);
    if (invitation) return show(<Invitation list={invitation} />);
    close();
    navigate({ page: 'list', subject: listId, todoId: todoId ?? undefined });
  };
  return (
    <li>
      <button className="happening" onClick={open}>
        <Avatar person={by} />
        <span className="record-name">
          <span className="hint">
            {headline} ·{' '}
            <time dateTime={at} title={shortWhen(at, clock)}>
              {whenLabel(at, clock)}
            </time>
          </span>
          <bdi className="clipped happening-subject">{subject}</bdi>
          {text !== null && <bdi className="happening-text">{text}</bdi>}
        </span>
        {!isRead && <span className="unread-dot" role="img" aria-label={say.newLabel} />}
      </button>
    </li>
  );
}

/** Opening it marks them as read. It asks only once, so that the new ones keep their dots meanwhile. */
export function Notices(): ReactNode {
  const { client, link, close } = useWorkspace();
  const { answer, error } = useAnswer(() => client.query('notices'), null);
  const until = answer?.unread ? answer.notices[0]?.at : undefined;
  useEffect(() => {
    if (until === undefined) return;
    // If this fails they stay unread, which does no harm.
    client.command('read-notices', { until }).then(
      () => link.sync(),
      () => undefined,
    );
  }, [client, link, until]);
  return (
    <Dialog title={say.notices}>
      <div className="dialog-body">
        <Problem text={error && say.noticesAreKeptOnServer} />
        {answer?.notices.length === 0 ? (
          <Empty icon={BellOff} title={say.noNotices} hint={say.assignmentsMentionsComments} />
        ) : (
          <ul className="happenings">
            {answer?.notices.map((notice, index) => (
              <Notice key={index} notice={notice} />
            ))}
          </ul>
        )}
        <div>
          <a
            className="link"
            href={hrefOf({ page: 'settings', subject: 'reminders' })}
            onClick={close}
          >
            {say.muteNoticesOrHaveThem}
          </a>
        </div>
      </div>
    </Dialog>
  );
}
