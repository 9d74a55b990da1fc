import type { List } from '../../domain/list.ts';
import type { ExportedTodo, Write } from '../format.ts';
import { withBelongings } from './belongings.ts';
import { fileClient } from './clients.ts';
import { withDetails } from './details.ts';
import { keptOf, uidOf, type Kept } from './kept.ts';
import { CALENDAR_HEAD, componentsOf } from './render.ts';
import { escapeText, property, serialize, serializeProperties, type Component } from './syntax.ts';
import { usedZones } from './task.ts';
import { ianaZoneOf } from './times.ts';
import { ZoneDefinitions } from './zone-definitions.ts';

export const writeIcal: Write = (context) => {
  const { lists, clock } = context;
  const uids = new Map<string, string>();
  /** Subtasks that came before their parent, whose UID they need. */
  const waiting: [ExportedTodo, Kept | null, List][] = [];
  const zoneYears = new Map<string, number>();
  const keptZones = new Map<string, Component>();

  function write(todo: ExportedTodo, kept: Kept | null, list: List): string {
    const [master, ...overrides] = componentsOf(
      todo,
      kept,
      fileClient(clock.timeZone),
      (id) => uids.get(id) ?? id,
    );
    const detailed = withDetails(master, todo, kept, list, clock.timeZone);
    const todos = [withBelongings(detailed, todo, context), ...overrides];
    usedZones(todos, zoneYears);
    for (const [tzid, zone] of kept?.task.zones.defined ?? []) keptZones.set(tzid, zone);
    return todos.map(serialize).join('');
  }

  function writeZones(): string {
    const definitions = new ZoneDefinitions();
    return [...zoneYears]
      .flatMap(([tzid, year]) => {
        const timeZone = ianaZoneOf(tzid);
        if (timeZone === null) return keptZones.get(tzid) ?? [];
        return definitions.define(escapeText(tzid), timeZone, year);
      })
      .map(serialize)
      .join('');
  }

  return {
    start() {
      const names = lists.map(({ name }) => property('X-WR-CALNAME', escapeText(name)));
      const head = [...CALENDAR_HEAD, ...(names.length === 1 ? names : [])];
      return `BEGIN:VCALENDAR\r\n${serializeProperties(head)}`;
    },
    todo(todo, list) {
      const kept = keptOf(todo);
      uids.set(todo.id, uidOf(todo, kept));
      if (todo.parentId === null || uids.has(todo.parentId)) return write(todo, kept, list);
      waiting.push([todo, kept, list]);
      return '';
    },
    *heldBack() {
      for (const subtask of waiting) yield write(...subtask);
    },
    end: () => `${writeZones()}END:VCALENDAR\r\n`,
  };
};
