import type { ReactNode } from 'react';
import type { ImportReport } from '../../domain/catalogue/transfer.ts';
import { TickoffError } from '../../domain/errors.ts';
import { COLUMN_FIELD_NAMES, COLUMN_FIELDS, type ColumnField } from '../../domain/transfer.ts';
import { Select } from '../widgets/form.tsx';
import * as say from './wording.ts';

type Columns = ImportReport['columns'];

/** Several columns can serve as these. Any other field is taken from the column that had it. */
const SHARED: ColumnField[] = ['description', 'tags', 'completed', 'comments', 'other', 'ignore'];

/** The columns of a table that was refused because none is known to have the titles. */
export function columnsAskedAbout(error: unknown): Columns {
  const issues = error instanceof TickoffError ? error.issues : [];
  const names = issues.flatMap(({ field, cause }) => (field.startsWith('columns.') ? cause : []));
  return [...new Set(names)].map((name) => ({ name, field: 'other' }));
}

/** `choices` is the option `columns`, with a line for each column that the person has set. */
export function ImportColumns(props: {
  columns: Columns;
  choices: string | undefined;
  isDisabled: boolean;
  onChange: (choices: string) => void;
}): ReactNode {
  const { columns, choices, isDisabled, onChange } = props;
  const chosen = new Map(
    (choices?.split('\n') ?? []).map((line) => {
      const at = line.indexOf('=');
      return [line.slice(at + 1), line.slice(0, at)];
    }),
  );
  const choose = (name: string, field: ColumnField): void => {
    for (const [other, used] of chosen)
      if (used === field && !SHARED.includes(field)) chosen.delete(other);
    chosen.set(name, field);
    onChange([...chosen].map(([column, used]) => `${used}=${column}`).join('\n'));
  };
  if (columns.length === 0) return null;
  return (
    <fieldset className="import-settings">
      <legend>{say.whatEachColumnHolds}</legend>
      {columns.map(({ name, field }) => (
        <Select
          key={name}
          label={name}
          value={chosen.get(name) ?? field}
          disabled={isDisabled}
          onChange={({ target }) => choose(name, target.value as ColumnField)}
        >
          {COLUMN_FIELDS.map((each) => (
            <option key={each} value={each}>
              {COLUMN_FIELD_NAMES[each]}
            </option>
          ))}
        </Select>
      ))}
    </fieldset>
  );
}
