// React.lazy would do, but it holds a part back for 300 ms once that has had to wait at all.
import { useState, type ComponentType, type ReactNode } from 'react';
import { NotShown } from '../widgets/boundary.tsx';
import { useAnswer } from '../widgets/requests.ts';

type OnDemand<Props> = ((props: Props) => ReactNode) & { loadAhead: () => void };

/** A part of the screen whose code is fetched when it is first shown. */
function onDemand<Props extends object>(
  fetchPart: () => Promise<ComponentType<Props>>,
): OnDemand<Props> {
  let loaded: { Part: ComponentType<Props> } | undefined;
  const load = async (): Promise<typeof loaded> => (loaded = { Part: await fetchPart() });
  function Shown(props: Props): ReactNode {
    const [atHand] = useState(loaded);
    const { answer = atHand, error } = useAnswer(async () => (atHand ? undefined : load()), true);
    if (answer) return <answer.Part {...props} />;
    return error ? <NotShown /> : null;
  }
  // A failure shows when the part is opened.
  return Object.assign(Shown, { loadAhead: () => void load().catch(() => undefined) });
}

export const Board = onDemand(async () => (await import('../board/board.tsx')).Board);
export const CalendarPage = onDemand(
  async () => (await import('../calendar/page.tsx')).CalendarPage,
);
