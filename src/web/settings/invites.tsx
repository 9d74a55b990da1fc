import { Link2, X } from 'lucide-react';
import { useState, type ReactNode } from 'react';
import type { InviteView } from '../../domain/catalogue/accounts.ts';
import { LIMITS } from '../../domain/limits.ts';
import { IconButton } from '../widgets/buttons.tsx';
import { Field, Form, Problem, Select } from '../widgets/form.tsx';
import { useAnswer, useAttempt } from '../widgets/requests.ts';
import { whenLabel } from '../widgets/words.ts';
import { useWorkspace } from '../workspace/context.ts';
import { Copyable, Section } from './section.tsx';

export function Invites(): ReactNode {
  const { client, auth, link, snapshot, clock } = useWorkspace();
  const [revision, setRevision] = useState(0);
  const [made, setMade] = useState<{ id: string; token: string }>();
  const [isIntoList, setIntoList] = useState(false);
  const { answer: invites = [], error } = useAnswer(() => client.account('invites'), revision);
  const revoking = useAttempt();
  const own = snapshot.lists.filter(({ id, inbox }) => !inbox && snapshot.roleIn(id) === 'owner');

  const create = async (value: (name: string) => string): Promise<void> => {
    // The list may itself still be on its way.
    await link.sync();
    const email = value('email') || undefined;
    const into = isIntoList && { listId: value('list'), role: value('role') as InviteView['role'] };
    setMade(await client.account('create-invite', { email, ...into }));
    setIntoList(false);
    setRevision((last) => last + 1);
  };
  const revoke = async (id: string): Promise<void> => {
    await client.account('revoke-invite', { id });
    if (id === made?.id) setMade(undefined);
    setRevision((last) => last + 1);
  };
  return (
    <Section
      title="Invite by link"
      about={`A link makes one account within ${LIMITS.inviteDays} days. They choose their own password.`}
    >
      <Form submit="Make link" onSubmit={create}>
        <Field
          label="Only for the address"
          name="email"
          inputMode="email"
          autoCapitalize="off"
          autoComplete="off"
          hint="Optional. Without it, they choose their address too."
        />
        <div className="fields">
          <Select
            label="Share a list"
            name="list"
            onChange={({ target }) => setIntoList(target.value !== '')}
          >
            <option value="">None</option>
            {own.map(({ id, name }) => (
              <option key={id} value={id}>
                {name}
              </option>
            ))}
          </Select>
          {isIntoList && (
            <Select label="Role" name="role">
              <option value="editor">Can edit</option>
              <option value="viewer">Can view</option>
            </Select>
          )}
        </div>
      </Form>
      {made && (
        <Copyable
          label="Send them this link. It is shown only now."
          text={`${auth.server.base.href}#invite=${made.token}`}
        />
      )}
      <Problem text={error ?? revoking.error} />
      {invites.length > 0 && (
        <ul className="records" aria-label="Open links">
          {invites.map(({ id, email, listId, expiresAt }) => (
            <li key={id}>
              <Link2 />
              <span className="record-name">
                <span className="clipped">{email ?? 'Anybody with the link'}</span>
                <span className="clipped hint">
                  {listId && `Into ${snapshot.list(listId)?.name ?? 'a list'}` + ' · '}
                  {`Ends ${whenLabel(expiresAt, clock)}`}
                </span>
              </span>
              <IconButton
                icon={X}
                label={email ? `Revoke the link for ${email}` : 'Revoke the link for anybody'}
                onClick={() => revoking.start(() => revoke(id))}
              />
            </li>
          ))}
        </ul>
      )}
    </Section>
  );
}
