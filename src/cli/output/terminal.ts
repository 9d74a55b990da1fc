import { fstatSync, writeSync } from 'node:fs';
import { isatty } from 'node:tty';
import { printable } from '../../domain/text/safe.ts';
import { Failure } from '../failure.ts';
import { wrapped } from './wrap.ts';

const STYLES = {
  bold: 1,
  dim: 2,
  struck: 9,
  red: 31,
  green: 32,
  yellow: 33,
  blue: 34,
  magenta: 35,
  cyan: 36,
};
export type Style = keyof typeof STYLES;

// In a pipe, neither node:tty nor process.stdout is touched: they take 5 ms to load.
const isTerminal = fstatSync(1).isCharacterDevice() && isatty(1);
const hasColors = isTerminal && !process.env.NO_COLOR && process.env.TERM !== 'dumb';

/** Null in a pipe, where nothing is cut to fit. */
export function terminalWidth(): number | null {
  return isTerminal ? process.stdout.columns || 80 : null;
}

/** Whether a person both sees the output and can answer. */
export function canAsk(): boolean {
  return isTerminal && isatty(0);
}

/** Makes any text safe for a terminal, and styles it there. */
export function paint(text: string, style?: Style): string {
  const safe = printable(text);
  return style === undefined || safe === '' || !hasColors
    ? safe
    : `\x1b[${STYLES[style]}m${safe}\x1b[0m`;
}

/** Results. Users' text in them must have been through `paint`. */
export function print(lines: string | string[]): void {
  if (lines.length > 0) write(`${wrapped([lines].flat().join('\n'), terminalWidth())}\n`);
}

/** Waits for a slow reader. One such as `head` that has seen enough is no failure. */
export function write(text: string): void {
  if (isTerminal) return void process.stdout.write(text);
  const bytes = Buffer.from(text);
  for (let written = 0; written < bytes.length;) {
    try {
      written += writeSync(1, bytes, written);
    } catch (error) {
      const { code, message } = error as NodeJS.ErrnoException;
      if (code === 'EPIPE') process.exit(0);
      if (code !== 'EAGAIN') throw new Failure(`Cannot write the output: ${message}`);
      Atomics.wait(new Int32Array(new SharedArrayBuffer(4)), 0, 0, 1);
    }
  }
}

/** JSON escapes the ASCII controls by itself, but terminals obey some others too. */
export function printJson(value: unknown, indent = isTerminal ? 2 : 0): void {
  const escape = (control: string): string =>
    `\\u${control.charCodeAt(0).toString(16).padStart(4, '0')}`;
  const json = JSON.stringify(value, null, indent);
  write(`${json.replace(/[\x7f-\x9f\u202a-\u202e\u2066-\u2069]/g, escape)}\n`);
}

/** Messages, which go to standard error. */
export function say(message: string): void {
  const width = fstatSync(2).isCharacterDevice() && isatty(2) ? process.stderr.columns || 80 : null;
  console.error(wrapped(printable(message), width));
}
