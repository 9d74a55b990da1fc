// The limit on one request does not bound what many of them hold in memory together.
import type { FastifyInstance, FastifyRequest } from 'fastify';
import { Turns } from '../../app/turns.ts';
import type { Unread } from './unread.ts';

/** Smaller bodies and replies are not worth counting. */
const LARGE_BYTES = 16_384;
/** For each account. A larger body, such as an import's, is taken alone. */
const BODY_BYTES_AT_ONCE = 6_000_000;

function ownerOf({ visitor, ip }: FastifyRequest): string {
  return visitor.caller?.userId ?? ip;
}

/** An account's large bodies wait, unread, until its earlier ones are answered. */
export function boundBodies(fastify: FastifyInstance): void {
  const turns = new Turns(BODY_BYTES_AT_ONCE);
  fastify.addHook('preParsing', (request, { raw: response }, payload, done) => {
    const { 'content-length': length = 0, 'transfer-encoding': chunked } = request.headers;
    if (chunked === undefined && Number(length) < LARGE_BYTES) return done(null, payload);
    const { bodyLimit, config } = request.routeOptions;
    if (config.readsOwnBody) return done(null, payload);
    const bytes = chunked === undefined ? Number(length) : bodyLimit;
    if (bytes > bodyLimit) return done(null, payload);
    // Files have a line of their own, so that an edit does not wait for a long import.
    const line = `${ownerOf(request)} ${bodyLimit > BODY_BYTES_AT_ONCE}`;
    void turns.take(line, bytes).then((end) => {
      if (response.destroyed || request.socket.destroyed) end();
      else response.once('close', end);
      done(null, payload);
    });
  });
}

/** A large reply waits outside the heap, and counts as unread until its connection has taken it. */
export function boundReplies(fastify: FastifyInstance, unread: Unread): void {
  fastify.addHook('onSend', (request, { raw: response }, payload, done) => {
    if (typeof payload !== 'string' || payload.length < LARGE_BYTES || response.destroyed)
      return done(null, payload);
    const bytes = Buffer.from(payload);
    response.once('close', unread.add(ownerOf(request), bytes.length, response));
    done(null, bytes);
  });
}
