/** A file inside an archive, or a sheet of a workbook. */
export interface Member {
  name: string;
  /** Missing where it is not to be read. */
  content?: Buffer;
  /** Why it is left out, if that is worth saying. */
  note?: string;
  /** Of a sheet, which comes as CSV in UTF-8: the row that each record stands in. */
  rowNumbers?: number[];
  /** A file that a todo of the member with this name has attached. */
  attachment?: { path: string; bytes: Buffer };
}
