import type { Clock } from '../domain/dates/zone.ts';

/** The zone of someone who sits at this machine, where a caller's null only falls back on it. */
export const SYSTEM_ZONE = 'system';

/** Works out each part when first asked: the system's zone alone costs a CLI call some 15 ms. */
export class CallerClock implements Clock {
  readonly isZoneAssumed: boolean;
  private instant: string | undefined;
  private zone: string | null;

  constructor(
    private readonly milliseconds: number,
    zone: string | null,
  ) {
    this.isZoneAssumed = zone === null;
    this.zone = zone === SYSTEM_ZONE ? null : zone;
  }

  get now(): string {
    return (this.instant ??= new Date(this.milliseconds).toISOString());
  }

  get timeZone(): string {
    return (this.zone ??= systemTimeZone());
  }
}

let known: { setting: string | undefined; zone: string } | undefined;

export function systemTimeZone(): string {
  const setting = process.env.TZ;
  if (known === undefined || known.setting !== setting) known = { setting, zone: askEngine() };
  return known.zone;
}

function askEngine(): string {
  // With a TZ that it does not know, the engine names no zone and keeps UTC.
  const zone = Intl.DateTimeFormat().resolvedOptions().timeZone as string | undefined;
  return zone === undefined || zone === 'Etc/Unknown' ? 'UTC' : zone;
}
