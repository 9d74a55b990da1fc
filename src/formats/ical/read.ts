import type { SyncedFields } from '../../domain/rules/upload.ts';
import { NO_TITLE, type PlainTodo, type ReadContext, type Warning } from '../format.ts';
import { quoted, unreadable } from '../unreadable.ts';
import { takeBelongings } from './belongings.ts';
import { fileClient } from './clients.ts';
import { takeDetails } from './details.ts';
import { ASPECTS, statusIn, withinLimits } from './fields.ts';
import { keep, misplacedIn, withKept } from './kept.ts';
import { blocksOf, type Block } from './outline.ts';
import {
  atOccurrence,
  openOccurrenceOf,
  tickedOverride,
  timingWithOverrides,
  zoneOf,
} from './overrides.ts';
import { isOwnOverride } from './render-overrides.ts';
import { CALENDAR_HEAD } from './render.ts';
import { timingOf } from './schedule.ts';
import { servedForm } from './served-form.ts';
import { component, first, lineOf, parse, textOf, type Component } from './syntax.ts';
import { definedZones, isOverride, readTask, uidIn, usedZones, type Task } from './task.ts';
import { ianaZoneOf, readStamp, zoneNamed, type Zones } from './times.ts';
import { idOfUid } from './uid.ts';

/** The todo has these as its own id and times. */
const BOOKKEEPING = new Set(['UID', 'DTSTAMP', 'CREATED', 'LAST-MODIFIED']);

/** What a person has entered, and would look for in vain. */
const UNSEEN = ['ATTACH', 'ATTENDEE', 'CONTACT', 'LOCATION', 'URL', 'VALARM'];

interface Parsed {
  todo: Component;
  warnings: Warning[];
}

function looksLikeIcal(text: string): boolean {
  return /^\s*BEGIN:(VCALENDAR|VTODO)\b/i.test(text);
}

function parseBlock({ text, line }: Block): Parsed {
  const warnings: Warning[] = [];
  const [todo] = parse(text, line, (kept) =>
    warnings.push({ message: 'A line is not an iCalendar property', kept }),
  );
  if (todo === undefined) throw unreadable('This BEGIN names no component', line);
  return { todo, warnings };
}

export function* readIcal(text: string, context: ReadContext): Generator<PlainTodo | null> {
  const blocks: Block[] = [];
  for (const block of blocksOf(text)) {
    blocks.push(block);
    yield null;
  }
  if (blocks.length === 0 && !looksLikeIcal(text)) throw unreadable('This is not iCalendar');
  const definitions = blocks
    .filter(({ name }) => name === 'VTIMEZONE')
    .map((block) => parseBlock(block).todo);
  const zones = { defined: definedZones(definitions), local: context.clock.timeZone };
  const todos = blocks.filter(({ name }) => name === 'VTODO');
  for (const [name, [block, ...others]] of leftOut(blocks)) {
    context.warn(
      block?.line ?? 1,
      `Only tasks are imported: left out ${others.length + 1} ${name}`,
    );
  }

  // An occurrence may stand anywhere in the file, before its task too.
  const overrides = new Map<string, [Block, Parsed][]>();
  const overriding = new Set<Block>();
  for (const block of todos) {
    yield null;
    if (!/\nRECURRENCE-ID[;:]/i.test(block.text)) continue;
    const parsed = parseBlock(block);
    const uid = uidIn(parsed.todo);
    if (!isOverride(parsed.todo) || uid === '') continue;
    const group = overrides.get(uid) ?? [];
    overrides.set(uid, group);
    group.push([block, parsed]);
    overriding.add(block);
  }
  const untold = new Set(UNSEEN);
  for (const block of todos.filter((each) => !overriding.has(each))) {
    const master = parseBlock(block);
    const uid = uidIn(master.todo);
    const plain = plainTodoOf(block, master, overrides.get(uid) ?? [], zones);
    const { properties, components } = master.todo;
    // An alarm that has become a reminder has its place.
    const hasOthers = components.length > (plain.reminders?.length ?? 0);
    for (const { name } of [...properties, ...(hasOthers ? components : [])]) {
      if (!untold.delete(name)) continue;
      const message = `Tickoff has no place for ${name}. Here and in other tasks it is kept unseen, for CalDAV clients and an export as iCalendar`;
      context.warn(block.line, message);
    }
    yield plain;
    overrides.delete(uid);
  }
  for (const [orphan, ...others] of overrides.values()) {
    if (orphan !== undefined) yield plainTodoOf(...orphan, others, zones);
  }
}

function leftOut(blocks: Block[]): Map<string, Block[]> {
  const byName = new Map<string, Block[]>();
  for (const block of blocks.filter(({ name }) => name !== 'VTODO' && name !== 'VTIMEZONE')) {
    const group = byName.get(block.name) ?? [];
    byName.set(block.name, group);
    group.push(block);
  }
  return byName;
}

