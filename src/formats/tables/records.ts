import { CsvError, parse } from 'csv-parse/sync';
import { IMPORT_LIMITS } from '../../domain/transfer.ts';
import { unreadable } from '../unreadable.ts';

export interface CsvRecord {
  line: number;
  cells: string[];
}

/** Parsed without a pause. */
const BATCH = { records: 200, bytes: 250_000 };
const LONGEST_RECORD = 4_000_000;
const NEWLINE = 10;
const OPEN_QUOTE = 'A quotation mark in this row is not closed properly';

/** The records that are not blank, a few at a time, each with the line that it starts on. */
export function* recordsOf(text: string, delimiter: string): Generator<CsvRecord> {
  const bytes = Buffer.from(text);
  let [offset, line, count] = [0, 1, 4];
  const moveTo = (end: number): void => {
    for (; offset < end; offset++) if (bytes[offset] === NEWLINE) line++;
  };
  while (offset < bytes.length) {
    while (bytes[offset] === NEWLINE) moveTo(offset + 1);
    const [start, batch] = [offset, [] as (CsvRecord & { source: Buffer })[]];
    let failure: CsvError | undefined;
    try {
      parse(bytes.subarray(start), {
        delimiter,
        record_delimiter: '\n',
        ltrim: true,
        relax_quotes: true,
        relax_column_count: true,
        max_record_size: LONGEST_RECORD,
        // Past the limit, the rest of a record stays in one cell, and so counts towards its size.
        ignore_last_delimiters: IMPORT_LIMITS.columns + 1,
        to: count,
        on_record(cells: string[], { bytes: end }) {
          batch.push({ line, cells, source: bytes.subarray(offset, start + end) });
          moveTo(start + end);
          return null;
        },
      });
    } catch (error) {
      if (!(error instanceof CsvError)) throw error;
      failure = error;
    }
    for (const { source, ...record } of batch) {
      if (swallowsRows(record.cells, source)) throw unreadable(OPEN_QUOTE, record.line);
      if (record.cells.length > IMPORT_LIMITS.columns)
        throw unreadable(`This row has more than ${IMPORT_LIMITS.columns} columns`, record.line);
      if (record.cells.some((cell) => cell.trim() !== '')) yield record;
    }
    if (failure !== undefined) throw unreadable(causeOf(failure), line);
    if (batch.length < count) return;
    const fitting = Math.ceil((count * BATCH.bytes) / (offset - start));
    count = Math.min(fitting, count * 2, BATCH.records);
  }
}

/** Stray quotes are forgiven within a line. Across lines, one may have taken in the next rows. */
function swallowsRows(cells: string[], source: Buffer): boolean {
  return cells.some(
    (cell) => cell.includes('\n') && !source.includes(`"${cell.replaceAll('"', '""')}"`),
  );
}

function causeOf({ code }: CsvError): string {
  return code === 'CSV_MAX_RECORD_SIZE'
    ? `This row is longer than ${LONGEST_RECORD} bytes. Is a quotation mark left open?`
    : `${OPEN_QUOTE}. Is the file cut off?`;
}
