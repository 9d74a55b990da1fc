import { useState, type ReactNode } from 'react';
import type { ActionInput, TokenView } from '../../domain/catalogue/accounts.ts';
import { dayOf, type Clock } from '../../domain/dates/zone.ts';
import { useWorkspace } from '../workspace/context.ts';
import type { Snapshot } from '../sync/snapshot.ts';
import { Field, Form, FormDialog, Option, Problem, Select } from '../widgets/form.tsx';
import { useAnswer, useAttempt } from '../widgets/requests.ts';
import { shortWhen } from '../widgets/words.ts';
import { Assistants } from './assistants.tsx';
import { Feeds } from './feeds.tsx';
import { Copyable, Section } from './section.tsx';
import { Webhooks } from './webhooks.tsx';
import * as say from './wording.ts';

type MakeToken = (body: ActionInput<'create-token'>) => Promise<string>;

const SHOWN_ONCE = say.copyItNow;

function CalDav({ makeToken }: { makeToken: MakeToken }): ReactNode {
  const { auth, profile } = useWorkspace();
  const [password, setPassword] = useState<string>();
  const { error, start } = useAttempt();
  return (
    <Section title={say.caldav} about={say.forAppleRemindersThunderbirdTasks}>
      <Copyable label={say.serverAddress} text={new URL('dav/', auth.server.base).href} />
      {profile.account === null && <p className="hint">{say.thisServerHasNoAccounts}</p>}
      {profile.account && <Copyable label={say.userName} text={profile.account.email} />}
      {profile.account && password === undefined && (
        <div>
          <button
            className="button"
            onClick={() =>
              start(async () => setPassword(await makeToken({ name: 'CalDAV', scope: 'todos' })))
            }
          >
            {say.makePasswordForCaldav}
          </button>
        </div>
      )}
      {password && <Copyable label={say.caldavPassword} text={password} />}
      {password && (
        <p className="hint">
          {SHOWN_ONCE} {say.toWithdrawItRevokeToken}
        </p>
      )}
      <Problem text={error} />
    </Section>
  );
}

function scopeOf({ scope, listIds }: TokenView, snapshot: Snapshot): string {
  if (listIds === null) return scope === 'full' ? say.fullAccess : say.todosOnly;
  return say.todosInNames(
    listIds.map((id) => snapshot.list(id)?.name ?? say.formerList).join(', '),
  );
}

function factsOf(token: TokenView, snapshot: Snapshot, clock: Clock): string {
  const { readOnly, createdAt, expiresAt } = token;
  const day = (when: string): string => shortWhen(dayOf(when, clock.timeZone), clock);
  return [
    scopeOf(token, snapshot),
    readOnly && say.readOnly,
    say.madeWhen(day(createdAt)),
    expiresAt && say.expiresWhen(day(expiresAt)),
  ]
    .filter(Boolean)
    .join(' · ');
}

function Tokens(props: {
  makeToken: MakeToken;
  revision: number;
  onChange: () => void;
}): ReactNode {
  const { client, snapshot, clock, show } = useWorkspace();
  const { answer: tokens = [], error } = useAnswer(() => client.account('tokens'), props.revision);
  const [secret, setSecret] = useState<string>();
  const [reach, setReach] = useState('todos');
  const make = async (value: (name: string) => string): Promise<void> => {
    const expiresAt = value('expiresAt') || null;
    const listIds = reach === 'lists' ? snapshot.lists.map(({ id }) => id).filter(value) : null;
    if (listIds?.length === 0) throw new Error(say.chooseAtLeastOneList);
    const scope = reach === 'full' ? 'full' : 'todos';
    const readOnly = value('readOnly') !== '';
    setSecret(await props.makeToken({ name: value('name'), scope, listIds, readOnly, expiresAt }));
    setReach('todos');
  };
  const askToRevoke = ({ id, name }: TokenView): void =>
    show(
      <FormDialog
        title={say.revokeName(name)}
        submit={say.revoke}
        isDangerous
        onSubmit={() => client.account('revoke-token', { id }).then(props.onChange)}
      >
        <p>{say.whateverUsesThisTokenWill}</p>
      </FormDialog>,
    );
  return (
    <Section title={say.apiTokens} about={say.forScriptsCommandLine}>
      <Problem text={error} />
      {tokens.length > 0 && (
        <ul className="records" aria-label={say.tokens}>
          {tokens.map((token) => (
            <li key={token.id}>
              <span className="record-name">
                <span className="clipped">{token.name}</span>
                <span className="hint">{factsOf(token, snapshot, clock)}</span>
              </span>
              <button
                className="link"
                aria-label={say.revokeLabel(token.name)}
                onClick={() => askToRevoke(token)}
              >
                {say.revoke}
              </button>
            </li>
          ))}
        </ul>
      )}
      {secret && <Copyable label={say.yourNewToken} text={secret} />}
      {secret && <p className="hint">{SHOWN_ONCE}</p>}
      <Form submit={say.makeToken} onSubmit={make}>
        <div className="fields">
          <Field label={say.tokenName} name="name" autoComplete="off" required />
          <Field label={say.lastDayOptional} name="expiresAt" type="date" />
        </div>
        <Select label={say.access} value={reach} onChange={({ target }) => setReach(target.value)}>
          <option value="todos">{say.todosInEveryList}</option>
          <option value="lists">{say.todosInSomeLists}</option>
          <option value="full">{say.fullAlsoSharingTokens}</option>
        </Select>
        {reach === 'lists' && (
          <div className="token-lists" role="group" aria-label={say.lists}>
            {snapshot.lists.map(({ id, name }) => (
              <Option key={id} label={name} name={id} />
            ))}
          </div>
        )}
        <Option label={say.readOnly} name="readOnly" />
      </Form>
    </Section>
  );
}

export function Connections(): ReactNode {
  const { client, profile } = useWorkspace();
  const [revision, setRevision] = useState(0);
  const onChange = (): void => setRevision((last) => last + 1);
  const makeToken: MakeToken = async (body) => {
    const { token } = await client.account('create-token', body);
    onChange();
    return token;
  };
  return (
    <>
      <CalDav makeToken={makeToken} />
      <Assistants makeToken={makeToken} />
      {profile.account && <Tokens makeToken={makeToken} revision={revision} onChange={onChange} />}
      <Feeds />
      <Webhooks />
    </>
  );
}
