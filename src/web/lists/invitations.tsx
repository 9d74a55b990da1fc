import type { ReactNode } from 'react';
import { itemsOfKind } from '../../domain/kinds/items.ts';
import { standingIn } from '../../domain/membership.ts';
import { navigate } from '../navigation/route.ts';
import { Section } from '../settings/section.tsx';
import type { KnownList } from '../sync/replica.ts';
import { Dialog } from '../widgets/dialog.tsx';
import { Field, Form, Problem } from '../widgets/form.tsx';
import { useAttempt } from '../widgets/requests.ts';
import { useWorkspace } from '../workspace/context.ts';
import { Emphasized } from '../widgets/emphasized.tsx';
import * as say from './lazy-wording.ts';

/** Declining and blocking wait for the server, because they cannot be undone. */
export function Invitation({ list }: { list: KnownList }): ReactNode {
  const { snapshot, client, link, submit, close } = useWorkspace();
  const { error, start } = useAttempt();
  const { id, name, members } = list;
  const { role, invitedBy } = standingIn(list, snapshot.userId);
  const email = invitedBy ?? '';
  const offers = {
    viewer: say.invitesYouToViewThis(email),
    editor: say.invitesYouToView(email),
    owner: say.invitesYouToOwnThis(email),
  };
  const others = members.filter(({ userId }) => userId !== snapshot.userId);
  const pending = snapshot.contents.todos.filter(
    (todo) => todo.listId === id && !todo.completed && todo.discardedAt === null,
  );
  const refuse = (request: () => Promise<unknown>): void =>
    start(() => link.bypass(request).then(close));
  const accept = (): void => {
    submit([{ name: 'accept-list', body: { id } }], say.acceptedListName(name));
    close();
    navigate({ page: 'list', subject: id });
  };
  return (
    <Dialog title={say.acceptName(name)}>
      <div className="dialog-body form invitation">
        <p>
          <Emphasized sentence={offers[role]} part={email} />{' '}
          {say.itHasPendingTodos(pending.length)}
        </p>
        <p className="hint">
          {others.length > 0 &&
            say.whatYouPut(others.map((other) => other.email ?? say.formerUser).join(', '))}{' '}
          {say.onceYouAcceptFurtherLists}
        </p>
        <Problem text={error} />
        <div className="buttons">
          <button
            className="link"
            onClick={() => refuse(() => client.command('block-sender', { email }))}
          >
            {say.blockSender}
          </button>
          <button
            className="button"
            onClick={() => refuse(() => client.command('leave-list', { id }))}
          >
            {say.decline}
          </button>
          <button className="button primary" onClick={() => start(accept)}>
            {say.accept}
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
    <Section title={say.blockedSenders} about={say.theyCannotShareLists}>
      {blocked.length > 0 && (
        <ul className="records" aria-label={say.blockedSenders}>
          {blocked.map(({ id: email }) => (
            <li key={email}>
              <span className="clipped record-name">{email}</span>
              <button
                className="link"
                aria-label={say.unblockEmail(email)}
                onClick={() =>
                  perform([{ name: 'unblock-sender', body: { email } }], say.unblockedEmail(email))
                }
              >
                {say.unblock}
              </button>
            </li>
          ))}
        </ul>
      )}
      <Form
        submit={say.block}
        onSubmit={(value) =>
          link.bypass(() => client.command('block-sender', { email: value('sender') }))
        }
      >
        <Field
          label={say.sendersAddress}
          name="sender"
          inputMode="email"
          autoCapitalize="off"
          required
        />
      </Form>
    </Section>
  );
}
