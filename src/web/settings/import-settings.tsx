import type { ReactNode } from 'react';
import type { ImportOptions } from '../../domain/catalogue/transfer.ts';
import { FORMAT_NAMES } from '../../domain/transfer.ts';
import { useWorkspace } from '../workspace/context.ts';
import { Select } from '../widgets/form.tsx';
import { ZoneOptions } from './general.tsx';

const DATE_ORDER_NAMES = {
  dmy: 'Day first: 03/04 is 3 April',
  mdy: 'Month first: 03/04 is 4 March',
};
const ENCODINGS = [
  'windows-1250',
  'windows-1251',
  'windows-1252',
  'windows-1253',
  'windows-1254',
  'windows-1255',
  'windows-1256',
  'windows-1257',
  'windows-874',
  'koi8-r',
  'ibm866',
  'macintosh',
  'shift_jis',
  'euc-jp',
  'gb18030',
  'big5',
  'euc-kr',
];

function optionsOf(entries: string[][]): ReactNode {
  return entries.map(([value, name = value]) => (
    <option key={value} value={value}>
      {name}
    </option>
  ));
}

export function ImportSettings(props: {
  options: ImportOptions;
  showsDateOrder: boolean;
  isDisabled: boolean;
  onChange: (options: ImportOptions) => void;
}): ReactNode {
  const { options, showsDateOrder, isDisabled, onChange } = props;
  const { snapshot, clock } = useWorkspace();
  const lists = snapshot.lists.filter(({ id }) => snapshot.canEdit(id));
  const select = (
    name: Exclude<keyof ImportOptions, 'dryRun'>,
    label: string,
    unset: string,
    choices: ReactNode,
  ): ReactNode => (
    <Select
      label={label}
      value={options[name] ?? ''}
      disabled={isDisabled}
      onChange={({ target }) => onChange({ ...options, [name]: target.value || undefined })}
    >
      <option value="">{unset}</option>
      {choices}
    </Select>
  );
  return (
    <fieldset className="import-settings">
      <legend>Options</legend>
      {select(
        'list',
        'Into the list',
        'As the file says',
        optionsOf(lists.map(({ id, name }) => [id, name])),
      )}
      {select(
        'timeZone',
        'Time zone of the file',
        `Mine (${clock.timeZone})`,
        <ZoneOptions including={null} />,
      )}
      {select('format', 'Format', 'Detect it', optionsOf(Object.entries(FORMAT_NAMES)))}
      {select('encoding', 'Encoding', 'Detect it', optionsOf(ENCODINGS.map((name) => [name])))}
      {(showsDateOrder || options.dateOrder) &&
        select(
          'dateOrder',
          'Order of day and month',
          'Choose one',
          optionsOf(Object.entries(DATE_ORDER_NAMES)),
        )}
    </fieldset>
  );
}
