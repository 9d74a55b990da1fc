// How dates and times are written here: as the browser's language has it, unless the person chose.
import { useSyncExternalStore } from 'react';
import { dateOrderOf, type DateOrder } from '../../domain/dates/numeric.ts';
import type { Clock } from '../../domain/dates/zone.ts';

export interface DateChoices {
  hours?: '12' | '24' | undefined;
  dateOrder?: DateOrder | undefined;
  /** 0 is Sunday. */
  firstWeekday?: string | undefined;
}

type DateSettings = Pick<Clock, 'dateOrder' | 'style'>;

const STORAGE_NAME = 'tickoff dates';
/** For browsers that do not tell when a week begins. The other countries begin on Monday. */
const FROM_SUNDAY =
  'AG AS BD BR BS BT BW BZ CA CO DM DO ET GT GU HK HN ID IL IN IS JM JP KE KH KR LA MH MM MO MT MX MZ NI NP PA PE PH PK PR PT PY SA SG SV TH TT TW UM US VE VI WS YE ZA ZW';
const FROM_SATURDAY = 'AF BH DJ DZ EG IQ IR JO KW LY OM QA SD SY';

function firstWeekdayOf(
  locale: Intl.Locale & { getWeekInfo?: () => { firstDay: number } },
): number {
  const { region = '001' } = locale.maximize();
  const listed = FROM_SUNDAY.includes(region) ? 0 : FROM_SATURDAY.includes(region) ? 6 : 1;
  return (locale.getWeekInfo?.().firstDay ?? listed) % 7;
}

export function choicesOfLanguage(language: string): DateChoices {
  try {
    const { hour12 } = new Intl.DateTimeFormat(language, { hour: 'numeric' }).resolvedOptions();
    return {
      hours: hour12 ? '12' : '24',
      dateOrder: dateOrderOf(language),
      firstWeekday: String(firstWeekdayOf(new Intl.Locale(language))),
    };
  } catch {
    // On Linux, a browser may hand on what is no language tag, such as en-US@posix.
    return {};
  }
}

export function savedChoices(): DateChoices {
  return Object.fromEntries(new URLSearchParams(localStorage.getItem(STORAGE_NAME) ?? ''));
}

let current: DateSettings | undefined;

export function dateSettings(): DateSettings {
  if (current) return current;
  const {
    hours,
    dateOrder,
    firstWeekday = '1',
  } = { ...choicesOfLanguage(navigator.language), ...savedChoices() };
  const style = {
    hasAmPm: hours === '12',
    isMonthFirst: dateOrder === 'month-first',
    firstWeekday: Number(firstWeekday),
  };
  return (current = { dateOrder, style });
}

/** An empty value goes back to the browser's language. */
export function saveChoice(name: keyof DateChoices, value: string): void {
  const saved = new URLSearchParams(localStorage.getItem(STORAGE_NAME) ?? '');
  if (value === '') saved.delete(name);
  else saved.set(name, value);
  localStorage.setItem(STORAGE_NAME, saved.toString());
  // The browser tells only the other tabs.
  dispatchEvent(new StorageEvent('storage', { key: STORAGE_NAME }));
}

function subscribe(listener: () => void): () => void {
  const onStorage = ({ key }: StorageEvent): void => {
    if (key !== STORAGE_NAME) return;
    current = undefined;
    listener();
  };
  addEventListener('storage', onStorage);
  return () => removeEventListener('storage', onStorage);
}

export function useDateSettings(): DateSettings {
  return useSyncExternalStore(subscribe, dateSettings);
}
