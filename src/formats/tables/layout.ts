import type { ColumnField } from '../../domain/transfer.ts';
import type { FileContext } from '../format.ts';
import { NoTodos, quoted } from '../unreadable.ts';
import { unguarded } from './cells.ts';
import { columnNames, placesOf, type Choice } from './choices.ts';
import { GATHERING, KNOWN_NAMES, wholeKey } from './columns.ts';
import type { Header } from './header.ts';
import { programOf, type Program } from './programs.ts';
import type { Row } from './row.ts';

const MOST_NAMED = 12;

export interface Cell {
  name: string;
  value: string;
}

export function listed(names: readonly string[]): string {
  const more = names.length > MOST_NAMED ? ` and ${names.length - MOST_NAMED} more` : '';
  return names.slice(0, MOST_NAMED).map(quoted).join(', ') + more;
}

/** Which column serves as what: as the person chose, as its program means it, or by its name. */
export class Layout {
  readonly program: Program | undefined;
  readonly names: string[];
  private readonly places = new Map<ColumnField, number[]>();
  private readonly fields: (ColumnField | undefined)[] = [];

  constructor(
    { cells, keys }: Header,
    private readonly choices: readonly Choice[],
    context: FileContext,
  ) {
    const wholeKeys = cells.map(wholeKey);
    this.names = columnNames(cells);
    this.program = programOf(wholeKeys);
    const placesNamed = (name: string, among: string[]): number[] =>
      among.flatMap((key, place) => (key === name && !this.fields[place] ? place : []));

    for (const choice of choices) {
      const places = placesOf(choice, this.names);
      // Of several tables, only some need have it.
      if (places.length === 0 && !context.isMember)
        throw this.question(`There is no column ${quoted(choice.column)}`);
      this.assign(choice.field, places);
    }
    for (const [field, names] of Object.entries(this.program?.columns ?? {})) {
      if (!this.isOpen(field as ColumnField)) continue;
      for (const name of names.split(' '))
        this.assign(field as ColumnField, placesNamed(name, wholeKeys));
    }
    for (const [field, names] of KNOWN_NAMES) {
      // "Time" beside no date is as likely to be an estimate.
      if (field === 'dueTime' && !this.places.has('due')) continue;
      for (const name of names) {
        if (!this.isOpen(field)) break;
        this.assign(field, placesNamed(name, keys).slice(0, GATHERING.includes(field) ? 1e3 : 1));
      }
    }
    wholeKeys.forEach((key, place) =>
      this.assign(this.program?.ignored?.test(key) ? 'ignore' : 'other', [place]),
    );
    if (!this.places.has('title'))
      throw this.question('It is not clear which is the column of titles');
  }

  get columns(): { name: string; field: ColumnField }[] {
    return this.names.map((name, place) => ({ name, field: this.fields[place] ?? 'other' }));
  }

  has(field: ColumnField): boolean {
    return this.places.has(field);
  }

  isChosen(name: string): boolean {
    return this.choices.some((choice) =>
      placesOf(choice, this.names).some((place) => this.names[place] === name),
    );
  }

  /** Those that are filled, with their outer spaces. */
  cells(row: Row, field: ColumnField): Cell[] {
    const places = this.places.get(field);
    if (places === undefined) return [];
    return places.flatMap((place) => {
      const value = unguarded(row.cells[place] ?? '');
      const isEmpty = this.program ? /^\s*(null|NaN|\[\]|\{\})?$/.test(value) : value === '';
      return isEmpty ? [] : { name: this.names[place] ?? '', value };
    });
  }

  all(row: Row, field: ColumnField): string[] {
    return this.cells(row, field)
      .map(({ value }) => value.trim())
      .filter(Boolean);
  }

  first(row: Row, field: ColumnField): string {
    return this.all(row, field)[0] ?? '';
  }

  private isOpen(field: ColumnField): boolean {
    return GATHERING.includes(field) || !this.places.has(field);
  }

  private assign(field: ColumnField, places: number[]): void {
    for (const place of places.filter((each) => !this.fields[each])) {
      this.fields[place] = field;
      if (!this.places.get(field)?.push(place)) this.places.set(field, [place]);
    }
  }

  /** Its issues name the columns, so that a program can offer them. */
  private question(fault: string): NoTodos {
    const plainLines = this.names.length === 1 ? ', or read plain lines as todo.txt' : '';
    const message = `${fault}. There are ${listed(this.names)}. Say which has the titles with --column title=NAME (columns in the API)${plainLines}`;
    return new NoTodos(message, [
      { field: 'columns', cause: message },
      ...this.names.map((cause, place) => ({ field: `columns.${place + 1}`, cause })),
    ]);
  }
}
