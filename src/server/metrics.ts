import { collectDefaultMetrics, Counter, Gauge, Histogram, Registry } from 'prom-client';
import { backupProblem, readBackupState, type BackupSettings } from '../app/backup/schedule.ts';
import type { App } from '../app/app.ts';
import { destinationsIn, healthOf } from '../notify/destinations.ts';

/** In seconds. */
const BUCKETS = [0.001, 0.005, 0.025, 0.1, 0.25, 1, 2.5, 10];
const KINDS = ['webhook', 'ntfy', 'email', 'push'];
const STATES = ['ok', 'failing', 'off'];

/** Loaded only where METRICS_TOKEN is set. A request adds to two numbers, and a scrape reads the rest. */
export class Metrics {
  private readonly registry = new Registry();
  private readonly requests = new Counter({
    name: 'tickoff_http_requests_total',
    help: 'Requests answered.',
    labelNames: ['method', 'route', 'status'],
    registers: [this.registry],
  });
  private readonly durations = new Histogram({
    name: 'tickoff_http_request_duration_seconds',
    help: 'Time taken to answer.',
    labelNames: ['method', 'route'],
    buckets: BUCKETS,
    registers: [this.registry],
  });

  constructor(
    private readonly app: App,
    private readonly backups: BackupSettings | null,
  ) {
    collectDefaultMetrics({ register: this.registry });
  }

  /** By the route's pattern, never its path, so labels are few and tell no secret. */
  observe(method: string, route: string, status: number, seconds: number): void {
    this.requests.inc({ method, route, status });
    this.durations.observe({ method, route }, seconds);
  }

  /** What the store cannot tell just now is left out, and not given as it last was. */
  async text(): Promise<string> {
    const ofStore = new Registry();
    const [ping] = await Promise.allSettled([
      this.app.store.ping(),
      this.addDeliveries(ofStore),
      this.addBackups(ofStore),
    ]);
    const isUp = Number(ping.status === 'fulfilled');
    gauge(ofStore, 'tickoff_store_up', 'Whether the store answers.').set(isUp);
    return Registry.merge([ofStore, this.registry]).metrics();
  }

  private async addDeliveries(registry: Registry): Promise<void> {
    const all = (await destinationsIn(this.app.store.records).list()).map(({ data }) => data);
    const help = 'Channels and webhooks, by how their deliveries go.';
    const counts = gauge(registry, 'tickoff_destinations', help, ['kind', 'state']);
    for (const kind of KINDS) for (const state of STATES) counts.set({ kind, state }, 0);
    let longestMs = 0;
    for (const destination of all) {
      counts.inc({ kind: destination.target.kind, state: healthOf(destination).state });
      const { failure } = destination;
      if (failure?.retryAt)
        longestMs = Math.max(longestMs, this.app.now() - Date.parse(failure.since));
    }
    gauge(
      registry,
      'tickoff_delivery_delay_seconds',
      'The longest that a delivery which is still being tried has been failing.',
    ).set(longestMs / 1000);
  }

  private async addBackups(registry: Registry): Promise<void> {
    if (this.backups === null) return;
    const state = await readBackupState(this.app.store.records);
    const isWell = state !== null && !backupProblem(state, this.backups.everyMs, this.app.now());
    gauge(registry, 'tickoff_backup_ok', '0 if the last backup failed, or one is overdue.').set(
      Number(isWell),
    );
    gauge(
      registry,
      'tickoff_backup_last_success_timestamp_seconds',
      'When the last scheduled backup that succeeded began.',
    ).set((state?.last?.at ?? 0) / 1000);
  }
}

function gauge(registry: Registry, name: string, help: string, labelNames: string[] = []): Gauge {
  return new Gauge({ name, help, labelNames, registers: [registry] });
}
