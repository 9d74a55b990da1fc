// Programs read the same task in different ways. This is what Tickoff knows of them.

import type { Ringing } from '../../domain/reminders/ringing.ts';

/** Whom a task is written for, or read from. */
export interface Client {
  /** Its User-Agent without versions. Empty for a file. */
  name: string;
  /** The person's zone, for what has none of its own. */
  timeZone: string;
  /** A file has none: it gets alarms for a todo's own reminders only. */
  ringing?: Ringing;
}

const LONGEST_NAME = 80;

export function clientOf(userAgent: string | undefined, timeZone: string): Client {
  const name = (userAgent ?? '').replace(/[^ -~]|\d[\d.]*/g, '').slice(0, LONGEST_NAME);
  return { name: name || 'unnamed', timeZone };
}

export function fileClient(timeZone: string): Client {
  return { name: '', timeZone };
}

/**
 * Tasks.org applies a rule to the due date, and stops downloading a list at a resource with two
 * VTODOs. Takes the name of a client, or a PRODID.
 */
export function isTasksOrg(name: string | undefined): boolean {
  return /org\.tasks|tasks\.org/.test(name ?? '');
}

/** Thunderbird shows every occurrence, and ticks off or moves one with an override. */
export function isThunderbird(name: string): boolean {
  return /Thunderbird|Betterbird/.test(name);
}
