import type { ReactNode } from 'react';
import type { ImportOptions } from '../../domain/catalogue/transfer.ts';
import { FORMAT_NAMES } from '../../domain/transfer.ts';
import { useWorkspace } from '../workspace/context.ts';
import { Select } from '../widgets/form.tsx';
import { ZoneOptions } from './general.tsx';
import * as say from './wording.ts';

const DATE_ORDER_NAMES = {
  dmy: say.dayFirst,
  mdy: say.monthFirst,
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
      <legend>{say.options}</legend>
      {select(
        'list',
        say.intoList,
        say.asFileSays,
        optionsOf(lists.map(({ id, name }) => [id, name])),
      )}
      {select(
        'timeZone',
        say.timeZoneOfFile,
        say.mineTimeZone(clock.timeZone),
        <ZoneOptions including={null} />,
      )}
      {select('format', say.format, say.detectIt, optionsOf(Object.entries(FORMAT_NAMES)))}
      {select('encoding', say.encoding, say.detectIt, optionsOf(ENCODINGS.map((name) => [name])))}
      {(showsDateOrder || options.dateOrder) &&
        select(
          'dateOrder',
          say.orderOfDayAndMonth,
          say.chooseOne,
          optionsOf(Object.entries(DATE_ORDER_NAMES)),
        )}
    </fieldset>
  );
}
