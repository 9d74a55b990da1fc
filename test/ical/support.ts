import ICAL from 'ical.js';
import { newInbox } from '../../src/domain/list.ts';
import { wholeTodo } from '../../src/domain/todo-fields.ts';
import { readIcal } from '../../src/formats/ical/read.ts';
import { writeIcal } from '../../src/formats/ical/write.ts';

export const NOW = '2026-12-20T12:00:00.000Z';
export const LIST = newInbox('5d1c0f6e-7a42-4b19-9c3d-e08b6a27f451');

export const vtodo = (...lines) => ['BEGIN:VTODO', ...lines, 'END:VTODO'];

export const vcalendar = (...lines) =>
  [
    'BEGIN:VCALENDAR',
    'VERSION:2.0',
    'PRODID:-//Test//EN',
    ...lines.flat(),
    'END:VCALENDAR',
    '',
  ].join('\r\n');

export const unfolded = (text) => text.replace(/\r\n[ \t]/g, '').split('\r\n');

export function read(text, timeZone = 'UTC', warn = () => undefined) {
  return [
    ...readIcal(text.replaceAll('\r\n', '\n'), { clock: { now: NOW, timeZone }, warn }),
  ].filter(Boolean);
}

export function write(todos, list = LIST) {
  const writer = writeIcal({ clock: { now: NOW, timeZone: 'UTC' }, lists: [list] });
  const pieces = [writer.start(), ...todos.map((todo) => writer.todo(todo, list))];
  return [...pieces, ...writer.heldBack(), writer.end()].join('');
}

/** A whole todo, from some fields or from what the reader gave. */
export function todoOf(given) {
  const { line, list, warnings, parent, assignees, attendees, blockers, comments, ...fields } =
    given;
  return wholeTodo({
    id: '0b0e7c1e-5f0a-4c57-9a54-1c2d3e4f5a6b',
    listId: LIST.id,
    parentId: parent ?? null,
    title: 'Water the plants',
    createdAt: NOW,
    updatedAt: NOW,
    order: 'i',
    serial: 'i',
    ...Object.fromEntries(Object.entries(fields).filter(([, value]) => value !== undefined)),
  });
}

/** As Thunderbird's library reads it. */
export const parsedByPeer = (text) => new ICAL.Component(ICAL.parse(text));
