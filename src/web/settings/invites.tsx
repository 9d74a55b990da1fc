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
import * as say from './wording.ts';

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
    <Section title={say.inviteByLink} about={say.linkMakesOneAccountWithin(LIMITS.inviteDays)}>
      <Form submit={say.makeLink} onSubmit={create}>
        <Field
          label={say.onlyForAddress}
          name="email"
          inputMode="email"
          autoCapitalize="off"
          autoComplete="off"
          hint={say.optionalWithoutItTheyChoose}
        />
        <div className="fields">
          <Select
            label={say.shareList}
            name="list"
            onChange={({ target }) => setIntoList(target.value !== '')}
          >
            <option value="">{say.none}</option>
            {own.map(({ id, name }) => (
              <option key={id} value={id}>
                {name}
              </option>
            ))}
          </Select>
          {isIntoList && (
            <Select label={say.role} name="role">
              <option value="editor">{say.canEdit}</option>
              <option value="viewer">{say.canView}</option>
            </Select>
          )}
        </div>
      </Form>
      {made && (
        <Copyable
          label={say.sendThemThisLink}
          text={`${auth.server.base.href}#invite=${made.token}`}
        />
      )}
      <Problem text={error ?? revoking.error} />
      {invites.length > 0 && (
        <ul className="records" aria-label={say.openLinks}>
          {invites.map(({ id, email, listId, expiresAt }) => (
            <li key={id}>
              <Link2 />
              <span className="record-name">
                <span className="clipped">{email ?? say.anybodyWithLink}</span>
                <span className="clipped hint">
                  {listId && say.intoName(snapshot.list(listId)?.name ?? say.list) + ' · '}
                  {say.endsWhen(whenLabel(expiresAt, clock))}
                </span>
              </span>
              <IconButton
                icon={X}
                label={email ? say.revokeLinkFor(email) : say.revokeLinkForAnybody}
                onClick={() => revoking.start(() => revoke(id))}
              />
            </li>
          ))}
        </ul>
      )}
    </Section>
  );
}
