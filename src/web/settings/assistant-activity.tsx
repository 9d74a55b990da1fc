import { useMemo, useState, type ReactNode } from 'react';
import {
  describeAgentCommand,
  describeTakeBack,
  parseSince,
  STATE_WORDS,
} from '../../domain/agent-activity.ts';
import type { AgentSummary } from '../../domain/catalogue/agents.ts';
import { LIMITS } from '../../domain/limits.ts';
import { Dialog } from '../widgets/dialog.tsx';
import { Field, Problem, Select } from '../widgets/form.tsx';
import { useAnswer, useAttempt } from '../widgets/requests.ts';
import { capitalized, shortWhen, whenLabel } from '../widgets/words.ts';
import { useWorkspace } from '../workspace/context.ts';
import * as say from './wording.ts';

interface Selection {
  agent: string;
  since: string;
}

/** One page, and a link that puts the next one below it. */
function Calls({ selection, cursor }: { selection: Selection; cursor?: string }): ReactNode {
  const { client, snapshot, clock } = useWorkspace();
  const { answer, error } = useAnswer(
    () => client.query('agent-activity', { ...selection, cursor }),
    cursor,
  );
  const [showsMore, setShowsMore] = useState(false);
  return (
    <>
      <Problem text={error} />
      <ul className="records" aria-label={say.calls}>
        {answer?.commands.map((command) => {
          const { commandNumber, at, state, changes, entries } = command;
          return (
            <li key={commandNumber}>
              <span className="record-name">
                {describeAgentCommand(command, snapshot.lists, clock, shortWhen).map(
                  ({ subject, words }, index) => (
                    <span key={index} className={state === 'taken-back' ? 'hint' : undefined}>
                      <bdi className="happening-subject">{subject}</bdi>: {words}
                    </span>
                  ),
                )}
                {changes > entries.length && (
                  <span>{say.andMoreChanges(changes - entries.length)}</span>
                )}
                <span className="hint">
                  <time dateTime={at} title={shortWhen(at, clock)}>
                    {whenLabel(at, clock)}
                  </time>
                  {state !== 'standing' && ` · ${capitalized(STATE_WORDS[state])}`}
                </span>
              </span>
            </li>
          );
        })}
      </ul>
      {answer?.next &&
        (showsMore ? (
          <Calls selection={selection} cursor={answer.next} />
        ) : (
          <button className="link" onClick={() => setShowsMore(true)}>
            {say.showEarlier}
          </button>
        ))}
    </>
  );
}

function Review({ agent, since }: { agent: AgentSummary; since: string }): ReactNode {
  const { client, link } = useWorkspace();
  const [done, setDone] = useState<{ commandNumber: number | null; left: number } | null>(null);
  const { isBusy, error, start } = useAttempt();
  const selection = { agent: agent.id, since };
  const takeBack = async (): Promise<void> => {
    const { commandNumber } = await link.bypass(() => client.command('take-back', selection));
    const { commands } = await client.query('agent-activity', {
      ...selection,
      limit: LIMITS.pageSize,
    });
    setDone({ commandNumber, left: commands.filter(({ state }) => state !== 'taken-back').length });
  };
  const undo = async (): Promise<void> => {
    await link.bypass(() => client.command('undo', { commandNumber: done?.commandNumber ?? 0 }));
    setDone(null);
  };
  return (
    <>
      {done && <p role="status">{describeTakeBack(agent.name, done.left)}</p>}
      {agent.standing > 0 && (
        <div>
          <button
            className={done ? 'button' : 'button danger'}
            aria-busy={isBusy}
            onClick={() => isBusy || start(done ? undo : takeBack)}
          >
            {done ? say.bringItBack : say.takeBackCalls(agent.standing)}
          </button>
        </div>
      )}
      <Problem text={error} />
      <div>
        <Calls key={done?.commandNumber} selection={selection} />
      </div>
    </>
  );
}

export function AssistantActivity(): ReactNode {
  const { client, clock: ticking } = useWorkspace();
  // "2 hours ago" must not move on between reading what was done and taking it back.
  const [clock] = useState(ticking);
  const [text, setText] = useState('7 days ago');
  const [chosenId, setChosenId] = useState('');
  const since = useMemo(() => parseSince(text, clock), [text, clock]);
  const { answer, error } = useAnswer(
    async () =>
      since === null ? undefined : { since, agents: await client.query('agents', { since }) },
    since,
  );
  const agents = answer?.since === since ? answer.agents : undefined;
  const agent = agents?.find(({ id }) => id === chosenId) ?? agents?.[0];
  return (
    <Dialog title={say.whatAssistantsDid}>
      <div className="dialog-body stack list-history">
        <div className="fields">
          <Field
            label={say.since}
            hint={since === null ? say.tryHoursAgoTodayMonday : shortWhen(since, clock)}
            value={text}
            autoComplete="off"
            onChange={({ target }) => setText(target.value)}
          />
          {agent && (
            <Select
              label={say.assistant}
              value={agent.id}
              onChange={({ target }) => setChosenId(target.value)}
            >
              {agents?.map(({ id, name }) => (
                <option key={id} value={id}>
                  {name}
                </option>
              ))}
            </Select>
          )}
        </div>
        <Problem text={error} />
        {agents?.length === 0 && <p className="hint">{say.noAssistantHasChangedAnything}</p>}
        {agent && since && <Review key={`${agent.id} ${since}`} agent={agent} since={since} />}
      </div>
    </Dialog>
  );
}
