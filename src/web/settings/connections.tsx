import { useState, type ReactNode } from 'react';
import type { ActionInput, TokenView } from '../../domain/catalogue/accounts.ts';
import { dayOf, type Clock } from '../../domain/dates/zone.ts';
import { useWorkspace } from '../workspace/context.ts';
import type { Snapshot } from '../sync/snapshot.ts';
import { Field, Form, FormDialog, Option, Problem, Select } from '../widgets/form.tsx';
import { useAnswer, useAttempt } from '../widgets/requests.ts';
import { quoted, shortWhen } from '../widgets/words.ts';
import { Assistants } from './assistants.tsx';
import { Feeds } from './feeds.tsx';
import { Copyable, Section } from './section.tsx';
import { Webhooks } from './webhooks.tsx';

type MakeToken = (body: ActionInput<'create-token'>) => Promise<string>;

const SHOWN_ONCE = 'Copy it now. It will not be shown again.';

function CalDav({ makeToken }: { makeToken: MakeToken }): ReactNode {
  const { auth, profile } = useWorkspace();
  const [password, setPassword] = useState<string>();
  const { error, start } = useAttempt();
  return (
    <Section
      title="CalDAV"
      about="For Apple Reminders, Thunderbird, Tasks.org and other CalDAV apps."
    >
      <Copyable label="Server address" text={new URL('dav/', auth.server.base).href} />
      {profile.account === null && (
        <p className="hint">This server has no accounts, so any user name and password will do.</p>
      )}
      {profile.account && <Copyable label="User name" text={profile.account.email} />}
      {profile.account && password === undefined && (
        <div>
          <button
            className="button"
            onClick={() =>
              start(async () => setPassword(await makeToken({ name: 'CalDAV', scope: 'todos' })))
            }
          >
            Make a password for CalDAV
          </button>
        </div>
      )}
      {password && <Copyable label="CalDAV password" text={password} />}
      {password && (
        <p className="hint">
          {SHOWN_ONCE} {'To withdraw it, revoke the token “CalDAV”.'}
        </p>
      )}
      <Problem text={error} />
    </Section>
  );
}

function scopeOf({ scope, listIds }: TokenView, snapshot: Snapshot): string {
  if (listIds === null) return scope === 'full' ? 'Full access' : 'Todos only';
  return `Todos in ${listIds.map((id) => snapshot.list(id)?.name ?? 'a former list').join(', ')}`;
}

function factsOf(token: TokenView, snapshot: Snapshot, clock: Clock): string {
  const { readOnly, createdAt, expiresAt } = token;
  const day = (when: string): string => shortWhen(dayOf(when, clock.timeZone), clock);
  return [
    scopeOf(token, snapshot),
    readOnly && 'Read-only',
    `Made ${day(createdAt)}`,
    expiresAt && `Expires ${day(expiresAt)}`,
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
    if (listIds?.length === 0) throw new Error('Choose at least one list');
    const scope = reach === 'full' ? 'full' : 'todos';
    const readOnly = value('readOnly') !== '';
    setSecret(await props.makeToken({ name: value('name'), scope, listIds, readOnly, expiresAt }));
    setReach('todos');
  };
  const askToRevoke = ({ id, name }: TokenView): void =>
    show(
      <FormDialog
        title={`Revoke ${quoted(name)}?`}
        submit="Revoke"
        isDangerous
        onSubmit={() => client.account('revoke-token', { id }).then(props.onChange)}
      >
        <p>Whatever uses this token will stop working.</p>
      </FormDialog>,
    );
  return (
    <Section title="API tokens" about="For scripts, the command line and other apps.">
      <Problem text={error} />
      {tokens.length > 0 && (
        <ul className="records" aria-label="Tokens">
          {tokens.map((token) => (
            <li key={token.id}>
              <span className="record-name">
                <span className="clipped">{token.name}</span>
                <span className="hint">{factsOf(token, snapshot, clock)}</span>
              </span>
              <button
                className="link"
                aria-label={`Revoke ${token.name}`}
                onClick={() => askToRevoke(token)}
              >
                Revoke
              </button>
            </li>
          ))}
        </ul>
      )}
      {secret && <Copyable label="Your new token" text={secret} />}
      {secret && <p className="hint">{SHOWN_ONCE}</p>}
      <Form submit="Make token" onSubmit={make}>
        <div className="fields">
          <Field label="Token name" name="name" autoComplete="off" required />
          <Field label="Last day (optional)" name="expiresAt" type="date" />
        </div>
        <Select label="Access" value={reach} onChange={({ target }) => setReach(target.value)}>
          <option value="todos">Todos in every list</option>
          <option value="lists">Todos in some lists</option>
          <option value="full">Full: also sharing, tokens and accounts</option>
        </Select>
        {reach === 'lists' && (
          <div className="token-lists" role="group" aria-label="Lists">
            {snapshot.lists.map(({ id, name }) => (
              <Option key={id} label={name} name={id} />
            ))}
          </div>
        )}
        <Option label="Read-only" name="readOnly" />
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
