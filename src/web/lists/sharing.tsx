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
import * as say from './lazy-wording.ts';

type SharingCommand = 'share-list' | 'unshare-list' | 'hand-over-list';
type GivenRole = CommandInput<'share-list'>['role'];

const ROLE_NAMES = { viewer: say.canView, editor: say.canEdit, owner: say.owner };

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
        title={say.askHandListOver}
        submit={say.handOver}
        onSubmit={() => send('hand-over-list', { id, email })}
      >
        <p>{say.willOwnItAndDecide(email)}</p>
      </FormDialog>,
    );
  };
  return (
    <Dialog title={say.sharingName(list?.name ?? '')}>
      <div className="dialog-body">
        <ul className="records" aria-label={say.members}>
          {list?.members.map(({ userId, email, name, role, accepted }) => (
            <li key={userId}>
              <Avatar person={{ email, name }} />
              <span className="record-name">
                <span className="clipped">
                  {name ?? email}{' '}
                  {userId === snapshot.userId && <span className="hint">{say.youLabel}</span>}
                  {accepted === false && userId !== snapshot.userId && (
                    <span className="hint">{say.invited}</span>
                  )}
                </span>
                {name && <span className="clipped hint">{email}</span>}
              </span>
              {isOwner && role !== 'owner' && email ? (
                <>
                  <select
                    className="input"
                    aria-label={say.roleOfEmail(email)}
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
                    label={say.removeEmail(email)}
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
            submit={say.share}
            onSubmit={(value) =>
              send('share-list', { id, email: value('email'), role: value('role') as GivenRole })
            }
          >
            <div className="fields">
              <Field
                label={say.emailAddress}
                name="email"
                inputMode="email"
                autoCapitalize="off"
                required
                data-autofocus
              />
              <Select label={say.role} name="role">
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
    <FormDialog title={say.leaveName(name)} submit={say.leave} isDangerous onSubmit={leave}>
      <p>{say.youWillNoLongerSee}</p>
    </FormDialog>
  );
}