function plainTodoOf(
  block: Block,
  master: Parsed,
  others: [Block, Parsed][],
  zones: Zones,
): PlainTodo {
  const { rest, belongings } = takeBelongings(master.todo);
  const { bare, list = block.calendarName, details } = takeDetails(rest);
  const { repeatTime, localZone = zones.local, ...exact } = details ?? {};
  // Our own overrides say no more than the details do.
  const overrides = others.flatMap(([, { todo }]) => (details && isOwnOverride(todo) ? [] : todo));
  const task = readTask(bare, overrides, { ...zones, local: localZone });
  // With details it is our own export, and what did not fit was settled when the task first came.
  const read = details ? { ...withinLimits(task.fields), series: null } : withOccurrencesDone(task);
  const { parentId, ...fields } = { ...read, ...exact };
  const calendar = calendarAround(task);
  if (misplacedIn(calendar) !== undefined) {
    throw unreadable('This task has a calendar or an event inside it', block.line);
  }
  const extras = repeatTime === undefined ? {} : { repeatTime };
  // An export of format 1 has exceptions that its details know nothing of. They stay in the text.
  const isFormat1 =
    details !== undefined &&
    details.series === undefined &&
    task.fields.series?.followsStart === undefined &&
    task.fields.series !== null;
  const updatedAt = readStamp(bare, 'LAST-MODIFIED', zones) ?? readStamp(bare, 'DTSTAMP', zones);
  return {
    line: block.line,
    id: task.uid === '' ? undefined : idOfUid(task.uid),
    parent: parentId ?? undefined,
    list,
    createdAt: readStamp(bare, 'CREATED', zones),
    updatedAt,
    ...fields,
    ...belongings,
    completedAt: fields.completed ? (fields.completedAt ?? updatedAt) : null,
    extras: saysMore(task, { ...fields, parentId }, localZone)
      ? withKept(extras, keep({ calendar, task, author: isFormat1 ? undefined : '' }))
      : extras,
    warnings: [
      ...[master, ...others.map(([, parsed]) => parsed)].flatMap(({ warnings }) => warnings),
      ...(details ? [] : warningsAbout(task)),
    ],
  };
}

function withOccurrencesDone(task: Task): SyncedFields {
  if (task.fields.completed) return task.fields;
  const open = openOccurrenceOf(task);
  if (open !== null) return { ...task.fields, ...open };
  const ticked = tickedOverride(task);
  const last = ticked && atOccurrence(timingWithOverrides(task), ticked.date, zoneOf(task));
  return { ...task.fields, ...last, completed: true, completedAt: ticked?.at ?? null };
}

/** IANA zones are left out: they can be thousands of bytes, and the writer knows them. */
function calendarAround({ master, overrides, zones }: Task): Component {
  const todos = [master, ...overrides];
  const own = [...usedZones(todos).keys()].flatMap((tzid) =>
    ianaZoneOf(tzid) === null ? (zones.defined.get(tzid) ?? []) : [],
  );
  return component('VCALENDAR', [...CALENDAR_HEAD], [...own, ...todos]);
}

/** Whether the task holds anything that we would not write for these fields ourselves. */
function saysMore(
  { uid, master, overrides }: Task,
  fields: SyncedFields,
  localZone: string,
): boolean {
  if (overrides.length + master.components.length > 0) return true;
  if (uid !== '' && idOfUid(uid) !== uid) return true;
  const style = { mirrorsDue: false, localZone, uidOf: (id: string) => id };
  const written = {
    ...fields,
    ...timingOf(servedForm(fields, null, fileClient(localZone)).master),
  };
  const ours = new Set(ASPECTS.flatMap((aspect) => aspect.write(written, style)).map(lineOf));
  return master.properties.some((each) => !BOOKKEEPING.has(each.name) && !ours.has(lineOf(each)));
}

function warningsAbout({ master, fields, faults, zones }: Task): Warning[] {
  const warnings: Warning[] = faults.map((kept) => ({
    message: 'A date was not understood',
    kept,
  }));
  if (!textOf(master, 'SUMMARY')?.trim()) warnings.push({ message: NO_TITLE });
  const tzid = [...usedZones([master]).keys()].find(
    (name) => !zones.defined.has(name) && zoneNamed(name, zones) === null,
  );
  if (tzid !== undefined) {
    const message = `The time zone ${quoted(tzid)} is not known, so ${zones.local} was taken for it`;
    warnings.push({ message });
  }
  const rule = first(master, 'RRULE');
  if (rule !== undefined && fields.repeat === null && !fields.series?.shortRule) {
    warnings.push({ message: 'Tickoff cannot follow this repeat', kept: lineOf(rule) });
  }
  if (statusIn(master) === 'CANCELLED') {
    warnings.push({ message: 'A cancelled task is imported as completed' });
  }
  return warnings;
}
