import { useEffect, useMemo, useState } from 'react';
import { dateOrderOf } from '../../domain/dates/numeric.ts';
import type { Clock } from '../../domain/dates/zone.ts';

const MINUTE_MS = 60_000;
const dateOrder = dateOrderOf(navigator.language);

export function clockNow({ timeZone }: Pick<Clock, 'timeZone'>): Clock {
  return { now: new Date().toISOString(), timeZone, dateOrder };
}

/** Moves on at each full minute, and when a sleeping device wakes. */
export function useClock(timeZone: string): Clock {
  const [now, setNow] = useState(() => new Date().toISOString());
  useEffect(() => {
    const tick = (): void => setNow(new Date().toISOString());
    const timer = setTimeout(tick, MINUTE_MS - (Date.now() % MINUTE_MS));
    document.addEventListener('visibilitychange', tick);
    return () => {
      clearTimeout(timer);
      document.removeEventListener('visibilitychange', tick);
    };
  }, [now]);
  return useMemo(() => ({ now, timeZone, dateOrder }), [now, timeZone]);
}
