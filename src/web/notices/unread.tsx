import { Bell } from 'lucide-react';
import type { ReactNode } from 'react';
import { Notices } from '../frame/lazy.ts';
import { useAnswer } from '../widgets/requests.ts';
import { useWorkspace } from '../workspace/context.ts';
import * as say from './wording.ts';

/** Null for someone who shares no list, and so gets no notices. */
function useUnread(): number | null {
  const { client, snapshot, cursor, trouble } = useWorkspace();
  const isSharing =
    snapshot.invitations.length > 0 || snapshot.lists.some(({ members }) => members.length > 1);
  const mayAsk = isSharing && trouble === null;
  const { answer } = useAnswer(
    async () => (mayAsk ? client.query('notices') : undefined),
    mayAsk && cursor,
  );
  return isSharing ? (answer?.unread ?? 0) : null;
}

export function NoticesButton(): ReactNode {
  const { show } = useWorkspace();
  const unread = useUnread();
  if (unread === null) return null;
  return (
    <li>
      <button className="side-item" onClick={() => show(<Notices />)}>
        <Bell />
        <span className="clipped">{say.notices}</span>
        {unread > 0 && (
          <span className="count unread">
            {unread}
            <span className="unseen"> {say.unread}</span>
          </span>
        )}
      </button>
    </li>
  );
}

/** For a phone, where the notices are a tap further in. */
export function UnreadDot(): ReactNode {
  return useUnread() ? (
    <span className="unread-dot" role="img" aria-label={say.withUnreadNotices} />
  ) : null;
}
