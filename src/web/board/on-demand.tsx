// React.lazy would do, but it holds a part back for 300 ms once that has had to wait at all.
import { useEffect, useState, type ComponentProps, type ReactNode } from 'react';
import type { Snapshot } from '../sync/snapshot.ts';
import { NotShown } from '../widgets/boundary.tsx';
import { useAnswer } from '../widgets/requests.ts';

type Module = typeof import('./board.tsx');

let loaded: Module | undefined;

async function load(): Promise<Module> {
  return (loaded = await import('./board.tsx'));
}

/** Someone who has a board gets its code before they open it, and nobody else does. */
export function useBoardAhead(snapshot: Snapshot): void {
  const hasBoard = snapshot.contents.items.some(
    (item) => item.kind === 'view-settings' && item.layout === 'board',
  );
  useEffect(() => {
    // A failure shows when the board is opened.
    if (hasBoard) load().catch(() => undefined);
  }, [hasBoard]);
}

export function Board(props: ComponentProps<Module['Board']>): ReactNode {
  const [atHand] = useState(loaded);
  const { answer: module = atHand, error } = useAnswer(
    async () => (atHand ? undefined : load()),
    true,
  );
  if (module) return <module.Board {...props} />;
  return error ? <NotShown /> : null;
}
