import { useEffect, useMemo, useState } from 'react';
import type { Clock } from '../../domain/dates/zone.ts';
import { dateSettings, useDateSettings } from './date-settings.ts';

const MINUTE_MS = 60_000;

export function clockNow({ timeZone }: Pick<Clock, 'timeZone'>): Clock {
  return { now: new Date().toISOString(), timeZone, ...dateSettings() };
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
  const settings = useDateSettings();
  return useMemo(() => ({ now, timeZone, ...settings }), [now, timeZone, settings]);
}
