import { writeSync } from 'node:fs';
import { styleText } from 'node:util';
import type { FastifyInstance } from 'fastify';
import { destination, pino, type DestinationStream, type Level, type Logger } from 'pino';
import { printable } from '../domain/text/safe.ts';
import { pathOf } from './route.ts';

interface Line {
  level: Level;
  time: string;
  msg: string;
  reqId?: string;
  method?: string;
  path?: string;
  status?: number;
  ms?: number;
  err?: { stack?: string };
}

/** If nobody reads the log, lines are dropped past this much. Requests never wait for it. */
const MOST_UNWRITTEN_BYTES = 8 * 2 ** 20;
const GATHER_MS = 50;

function readable(json: string, hasColors: boolean): string {
  const {
    level,
    time,
    msg,
    reqId = '',
    method,
    path = '',
    status = 0,
    ms = 0,
    err,
  } = JSON.parse(json) as Line;
  const paint = (style: Parameters<typeof styleText>[0], text: string): string =>
    hasColors ? styleText(style, text) : text;
  const what =
    method === undefined
      ? (level === 'info' ? '' : paint(level === 'warn' ? 'yellow' : 'red', `${level}: `)) +
        printable(msg)
      : `${paint(status < 400 ? 'green' : status < 500 ? 'yellow' : 'red', String(status))} ${method} ${printable(path)} ${paint('dim', `${ms} ms`)}`;
  const clock = new Date(time).toTimeString().slice(0, 8);
  const stack =
    err?.stack === undefined ? '' : `${err.stack.split('\n').map(printable).join('\n')}\n`;
  return `${paint('dim', clock)} ${what} ${paint('dim', reqId)}\n${stack}`;
}

/** A busy server logs many lines in one millisecond, and formats it once. */
function timestamps(): () => string {
  let [time, field] = [0, ''];
  return () => {
    const now = Date.now();
    if (now !== time) [time, field] = [now, `,"time":"${new Date(now).toISOString()}"`];
    return field;
  };
}

/** Pino's own buffer is measured anew for every line, which took a sixth of a busy server's time. */
function gatheredOutput(): DestinationStream {
  // A full disk or a closed pipe under the log must not stop the server.
  const output = destination({ sync: false, maxLength: MOST_UNWRITTEN_BYTES });
  output.on('error', () => undefined);
  let lines = '';
  const flush = (): void => {
    if (lines !== '') output.write(lines);
    lines = '';
  };
  // Set going by a line, so that an idle server sleeps.
  const timer = setTimeout(flush, GATHER_MS).unref();
  // Ahead of the destination, which then writes out what it holds and closes.
  process.prependOnceListener('beforeExit', () => {
    clearTimeout(timer);
    flush();
  });
  // After a crash there is no later turn, and the last lines matter most.
  process.on('exit', () => {
    try {
      if (lines !== '') writeSync(process.stdout.fd, lines);
    } catch {
      // Nobody is reading the log.
    }
  });
  return {
    write(line) {
      if (lines === '') timer.refresh();
      lines += line;
    },
  };
}

/** JSON lines on standard output, or plain ones if that is a terminal. */
export function createLog(level: Level | 'silent'): Logger {
  const { stdout } = process;
  const options = {
    level,
    base: null,
    timestamp: timestamps(),
    formatters: { level: (name: string) => ({ level: name }) },
  };
  if (stdout.isTTY)
    return pino(options, { write: (json) => stdout.write(readable(json, stdout.hasColors())) });
  return pino(options, gatheredOutput());
}

/** One line for each request. The query string stays out: it holds what people search for. */
export function logRequests(fastify: FastifyInstance, log: Logger): void {
  fastify.addHook('onResponse', (request, { statusCode: status, elapsedTime }, done) => {
    const ms = Math.round(elapsedTime * 10) / 10;
    log.info(
      { reqId: request.id, method: request.method, path: pathOf(request), status, ms },
      'request',
    );
    done();
  });
}
