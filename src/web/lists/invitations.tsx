import type { ReactNode } from 'react';
import { itemsOfKind } from '../../domain/kinds/items.ts';
import { standingIn } from '../../domain/membership.ts';
import { plural } from '../../domain/text/plural.ts';
import { navigate } from '../navigation/route.ts';
import { Section } from '../settings/section.tsx';
import type { KnownList } from '../sync/replica.ts';
import { Dialog } from '../widgets/dialog.tsx';
import { Field, Form, Problem } from '../widgets/form.tsx';
import { useAttempt } from '../widgets/requests.ts';
import { quoted } from '../widgets/words.ts';
import { useWorkspace } from '../workspace/context.ts';
import { Emphasized } from '../widgets/emphasized.tsx';

/** Declining and blocking wait for the server, because they cannot be undone. */
export function Invitation({ list }: { list: KnownList }): ReactNode {
  const { snapshot, client, link, submit, close } = useWorkspace();
  const { error, start } = useAttempt();
  const { id, name, members } = list;
  const { role, invitedBy } = standingIn(list, snapshot.userId);
  const email = invitedBy ?? '';
  const offers = {
    viewer: `${email} invites you to view this list.`,
    editor: `${email} invites you to view and edit this list.`,
    owner: `${email} invites you to own this list.`,
  };
  const others = members.filter(({ userId }) => userId !== snapshot.userId);
  const pending = snapshot.contents.todos.filter(
    (todo) => todo.listId === id && !todo.completed && todo.discardedAt === null,
  );
  const refuse = (request: () => Promise<unknown>): void =>
    start(() => link.bypass(request).then(close));
  const accept = (): void => {
    submit([{ name: 'accept-list', body: { id } }], `Accepted the list ${quoted(name)}`);
    close();
    navigate({ page: 'list', subject: id });
  };
  return (
    <Dialog title={`Accept ${quoted(name)}?`}>
      <div className="dialog-body form invitation">
        <p>
          <Emphasized sentence={offers[role]} part={email} />{' '}
          {`It has ${plural(pending.length, 'pending todo')}.`}
        </p>
        <p className="hint">
          {others.length > 0 &&
            `What you put in it can be read by ${others.map((other) => other.email ?? 'a former user').join(', ')}.`}{' '}
          {'Once you accept, further lists from this sender arrive without asking.'}
        </p>
        <Problem text={error} />
        <div className="buttons">
          <button
            className="link"
            onClick={() => refuse(() => client.command('block-sender', { email }))}
          >
            Block sender
          </button>
          <button
            className="button"
            onClick={() => refuse(() => client.command('leave-list', { id }))}
          >
            Decline
          </button>
          <button className="button primary" onClick={() => start(accept)}>
            Accept
          </button>
        </div>
      </div>
    </Dialog>
  );
}

export function BlockedSenders(): ReactNode {
  const { snapshot, client, link, perform } = useWorkspace();
  const blocked = itemsOfKind(snapshot.contents.items, 'blocked-sender');
  return (
    <Section
      title="Blocked senders"
      about="They cannot share lists with you. Lists that you have accepted stay."
    >
      {blocked.length > 0 && (
        <ul className="records" aria-label="Blocked senders">
          {blocked.map(({ id: email }) => (
            <li key={email}>
              <span className="clipped record-name">{email}</span>
              <button
                className="link"
                aria-label={`Unblock ${email}`}
                onClick={() =>
                  perform([{ name: 'unblock-sender', body: { email } }], `Unblocked ${email}`)
                }
              >
                Unblock
              </button>
            </li>
          ))}
        </ul>
      )}
      <Form
        submit="Block"
        onSubmit={(value) =>
          link.bypass(() => client.command('block-sender', { email: value('sender') }))
        }
      >
        <Field
          label="Sender's address"
          name="sender"
          inputMode="email"
          autoCapitalize="off"
          required
        />
      </Form>
    </Section>
  );
}
