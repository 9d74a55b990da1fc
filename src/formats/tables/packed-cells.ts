// Cells that hold several things, or one thing with its date and author.
import type { Dates } from '../dates/dates.ts';
import { linkTo, type PlainComment } from '../format.ts';
import { isObject, textOf } from '../json/cursor.ts';
import { splitTags } from './cells.ts';
import type { Row } from './row.ts';

/** Jira puts these in front of a comment or an attachment. */
const DATE_AND_AUTHOR = /^(\d[^;\n]{6,30}\d(?: [AP]M)?);([^;\n]{0,200});/i;

function parsed(cell: string): unknown {
  // Deeper nesting than this is nothing that a program put into a cell.
  if (!/^[[{]/.test(cell) || /[[{]{8}/.test(cell)) return undefined;
  try {
    return JSON.parse(cell);
  } catch {
    return undefined;
  }
}

const plain = (value: unknown): string => (typeof value === 'object' ? '' : textOf(value));

/** `a, b`, `[a,b]` or `["a","b"]`. */
export function namesIn(cell: string): string[] {
  const json = parsed(cell);
  const names =
    Array.isArray(json) && json.every((name) => typeof name === 'string')
      ? json
      : splitTags(cell.replace(/^\[([^[\]]*)\]$/, '$1'));
  return names.map((name) => name.trim()).filter(Boolean);
}

export function commentsIn(cell: string, row: Row, dates: Dates, zone: string): PlainComment[] {
  const timeOf = (text: string): string | undefined =>
    dates.instant('time', text, { line: row.line, warnings: [] }, zone);
  const json = parsed(cell);
  if (Array.isArray(json) && json.every((each) => isObject(each) && 'text' in each)) {
    return json.filter(isObject).map(({ text, by, date }) => ({
      text: plain(text),
      author: plain(by),
      createdAt: timeOf(plain(date)),
    }));
  }
  const [front = '', date = '', author] = DATE_AND_AUTHOR.exec(cell) ?? [];
  return [{ text: cell.slice(front.length), author, createdAt: timeOf(date) }];
}

/** Attachments that stay where they are, as Markdown. */
export function linksIn(cell: string): string[] {
  const json = parsed(cell);
  if (Array.isArray(json) && json.every((each) => isObject(each) && 'url' in each))
    return json.filter(isObject).map(({ title, url }) => linkTo(plain(title), plain(url)));
  const [, name = '', url] = /^([^;]*);(https?:.+)$/.exec(cell.replace(DATE_AND_AUTHOR, '')) ?? [];
  return [url === undefined ? cell : linkTo(name, url)];
}

/** One to a line, or ClickUp's checklists: `{"Steps": ["a", {"name": "b", "resolved": true}]}`. */
export function subtasksIn(cell: string): { title: string; isDone: boolean }[] {
  const json = parsed(cell);
  const items: unknown[] =
    typeof json === 'object' && json !== null
      ? Object.values(json).flatMap((list: unknown) =>
          isObject(list) ? (list.items ?? list) : list,
        )
      : cell.split('\n');
  return items
    .map((item) => ({
      title: textOf(isObject(item) ? (item.name ?? item) : item),
      isDone: isObject(item) && item.resolved === true,
    }))
    .filter(({ title }) => title.trim() !== '');
}
