import type { OutgoingHttpHeaders } from 'node:http';
import type { FastifyReply, FastifyRequest } from 'fastify';
import * as z from 'zod/mini';
import { selectionFields } from '../../domain/catalogue/queries.ts';
import type { ChangesPage } from '../../domain/catalogue/replies.ts';
import { validate } from '../../domain/catalogue/validate.ts';
import { TickoffError } from '../../domain/errors.ts';
import type { Gate } from '../http/gate.ts';
import { Unread } from '../http/unread.ts';
import type { Services } from '../options.ts';
import { callerOfRequest, header, queryOf, type Route } from '../route.ts';

const QUERY = z.strictObject({ since: selectionFields.cursor });
const STREAMS_PER_USER = 1000;
/** Each stream is looked at this often: is its sign-in still good, is its reader still reading? */
const CHECK_MS = 1000;
const CHECKS_PER_HEARTBEAT = 15;
const CHECKS_UNTIL_STALLED = 30;

/** Streams that are sent the same page share its bytes, which are outside the heap. */
const events = new WeakMap<ChangesPage, Buffer>();

function eventOf(page: ChangesPage): Buffer {
  const event =
    events.get(page) ?? Buffer.from(`id: ${page.cursor}\ndata: ${JSON.stringify(page)}\n\n`);
  events.set(page, event);
  return event;
}

/**
 * A reader that falls behind is sent nothing more until it has caught up, so it holds one page
 * of memory at most. If it stays stuck it is cut off, and resumes from its last id.
 */
function stream(
  request: FastifyRequest,
  reply: FastifyReply,
  cursor: string,
  { gate, unread }: { gate: Gate; unread: Unread },
  { app, stopping }: Services,
): void {
  const caller = callerOfRequest(request);
  const { userId } = caller;
  const response = reply.hijack().raw;
  response.writeHead(200, {
    ...(reply.getHeaders() as OutgoingHttpHeaders),
    'content-type': 'text/event-stream; charset=utf-8',
    // Asks nginx not to hold events back.
    'x-accel-buffering': 'no',
  });
  response.write(`retry: 2000\nid: ${cursor}\n\n`);

  let forget = (): void => undefined;
  const stop = (): void => {
    forget();
    clearInterval(timer);
    unsubscribe();
    stopping.removeEventListener('abort', stop);
    if (response.writableNeedDrain) response.destroy();
    else response.end();
  };
  const unsubscribe = app.live.subscribe(userId, {
    caller,
    cursor,
    isReady: () => !response.writableNeedDrain,
    send(page) {
      const event = eventOf(page);
      response.write(event, (forget = unread.add(userId, event.length, response)));
    },
    fail: stop,
  });

  let checks = 0;
  let stalledFor = 0;
  const timer = setInterval(() => {
    stalledFor = response.writableNeedDrain ? stalledFor + 1 : 0;
    if (stalledFor >= CHECKS_UNTIL_STALLED) return stop();
    if (++checks % CHECKS_PER_HEARTBEAT === 0) response.write(': heartbeat\n\n');
    gate.isStillWelcome(request).then((isWelcome) => isWelcome || stop(), stop);
  }, CHECK_MS);

  response.on('drain', () => {
    stalledFor = 0;
    app.live.wake(userId);
  });
  response.on('close', stop);
  stopping.addEventListener('abort', stop);
  if (stopping.aborted || request.raw.socket.destroyed || request.method === 'HEAD') stop();
}

export function eventsRoute(services: Services, gate: Gate): Route {
  const { app } = services;
  const unread = new Unread();
  return {
    method: 'GET',
    path: '/events',
    name: 'events',
    group: 'Queries',
    access: 'user',
    summary:
      'Server-sent events: each is a page of /changes, and its id is the cursor to resume from.',
    query: QUERY,
    headers: ['Last-Event-ID'],
    status: 200,
    reply: 'text/event-stream',
    async handle(request, reply) {
      const caller = callerOfRequest(request);
      const since =
        header(request, 'last-event-id') ??
        validate(QUERY, queryOf(request), 'query').since ??
        'now';
      // Also refuses a bad cursor while there is still a status to refuse it with.
      const { cursor } = await app.query(caller, 'changes', { since, limit: 1 });
      if (app.live.subscriberCount(caller.userId) >= STREAMS_PER_USER) {
        throw new TickoffError(
          'rate_limited',
          `You can have at most ${STREAMS_PER_USER} event streams open`,
          { retryAfter: 30 },
        );
      }
      // Encoding it afresh keeps anything but a cursor's own characters out of the stream.
      stream(
        request,
        reply,
        since === 'now' ? cursor : Buffer.from(since, 'base64url').toString('base64url'),
        { gate, unread },
        services,
      );
    },
  };
}
