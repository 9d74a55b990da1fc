import type { ReactNode } from 'react';
import type { Attempt, Health } from '../../domain/catalogue/notify.ts';
import { Problem } from '../widgets/form.tsx';
import { useAttempt } from '../widgets/requests.ts';
import { shortWhen } from '../widgets/words.ts';
import { useWorkspace } from '../workspace/context.ts';
import * as say from './wording.ts';

interface Props {
  name: string;
  about: string;
  health: Health;
  test: () => Promise<Attempt>;
  remove: () => unknown;
  onChange: () => void;
  children?: ReactNode;
}

/** A channel or a webhook, with how its last message went. */
export function DestinationRow(props: Props): ReactNode {
  const { name, about, health, onChange } = props;
  const { clock, notify } = useWorkspace();
  const { isBusy, error, start } = useAttempt();
  const { state, lastError, lastDeliveredAt, nextAttemptAt } = health;
  const facts = [
    about,
    state === 'off' && say.offUntilTestSucceeds,
    nextAttemptAt && say.nextTryWhen(shortWhen(nextAttemptAt, clock)),
    state === 'ok' &&
      (lastDeliveredAt ? say.lastSentWhen(shortWhen(lastDeliveredAt, clock)) : say.nothingSentYet),
  ];
  const test = async (): Promise<void> => {
    if ((await props.test()).ok) notify({ text: say.testWasAccepted });
    onChange();
  };
  return (
    <li className="destination">
      <span className="record-name">
        <span className="clipped" title={name}>
          {name}
        </span>
        <span className="hint">{facts.filter(Boolean).join(' · ')}</span>
      </span>
      {props.children}
      <button
        className="link"
        aria-label={say.testName(name)}
        aria-busy={isBusy}
        onClick={() => start(test)}
      >
        {say.test}
      </button>
      <button
        className="link"
        aria-label={say.removeName(name)}
        onClick={() => start(props.remove)}
      >
        {say.remove}
      </button>
      <Problem text={error ?? lastError} />
    </li>
  );
}
