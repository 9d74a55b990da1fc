import { CircleAlert } from 'lucide-react';
import { Component, type ReactNode } from 'react';
import { Empty } from './empty.tsx';
import * as say from './wording.ts';

export function NotShown(): ReactNode {
  return (
    <Empty icon={CircleAlert} title={say.thisScreenCouldNotBe} hint={say.yourChangesAreSafe}>
      <button className="button" onClick={() => location.reload()}>
        {say.reload}
      </button>
    </Empty>
  );
}

/** Mostly for a screen whose file could not be fetched, so that the rest stays usable. */
export class Boundary extends Component<{ children: ReactNode; fallback?: ReactNode }> {
  override state = { hasFailed: false };

  static getDerivedStateFromError(): { hasFailed: boolean } {
    return { hasFailed: true };
  }

  override render(): ReactNode {
    return this.state.hasFailed ? (this.props.fallback ?? <NotShown />) : this.props.children;
  }
}
