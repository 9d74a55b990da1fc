import { LOCAL_CALLER } from '../../app/caller.ts';
import { selectForExport } from '../../app/transfer/export.ts';
import { exportParams, type ExportOptions } from '../../domain/catalogue/transfer.ts';
import { validate } from '../../domain/catalogue/validate.ts';
import { FORMAT_FIELDS } from '../../domain/format-fields.ts';
import { printable } from '../../domain/text/safe.ts';
import type { Connection } from '../connection.ts';
import { Failure } from '../failure.ts';
import { say, terminalWidth, write } from '../output/terminal.ts';
import type { Context } from '../context.ts';

async function* piecesOf({ place }: Connection, options: ExportOptions): AsyncGenerator<string> {
  if ('app' in place) {
    const { writeFile } = await import('../../formats/write-file.ts');
    const selected = await selectForExport(await place.app.view(LOCAL_CALLER), options);
    yield* writeFile(options.format ?? 'json', selected);
    return;
  }
  const { body } = await place.client.exportFile(options);
  try {
    yield* body?.pipeThrough(new TextDecoderStream('utf-8', { ignoreBOM: true })) ?? [];
  } catch {
    throw new Failure('The connection was cut, so the export is not complete.');
  }
}

export async function exportTodos(
  { connection }: Context,
  words: string[],
  { format, filter = '' }: ExportOptions,
): Promise<void> {
  const options = validate(exportParams, { format, filter: [filter, ...words].join(' ').trim() });
  const isTerminal = terminalWidth() !== null;
  for await (const piece of piecesOf(connection, options)) {
    const shown = isTerminal ? piece.replaceAll('\r', '').replace(/[^\n\t]+/g, printable) : piece;
    write(shown);
  }
  const { leftOut } = FORMAT_FIELDS[options.format ?? 'json'];
  if (process.stderr.isTTY && leftOut.length > 0)
    say(`This format has no place for: ${leftOut.join(', ')}. JSON keeps everything.`);
}
