import { COLUMN_FIELDS, type ColumnField } from '../../domain/transfer.ts';
import { quoted, unreadable } from '../unreadable.ts';
import { KNOWN_NAMES, wholeKey } from './columns.ts';

/** A column that the person has given a field, by its name or its number. */
export interface Choice {
  field: ColumnField;
  column: string;
}

function fieldNamed(name: string): ColumnField {
  const key = wholeKey(name);
  const field =
    COLUMN_FIELDS.find((each) => each.toLowerCase() === key) ??
    COLUMN_FIELDS.find((each) => KNOWN_NAMES.get(each)?.includes(key));
  if (field !== undefined) return field;
  const cause = `A column cannot serve as ${quoted(name)}. Choose from ${COLUMN_FIELDS.join(', ')}`;
  throw unreadable(cause, undefined, 'columns');
}

/** `title=What,due=3`. Line ends separate too. */
export function parseChoices(text = ''): Choice[] {
  if (text.trim() === '') return [];
  return text.split(/\n|,(?= ?\w{1,30}=)/).map((pair) => {
    const at = pair.indexOf('=');
    if (at === -1)
      throw unreadable(`Write ${quoted(pair)} as field=column: title=Task`, undefined, 'columns');
    return { field: fieldNamed(pair.slice(0, at)), column: pair.slice(at + 1).trim() };
  });
}

/** What reports and choices call the columns of a header. */
export function columnNames(cells: readonly string[]): string[] {
  return cells.map(
    (cell, index) =>
      cell.slice(0, 200).toWellFormed().replace(/\s+/g, ' ').trim() || `column ${index + 1}`,
  );
}

/** All that have the name, or else the one with that number. */
export function placesOf({ column }: Choice, names: readonly string[]): number[] {
  const named = names.flatMap((name, index) =>
    name.toLowerCase() === column.toLowerCase() ? index : [],
  );
  const number = /^\d+$/.test(column) ? Number(column) : 0;
  return named.length === 0 && number >= 1 && number <= names.length ? [number - 1] : named;
}
