import { TickoffError } from '../../domain/errors.ts';
import { columnNames, type Choice } from './choices.ts';
import { nameKey, recognize } from './columns.ts';
import { recordsOf, type CsvRecord } from './records.ts';

export type TableKind = 'todoist' | 'ticktick' | 'csv';

export interface Header extends CsvRecord {
  delimiter: string;
  keys: string[];
  kind: TableKind;
  /** How many of its columns are known, if one of them has the titles. */
  score: number;
  /** The part of the next rows that has several cells, from 0 to 1. Null if there are none. */
  regularity: number | null;
}

const DELIMITERS = [',', ';', '\t', '|'];
const SEARCHED = { records: 20, characters: 65_536 };
/** Names of columns that are as likely to stand in a cell. */
const ALSO_VALUES = /^(todos?|tasks?|item|action|note|text|done|completed?|finished|resolved)$/;

const widthOf = ({ cells }: CsvRecord): number => cells.filter((cell) => cell.trim()).length;

function kindOf(keys: string[]): TableKind {
  const has = (...names: string[]): boolean => names.some((name) => keys.includes(name));
  if (has('type') && has('content') && has('indent', 'priority', 'datelang') && !has('title'))
    return 'todoist';
  return has('listname') && has('ischecklist', 'isallday') ? 'ticktick' : 'csv';
}

function firstRecords(text: string, delimiter: string): CsvRecord[] {
  const records: CsvRecord[] = [];
  try {
    for (const record of recordsOf(text.slice(0, SEARCHED.characters), delimiter))
      if (records.push(record) === SEARCHED.records) break;
  } catch (error) {
    // With the wrong delimiter, quotes need not pair up. With the right one, reading reports it.
    if (!(error instanceof TickoffError)) throw error;
  }
  return records;
}

/** Each of the first rows as a header, but for a caption and what is surely a row of values. */
function candidates(text: string, delimiter: string, choices: readonly Choice[]): Header[] {
  const records = firstRecords(text, delimiter);
  const widths = records.map(widthOf);
  return records.flatMap((record, index) => {
    const keys = record.cells.map(nameKey);
    const known = recognize(keys);
    const names = columnNames(record.cells).map((name) => name.toLowerCase());
    const chosen = choices.filter(({ column }) => names.includes(column.toLowerCase()));
    const width = widthOf(record);
    const isWeak = Object.values(known).every((key) => ALSO_VALUES.test(key));
    const count = known.title === undefined ? 0 : Object.keys(known).length;
    const isBelowItsLike = widths.slice(0, index).some((above) => above >= Math.max(width, 2));
    const isValues = (isWeak || count < 2) && isBelowItsLike;
    const isCaption = count === 0 && width < 3 && width * 2 < Math.max(...widths);
    if (chosen.length === 0 && (isValues || isCaption)) return [];
    const below = records.slice(index + 1);
    const regularity =
      below.length === 0
        ? null
        : below.filter(({ cells }) => cells.length > 1).length / below.length;
    const score = count + chosen.length * 2;
    return { ...record, delimiter, keys, kind: kindOf(keys), score, regularity };
  });
}

/**
 * The first row that names a title and more. Failing that, one that names a title, and last the
 * first row that is about as wide as the table.
 */
export function findHeader(text: string, choices: readonly Choice[] = []): Header | undefined {
  const rank = (header: Header): number =>
    header.score > 1 ? 4 : (widthOf(header) > 1 ? 2 : 0) + header.score;
  return DELIMITERS.filter((delimiter) => delimiter === ',' || text.includes(delimiter))
    .flatMap((delimiter) => candidates(text, delimiter, choices))
    .sort(
      (a, b) =>
        rank(b) - rank(a) || a.line - b.line || b.score - a.score || widthOf(b) - widthOf(a),
    )[0];
}
