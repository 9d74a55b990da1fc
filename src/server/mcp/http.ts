import { createMcpHandler } from '@modelcontextprotocol/server';
import type { FastifyReply, FastifyRequest } from 'fastify';
import { asAgent } from '../../app/caller.ts';
import { CallerClock } from '../../app/clock.ts';
import { invalid } from '../../domain/errors.ts';
import { refusalOf } from '../http/errors.ts';
import type { Services } from '../options.ts';
import { callerOfRequest, header } from '../route.ts';
import { createMcpServer, type McpOptions } from './server.ts';

/** What history calls an agent that has no token and gives no name. */
const USUAL_NAME = 'MCP';

function optionsFor(request: FastifyRequest, { app, options }: Services): McpOptions {
  const given = callerOfRequest(request);
  const caller = given.agent ? given : asAgent(given, USUAL_NAME);
  return {
    api: app.as(caller),
    clock: () => new CallerClock(app.now(), caller.timeZone),
    userId: caller.userId,
    version: options.version,
    reportFault(error) {
      const { message, cause = error } = refusalOf(error, request);
      request.log.error({ reqId: request.id, err: cause }, message);
      return message;
    },
  };
}

/** The SDK's answer goes out through Fastify, and so with the headers, log and bounds of every reply. */
export async function serveRequest(
  request: FastifyRequest,
  reply: FastifyReply,
  services: Services,
): Promise<string> {
  // A batch would be many calls for one count of the rate limit.
  if (Array.isArray(request.body))
    throw invalid('body', 'must be one JSON-RPC message, not a batch');
  const options = optionsFor(request, services);
  // The tools never change, so there is nothing to subscribe to, and every answer ends.
  const handler = createMcpHandler(() => createMcpServer(options), { maxSubscriptions: 0 });
  const headers = Object.keys(request.headers)
    .filter((name) => /^(accept|content-type|mcp-.*)$/.test(name))
    .map((name): [string, string] => [name, header(request, name) ?? '']);
  try {
    const response = await handler.fetch(
      new Request('http://localhost/mcp', { method: 'POST', headers }),
      { parsedBody: request.body ?? null },
    );
    const type = response.headers.get('content-type');
    if (type !== null) reply.type(type);
    reply.code(response.status);
    return await response.text();
  } finally {
    await handler.close();
  }
}
