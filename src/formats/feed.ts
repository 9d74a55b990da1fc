// Todos as calendar events, since Google Calendar and Outlook are said to ignore VTODO.
import { addDays, compact, isDay, parseDay, type When } from '../domain/dates/when.ts';
import { today, type Clock } from '../domain/dates/zone.ts';
import { mainDate } from '../domain/main-date.ts';
import { nextDates } from '../domain/repeats/schedule.ts';
import { cut } from '../domain/text/length.ts';
import { statusOf, type Todo } from '../domain/todo.ts';
import { component, escapeText, property, serialize, serializeProperties } from './ical/syntax.ts';
import { TimeSlicer } from './time-slicer.ts';

/** Each date of a repeat is an event of its own, so no calendar has to understand our rules. */
const LATER_DATES = 60;
const DAYS_AHEAD = 366;
/** Of all repeats together. Once it is used up, a repeat shows only its next date. */
const MOST_LATER_DATES = 20_000;
const LONGEST_DESCRIPTION = 1000;

function eventOf(todo: Todo, date: When, isLater: boolean, home: string): string {
  const end = isDay(date) ? parseDay(addDays(date, 1)) : null;
  const description = isLater ? '' : cut(todo.description, LONGEST_DESCRIPTION);
  return serialize(
    component('VEVENT', [
      property('UID', `${todo.id}${isLater ? `-${compact(date)}` : ''}@${todo.listId}`),
      property('DTSTAMP', compact(todo.updatedAt)),
      property('DTSTART', compact(date), isDay(date) ? ';VALUE=DATE' : ''),
      ...(end === null ? [] : [property('DTEND', compact(end), ';VALUE=DATE')]),
      property('SUMMARY', escapeText(`${todo.completed ? '✓ ' : ''}${todo.title}`)),
      ...(description === '' ? [] : [property('DESCRIPTION', escapeText(description))]),
      property('URL', `${home}/#/list/${todo.listId}?todo=${todo.id}`),
      // A todo does not make its owner look busy.
      property('TRANSP', 'TRANSPARENT'),
    ]),
  );
}

export async function* writeFeed(
  slices: AsyncIterable<Todo[]>,
  filter: string,
  clock: Clock,
  home: string,
): AsyncGenerator<string> {
  yield serializeProperties([
    property('BEGIN', 'VCALENDAR'),
    property('VERSION', '2.0'),
    property('PRODID', '-//Tickoff//Feed//EN'),
    property('X-WR-CALNAME', escapeText(filter === '' ? 'Tickoff' : `Tickoff: ${filter}`)),
    property('REFRESH-INTERVAL', 'PT1H', ';VALUE=DURATION'),
  ]);
  const horizon = addDays(today(clock), DAYS_AHEAD);
  const slicer = new TimeSlicer();
  let left = MOST_LATER_DATES;
  for await (const todos of slices) {
    let text = '';
    for (const todo of todos) {
      const date = mainDate(todo);
      if (date === null) continue;
      const count = statusOf(todo) === 'pending' ? Math.min(left, LATER_DATES) : 0;
      const later = count === 0 ? [] : nextDates(todo, clock, count);
      left -= later.length;
      text += eventOf(todo, date, false, home);
      for (const next of later) if (next < horizon) text += eventOf(todo, next, true, home);
      if (slicer.isDue()) await slicer.rest();
    }
    yield text;
  }
  yield serializeProperties([property('END', 'VCALENDAR')]);
}
