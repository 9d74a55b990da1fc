import { existsSync, mkdirSync, readFileSync, renameSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { createHash } from 'node:crypto';
import { relativeWhen } from '../../domain/dates/describe.ts';
import { parseInstant } from '../../domain/dates/when.ts';
import type { NoticeType } from '../../domain/kinds/notices-read.ts';
import type { ReminderChoices } from '../../domain/kinds/reminder-settings.ts';
import { parseLead, parseReminder } from '../../domain/reminders/phrase.ts';
import { describeLead } from '../../domain/reminders/reminder.ts';
import { shifted } from '../../domain/reminders/times.ts';
import { SNOOZE_MINUTES } from '../../domain/rules/reminders.ts';
import type { Context } from '../context.ts';
import { UsageError } from '../failure.ts';
import { isNone, readTimeZone } from '../field-flags.ts';
import { dataDirectory } from '../installation.ts';
import { paint } from '../output/terminal.ts';
import { shortId } from '../output/todos.ts';

const FIRST_LOOK_BACK_MINUTES = 1440;
const LABEL_WIDTH = 14;
const PLACES: Record<ReminderChoices['ringIn'], string> = {
  everywhere: 'channels and CalDAV apps',
  channels: 'channels only',
  caldav: 'CalDAV apps only',
};

/** One for each server or file, so that one's calls swallow no other's reminders. */
function lastCallPath({ connection: { place } }: Context): string {
  const where = 'server' in place ? place.server.url : place.store.location;
  const name = createHash('sha256').update(where).digest('hex').slice(0, 12);
  return join(dataDirectory(process.env), `reminded-${name}`);
}

/** The time is noted after printing: a call that fails prints the same again, and loses nothing. */
export async function remind(context: Context): Promise<void> {
  const { api, clock } = context;
  const path = lastCallPath(context);
  const last = existsSync(path) ? parseInstant(readFileSync(path, 'utf8').trim()) : null;
  const since = last ?? shifted(clock.now, -FIRST_LOOK_BACK_MINUTES);
  const { reminders, until } = await api.query('due-reminders', { since });
  await context.show(reminders, () =>
    reminders.map(({ id, title, dueDate }) => {
      const due = dueDate === null ? '' : `  due ${relativeWhen(dueDate, clock)}`;
      return `${paint(shortId(id), 'dim')}  ${paint(title)}${paint(due, 'dim')}`;
    }),
  );
  mkdirSync(dataDirectory(process.env), { recursive: true, mode: 0o700 });
  writeFileSync(`${path}.${process.pid}`, `${until}\n`, { mode: 0o600 });
  renameSync(`${path}.${process.pid}`, path);
}

export async function snooze(
  context: Context,
  ids: string[],
  flags: { until?: string },
): Promise<void> {
  const { clock } = context;
  const wanted = parseReminder(flags.until ?? `${SNOOZE_MINUTES}m`, clock);
  const until = wanted && ('at' in wanted ? wanted.at : shifted(clock.now, wanted.minutesBefore));
  if (until === null || until <= clock.now)
    throw new UsageError(
      '--until must be a time to come, such as "in 20 minutes" or "tomorrow 9am".',
    );
  const todos = await context.todos(ids);
  await context.run(todos.map(({ id }) => ({ name: 'snooze-todo', body: { id, until } })));
  await context.report(`Snoozed until ${relativeWhen(until, clock)}:`, todos);
}

export async function showSettings(context: Context): Promise<void> {
  const settings = await context.api.query('reminder-settings');
  const { minutesBefore, summaryAt, timeZone, ringIn, mutedListIds } = settings;
  const muted = (await context.api.query('lists')).filter(({ id }) => mutedListIds.includes(id));
  const rows = {
    'Due at a time': minutesBefore.map(describeLead).join(', ') || 'no reminder',
    'Due on a day': summaryAt === null ? 'no summary' : `in a summary at ${summaryAt}`,
    'Time zone': timeZone ?? "your account's, or else this device's",
    'Rings in': PLACES[ringIn],
    'Muted lists': muted.map(({ name }) => name).join(', ') || 'none',
    'Muted notices': settings.mutedNotices.join(', ') || 'none',
  };
  await context.show(settings, () =>
    Object.entries(rows).map(
      ([label, value]) => `${paint(label.padEnd(LABEL_WIDTH), 'dim')} ${paint(value)}`,
    ),
  );
}

function readLead(text: string): number {
  const minutes = parseLead(text);
  if (minutes !== null) return minutes;
  throw new UsageError(
    `--usual "${text}" is not a length of time. Try 15m, "2 hours", "on time" or none.`,
  );
}

export async function changeSettings(
  context: Context,
  flags: {
    usual?: string[];
    summary?: string;
    timeZone?: string;
    ringIn?: ReminderChoices['ringIn'];
    muteNotices?: (NoticeType | 'none')[];
  },
): Promise<void> {
  const { usual, summary, timeZone, ringIn } = flags;
  await context.api.command('set-reminder-settings', {
    minutesBefore: usual?.filter((text) => !isNone(text)).map(readLead),
    summaryAt:
      summary === undefined ? undefined : isNone(summary) ? null : summary.padStart(5, '0'),
    timeZone: readTimeZone(timeZone),
    ringIn,
    mutedNotices: flags.muteNotices?.filter((type) => type !== 'none'),
  });
  await showSettings(context);
}

export async function mute(context: Context, name: string): Promise<void> {
  const list = await context.list(name);
  await context.api.command('mute-list', { id: list.id });
  await context.show(list, () => paint(`You get no reminders or notices from "${list.name}".`));
}

export async function unmute(context: Context, name: string): Promise<void> {
  const list = await context.list(name);
  await context.api.command('unmute-list', { id: list.id });
  await context.show(list, () => paint(`You get reminders and notices from "${list.name}".`));
}
