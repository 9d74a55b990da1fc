import { SaxesParser } from 'saxes';
import { TickoffError } from '../../domain/errors.ts';
import { IMPORT_LIMITS } from '../../domain/transfer.ts';
import type { TimeSlicer } from '../time-slicer.ts';
import { unreadable } from '../unreadable.ts';

const SLICE = 65_536;

export const damagedWorkbook = (): TickoffError => unreadable('The workbook is damaged');

/** Names come without their prefix, and `close` gets the text since the last tag that opened. */
export interface XmlHandlers {
  open?(name: string, attributes: Record<string, string | undefined>, parent?: string): void;
  close?(name: string, text: string, parent?: string): void;
}

/** Reads one part of a workbook slice by slice. No entity is expanded. */
export async function readXml(
  bytes: Buffer | undefined,
  slicer: TimeSlicer,
  handlers: XmlHandlers,
  mostElements = 200_000,
): Promise<void> {
  if (bytes === undefined) return;
  const parser = new SaxesParser();
  const decoder = new TextDecoder();
  const names: string[] = [];
  let [text, elements] = ['', 0];
  parser.on('opentag', ({ name, attributes }) => {
    const local = name.slice(name.indexOf(':') + 1);
    if (++elements > mostElements)
      throw unreadable('The workbook has too many parts. Save the sheet as CSV');
    handlers.open?.(local, attributes, names.at(-1));
    if (names.push(local) > IMPORT_LIMITS.jsonDepth) throw damagedWorkbook();
    text = '';
  });
  parser.on('text', (piece) => (text += piece));
  parser.on('cdata', (piece) => (text += piece));
  parser.on('closetag', () => {
    const name = names.pop() ?? '';
    handlers.close?.(name, text, names.at(-1));
  });
  try {
    for (let start = 0; start < bytes.length; start += SLICE) {
      parser.write(decoder.decode(bytes.subarray(start, start + SLICE), { stream: true }));
      if (slicer.isDue()) await slicer.rest();
    }
    parser.close();
  } catch (error) {
    throw error instanceof TickoffError ? error : damagedWorkbook();
  }
}
