import { X } from 'lucide-react';
import type { ReactNode } from 'react';
import type { CommandInput } from '../../domain/catalogue/commands.ts';
import { navigate } from '../navigation/route.ts';
import { useWorkspace } from '../workspace/context.ts';
import type { KnownList } from '../sync/replica.ts';
import { Avatar } from '../widgets/avatar.tsx';
import { IconButton } from '../widgets/buttons.tsx';
import { Dialog } from '../widgets/dialog.tsx';
import { Field, Form, FormDialog, Problem, Select } from '../widgets/form.tsx';
import { useAttempt } from '../widgets/requests.ts';
import { quoted } from '../widgets/words.ts';

type SharingCommand = 'share-list' | 'unshare-list' | 'hand-over-list';
type GivenRole = CommandInput<'share-list'>['role'];

const ROLE_NAMES = { viewer: 'Can view', editor: 'Can edit', owner: 'Owner' };

/** Sharing waits for the server, which alone knows who has an account. */
export function Sharing({ listId: id }: { listId: string }): ReactNode {
  const { snapshot, client, link, show } = useWorkspace();
  const change = useAttempt();
  const list = snapshot.list(id);
  const isOwner = snapshot.roleIn(id) === 'owner';
  const send = <Name extends SharingCommand>(
    name: Name,
    body: CommandInput<Name>,
  ): Promise<unknown> => link.bypass(() => client.command(name, body));
  const setRole = (email: string, role: string): void => {
    if (role !== 'owner') {
      return change.start(() => send('share-list', { id, email, role: role as GivenRole }));
    }
    show(
      <FormDialog
        title="Hand the list over?"
        submit="Hand over"
        onSubmit={() => send('hand-over-list', { id, email })}
      >
        <p>{email} will own it and decide who shares it. You stay as an editor.</p>
      </FormDialog>,
    );
  };
  return (
    <Dialog title={`Sharing ${quoted(list?.name ?? '')}`}>
      <div className="dialog-body">
        <ul className="records" aria-label="Members">
          {list?.members.map(({ userId, email, name, role, accepted }) => (
            <li key={userId}>
              <Avatar person={{ email, name }} />
              <span className="record-name">
                <span className="clipped">
                  {name ?? email}{' '}
                  {userId === snapshot.userId && <span className="hint">(you)</span>}
                  {accepted === false && userId !== snapshot.userId && (
                    <span className="hint">(invited)</span>
                  )}
                </span>
                {name && <span className="clipped hint">{email}</span>}
              </span>
              {isOwner && role !== 'owner' && email ? (
                <>
                  <select
                    className="input"
                    aria-label={`Role of ${email}`}
                    value={role}
                    onChange={({ target }) => setRole(email, target.value)}
                  >
                    {Object.entries(ROLE_NAMES).map(([value, name]) => (
                      <option key={value} value={value}>
                        {name}
                      </option>
                    ))}
                  </select>
                  <IconButton
                    icon={X}
                    label={`Remove ${email}`}
                    onClick={() => change.start(() => send('unshare-list', { id, email }))}
                  />
                </>
              ) : (
                <span className="hint">{ROLE_NAMES[role]}</span>
              )}
            </li>
          ))}
        </ul>
        <Problem text={change.error} />
        {isOwner && (
          <Form
            submit="Share"
            onSubmit={(value) =>
              send('share-list', { id, email: value('email'), role: value('role') as GivenRole })
            }
          >
            <div className="fields">
              <Field
                label="E-mail address"
                name="email"
                inputMode="email"
                autoCapitalize="off"
                required
                data-autofocus
              />
              <Select label="Role" name="role">
                <option value="editor">{ROLE_NAMES.editor}</option>
                <option value="viewer">{ROLE_NAMES.viewer}</option>
              </Select>
            </div>
          </Form>
        )}
      </div>
    </Dialog>
  );
}

/** Asks first, because only the owner can take it back. */
export function Leaving({ list: { id, name } }: { list: KnownList }): ReactNode {
  const { client, link, store } = useWorkspace();
  const leave = async (): Promise<void> => {
    store.expectLossOf(id);
    await link.bypass(() => client.command('leave-list', { id }));
    navigate({ page: 'inbox' });
  };
  return (
    <FormDialog title={`Leave ${quoted(name)}?`} submit="Leave" isDangerous onSubmit={leave}>
      <p>You will no longer see its todos, unless its owner shares it with you again.</p>
    </FormDialog>
  );
}
