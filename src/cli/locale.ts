import { dateOrderOf, type DateOrder } from '../domain/dates/numeric.ts';

/** As POSIX has it, the first of these that is set decides. */
export function localDateOrder(): DateOrder | undefined {
  const { LC_ALL, LC_TIME, LANG } = process.env;
  return dateOrderOf([LC_ALL, LC_TIME, LANG].find(Boolean) ?? '');
}
