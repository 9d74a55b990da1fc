import type { ImportFormat } from '../../domain/transfer.ts';
import { isObject, JsonCursor } from '../json/cursor.ts';
import { unreadable } from '../unreadable.ts';

const SNIFFED = 65_536;
const BY_EXTENSION: ReadonlyMap<string, ImportFormat> = new Map([
  ['json', 'json'],
  ['ics', 'ical'],
  ['csv', 'csv'],
  ['tsv', 'csv'],
  ['md', 'markdown'],
  ['markdown', 'markdown'],
]);

function kindOfJson(text: string): ImportFormat {
  const isArray = new JsonCursor(text).peek() === '[';
  if (!isArray && /"format"\s*:\s*"tickoff"/.test(text)) return 'json';
  if (/"kind"\s*:\s*"tasks#task|"status"\s*:\s*"needsAction"/.test(text)) return 'google-tasks';
  if (!isArray && /"todos"\s*:\s*\[/.test(text)) return 'json';
  if (/"uuid"\s*:/.test(text) && /"entry"\s*:/.test(text)) return 'taskwarrior';
  const cursor = new JsonCursor(text);
  if (cursor.records().next().done) return 'json';
  const first = cursor.value();
  return isObject(first) && 'description' in first && !('title' in first) ? 'taskwarrior' : 'json';
}

/** The same number of separators in every line, and none of them followed by a space as in prose. */
function looksLikeTable(head: string): boolean {
  const lines = head.split('\n', 10).filter((line) => line.trim() !== '');
  return [/\t/g, /,(?! )/g, /;(?! )/g].some((separator) => {
    const counts = lines.map((line) => line.replace(/"[^"]*"/g, '').match(separator)?.length ?? 0);
    return counts.length > 1 && counts.every((count) => count > 0 && count === counts[0]);
  });
}

/** The content decides. The file's name only settles what the content leaves open. */
export async function detect(text: string, fileName: string): Promise<ImportFormat> {
  const head = text.trimStart().slice(0, SNIFFED);
  if (head === '') throw unreadable('The file is empty');
  if (/^(\[\s*)?\{\s*["}]|^\[\s*(\]\s*)?$/.test(head.replace(/^(\/\/.*\n\s*)+/, '')))
    return kindOfJson(text);
  if (/^BEGIN:V[A-Z]+\s*\n/i.test(head)) return 'ical';
  if (/^<(\?xml|!doctype|html)|^\{\\rtf/i.test(head))
    throw unreadable('This is HTML, XML or RTF. Export the todos as CSV, JSON, iCalendar or text');

  const named = BY_EXTENSION.get(/\.(\w+)$/.exec(fileName)?.[1]?.toLowerCase() ?? '');
  if (named === 'json') return kindOfJson(text);
  const table = (await import('../tables/header.ts')).kindOfTable(head);
  if (table !== null) return table;
  if (/^BEGIN:(VCALENDAR|VTODO)$/im.test(head)) return 'ical';
  if (named !== 'csv' && /^[ \t]*(([-*+]|\d+[.)])[ \t\xa0]+)?\[[ \xa0xX]\]\s/m.test(head))
    return 'markdown';
  if (named === undefined && /^\[\s*["[\d][^]*\]\s*$/.test(head)) return 'json';
  return named ?? (looksLikeTable(head) ? 'csv' : 'todotxt');
}
