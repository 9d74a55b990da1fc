import { CloudOff } from 'lucide-react';
import { Suspense, useSyncExternalStore, type ReactNode } from 'react';
import type { Auth, SignedIn } from '../account/auth.ts';
import { useArrival } from '../navigation/route.ts';
import { Boundary } from '../widgets/boundary.tsx';
import { Empty } from '../widgets/empty.tsx';
import { Layout } from './layout.tsx';
import { Arrival, SignIn } from './lazy.ts';
import { WorkspaceProvider } from '../workspace/provider.tsx';
import * as say from './wording.ts';

function Opening(): ReactNode {
  return (
    <main className="splash" aria-busy="true">
      <h1 className="unseen">{say.openingTickoff}</h1>
      <div className="spinner" />
    </main>
  );
}

function Failed({ reason, retry }: { reason: string; retry: () => Promise<void> }): ReactNode {
  return (
    <main className="splash">
      <div>
        <h1 className="unseen">{say.tickoff}</h1>
        <Empty icon={CloudOff} title={say.tickoffCouldNotOpen} hint={reason}>
          <button className="button primary" onClick={() => void retry()}>
            {say.tryAgain}
          </button>
        </Empty>
      </div>
    </main>
  );
}

function SignedInRoot({ auth, phase }: { auth: Auth; phase: SignedIn }): ReactNode {
  const { store, link } = phase;
  const { snapshot, ...state } = useSyncExternalStore(store.subscribe, () => store.state);
  if (snapshot === null) {
    if (state.trouble === null) return <Opening />;
    return <Failed reason={state.trouble} retry={() => link.sync()} />;
  }
  return (
    <WorkspaceProvider {...phase} {...state} auth={auth} snapshot={snapshot}>
      <Layout />
    </WorkspaceProvider>
  );
}

function Screen({ auth }: { auth: Auth }): ReactNode {
  const phase = useSyncExternalStore(auth.subscribe, () => auth.phase);
  const arrival = useArrival();
  if (arrival !== null) return <Arrival auth={auth} hash={arrival} />;
  switch (phase.kind) {
    case 'opening':
      return <Opening />;
    case 'failed':
      return <Failed reason={phase.reason} retry={() => auth.resume()} />;
    case 'signed-out':
      return <SignIn auth={auth} phase={phase} />;
    case 'signed-in':
      return <SignedInRoot key={phase.profile.userId} auth={auth} phase={phase} />;
  }
}

export function Root({ auth }: { auth: Auth }): ReactNode {
  return (
    <Boundary>
      <Suspense fallback={<Opening />}>
        <Screen auth={auth} />
      </Suspense>
    </Boundary>
  );
}
