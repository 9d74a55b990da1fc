import { Bell } from 'lucide-react';
import type { ReactNode } from 'react';
import { notifyApi } from '../../client/notify.ts';
import { Problem } from '../widgets/form.tsx';
import { useAnswer, useAttempt } from '../widgets/requests.ts';
import { useWorkspace } from '../workspace/context.ts';
import { OFFERED_KEY } from './offer-due.ts';
import { ownChannelId, startPush } from './push.ts';
import * as say from './wording.ts';

/** No dialog: it takes no focus from someone who is typing their next todo. */
export function PushOffer({ onEnd }: { onEnd: () => void }): ReactNode {
  const { client, notify } = useWorkspace();
  const api = notifyApi(client);
  const { answer } = useAnswer(() => api('channel-options'), null);
  const { isBusy, error, start } = useAttempt();
  if (answer === undefined || (ownChannelId() !== null && !isBusy)) return null;
  const end = (): void => {
    localStorage.setItem(OFFERED_KEY, 'yes');
    onEnd();
  };
  const accept = async (): Promise<void> => {
    await startPush(api, answer.pushKey);
    notify({ text: say.thisDeviceWillRemindYou });
    end();
  };
  return (
    <aside className="push-offer" aria-label={say.reminders}>
      <p>
        <Bell /> {say.askBeRemindedOnThisDevice}
      </p>
      <Problem text={error} />
      <div className="buttons">
        <button className="button" onClick={end}>
          {say.noThanks}
        </button>
        <button className="button primary" aria-busy={isBusy} onClick={() => start(accept)}>
          {say.remindMe}
        </button>
      </div>
    </aside>
  );
}
