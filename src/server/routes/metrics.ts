import { createHash, timingSafeEqual } from 'node:crypto';
import { TickoffError } from '../../domain/errors.ts';
import type { Services } from '../options.ts';
import type { Route } from '../route.ts';

function digestOf(text: string): Buffer {
  return createHash('sha256').update(text).digest();
}

/** No route unless METRICS_TOKEN is set. The token is its own, so that it works without the store. */
export function metricsRoutes({ metrics, options: { metricsToken } }: Services): Route[] {
  if (metrics === null || metricsToken === undefined) return [];
  return [
    {
      method: 'GET',
      path: '/metrics',
      name: 'metrics',
      group: 'Service',
      summary: 'Metrics for Prometheus. Takes METRICS_TOKEN as the bearer token.',
      access: 'public',
      anonymous: true,
      status: 200,
      reply: 'text/plain',
      async handle(request, reply) {
        const given = /^bearer +(\S+)$/i.exec(request.headers.authorization ?? '')?.[1] ?? '';
        if (!timingSafeEqual(digestOf(given), digestOf(metricsToken)))
          throw new TickoffError('unauthorized', 'Send METRICS_TOKEN as "Authorization: Bearer"');
        reply.type('text/plain; version=0.0.4; charset=utf-8');
        return metrics.text();
      },
    },
  ];
}
