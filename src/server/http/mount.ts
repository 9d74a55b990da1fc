import type { FastifyInstance, FastifyReply, FastifyRequest } from 'fastify';
import { TickoffError } from '../../domain/errors.ts';
import { pathOf, type Route } from '../route.ts';

function add(fastify: FastifyInstance, route: Route): void {
  fastify.route({
    method: route.method,
    url: route.path,
    bodyLimit: route.upload?.limit,
    config: { admission: route, readsOwnBody: route.readsOwnBody },
    async handler(request, reply) {
      const body = await route.handle(request, reply.code(route.status));
      return reply.sent ? reply : reply.send(body);
    },
  });
}

export function mountRoutes(fastify: FastifyInstance, routes: Route[]): void {
  for (const route of routes) {
    if (route.upload === undefined) {
      add(fastify, route);
      continue;
    }
    // In a scope of its own, so that only this route takes bodies that are not JSON.
    void fastify.register((scope, _options, done) => {
      if (route.readsOwnBody) leaveAnyBody(scope);
      else takeAnyBody(scope);
      add(scope, route);
      done();
    });
  }
}

/** Within this scope, a body of any type arrives as a Buffer. */
export function takeAnyBody(scope: FastifyInstance): void {
  scope.removeAllContentTypeParsers();
  scope.addContentTypeParser('*', { parseAs: 'buffer' }, (_request, body, done) =>
    done(null, body),
  );
}

function leaveAnyBody(scope: FastifyInstance): void {
  scope.removeAllContentTypeParsers();
  scope.addContentTypeParser('*', (_request, _body, done) => done(null));
}

function matches(pattern: string, path: string): boolean {
  const [wanted, given] = [pattern.split('/'), path.split('/')];
  return (
    wanted.length === given.length &&
    wanted.every((part, index) => part === given[index] || (part.startsWith(':') && given[index]))
  );
}

export function refuseUnknownRoute(
  routes: Route[],
  request: FastifyRequest,
  reply: FastifyReply,
): never {
  const path = pathOf(request);
  const allowed = routes
    .filter((route) => matches(route.path, path))
    .map(({ method }) => method)
    .join(', ');
  if (allowed === '')
    throw new TickoffError('not_found', `There is no route ${request.method} ${path}. See /docs`);
  reply.header('allow', allowed);
  throw new TickoffError('method_not_allowed', `${path} takes ${allowed}, not ${request.method}`);
}
