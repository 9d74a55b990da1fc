import type { FastifyInstance } from 'fastify';
import { TickoffError } from '../../domain/errors.ts';
import { requireAllowedSite } from '../http/origin.ts';
import type { Services } from '../options.ts';

/** The SDK and the tools are loaded by the first request. */
export function mountMcp(fastify: FastifyInstance, services: Services): void {
  fastify.route({
    method: ['POST', 'GET', 'DELETE'],
    url: '/mcp',
    config: { admission: { access: 'user' } },
    async handler(request, reply) {
      // The protocol asks for this with a token too, and the SDK does not check it.
      requireAllowedSite(request, services.options);
      if (request.method !== 'POST') {
        reply.header('allow', 'POST');
        throw new TickoffError(
          'method_not_allowed',
          '/mcp is for MCP clients. It takes POST, and keeps no sessions',
        );
      }
      return (await import('./http.ts')).serveRequest(request, reply, services);
    },
  });
}
