import type { ComponentType, ReactNode } from 'react';
import { SignInSettings } from '../account/settings/page.tsx';
import { useActions } from '../keyboard/actions.tsx';
import { DESTINATIONS } from '../navigation/destinations.ts';
import { hrefOf, useRoute } from '../navigation/route.ts';
import { useWorkspace } from '../workspace/context.ts';
import { PageHead } from '../views/page-head.tsx';
import { Connections } from './connections.tsx';
import { General } from './general.tsx';
import { Reminders } from './reminders.tsx';
import { Transfer } from './transfer.tsx';
import { Users } from './users.tsx';
import * as say from './wording.ts';

export function SettingsPage(): ReactNode {
  const { account } = useWorkspace().profile;
  const [subject] = useRoute().subject.split('/');
  useActions([]);
  const sections: [name: string, label: string, content: ComponentType][] = [
    ['', say.general, General],
    ['reminders', say.reminders, Reminders],
    ['apps', say.otherApps, Connections],
    ['transfer', say.importAndExport, Transfer],
  ];
  if (account) sections.splice(1, 0, ['sign-in', say.signingIn, SignInSettings]);
  if (account?.admin) sections.push(['users', say.users, Users]);
  const [shown, , Content] = sections.find(([name]) => name === subject) ?? ['', '', General];
  return (
    <>
      <PageHead destination={DESTINATIONS.settings} note={account?.email} />
      <nav className="tabs column" aria-label={say.settings}>
        {sections.map(([name, label]) => (
          <a
            key={name}
            href={hrefOf({ page: 'settings', subject: name })}
            aria-current={name === shown ? 'page' : undefined}
          >
            {label}
          </a>
        ))}
      </nav>
      <div className="settings">
        <div className="column">
          <Content />
        </div>
      </div>
    </>
  );
}
