import { randomBytes } from 'node:crypto';
import compress from '@fastify/compress';
import cookie from '@fastify/cookie';
import Fastify, { LogController, type FastifyBaseLogger, type FastifyInstance } from 'fastify';
import { mountDav } from './dav/mount.ts';
import { sendError } from './http/errors.ts';
import { Gate, NOBODY } from './http/gate.ts';
import { JSON_LIMIT, parseJson } from './http/json.ts';
import { boundBodies, boundReplies } from './http/memory.ts';
import { mountRoutes, refuseUnknownRoute } from './http/mount.ts';
import { Unread } from './http/unread.ts';
import { logRequests } from './log.ts';
import { mountMcp } from './mcp/mount.ts';
import type { Services } from './options.ts';
import type { Admission, Route } from './route.ts';
import { routeTable } from './routes/table.ts';
import { mountWebApp } from './web.ts';

/** For the API. The pages replace the policy and the caching with their own. */
const SECURITY_HEADERS = {
  'content-security-policy': "default-src 'none'; frame-ancestors 'none'",
  'x-content-type-options': 'nosniff',
  'x-frame-options': 'DENY',
  'referrer-policy': 'no-referrer',
  'cross-origin-resource-policy': 'same-origin',
  'cache-control': 'no-store',
};
const UNKNOWN_ROUTE: Admission = { access: 'public' };

function createFastify({ options: { trustProxy }, log, prefix }: Services): FastifyInstance {
  const processMark = randomBytes(4).toString('hex');
  let requests = 0;
  const logger: FastifyBaseLogger = log;
  return Fastify({
    loggerInstance: logger,
    // One line is logged for each request, with its id: a logger of its own would only cost time.
    childLoggerFactory: () => logger,
    logController: new LogController({ disableRequestLogging: true }),
    genReqId({ headers: { 'x-request-id': given } }) {
      return typeof given === 'string' && /^[\w.-]{1,64}$/.test(given)
        ? given
        : `${processMark}-${++requests}`;
    },
    bodyLimit: JSON_LIMIT,
    trustProxy:
      typeof trustProxy !== 'number'
        ? trustProxy
        : trustProxy > 0 && ((_address, hop) => hop < trustProxy),
    routerOptions: { ignoreTrailingSlash: true, maxParamLength: 4096 },
    frameworkErrors: sendError,
    // A proxy may pass the prefix on or strip it.
    rewriteUrl: prefix === '' ? undefined : ({ url = '/' }) => withoutPrefix(url, prefix),
  });
}

function withoutPrefix(url: string, prefix: string): string {
  const rest = url.slice(prefix.length);
  if (!url.startsWith(prefix) || !/^([/?]|$)/.test(rest)) return url;
  return rest.startsWith('/') ? rest : `/${rest}`;
}

/** The whole server, not yet listening. */
export async function buildServer(
  services: Services,
): Promise<{ fastify: FastifyInstance; routes: Route[] }> {
  const { options, log, metrics } = services;
  const fastify = createFastify(services);
  const gate = new Gate(services);
  const routes = routeTable(services, gate);
  const isHttps = options.publicUrl?.protocol === 'https:';
  const headers = {
    ...SECURITY_HEADERS,
    ...(isHttps && { 'strict-transport-security': 'max-age=31536000' }),
  };

  fastify.decorateRequest('visitor');
  fastify.addHook('onRequest', (request, reply, done) => {
    request.visitor = NOBODY;
    reply.headers(headers).header('x-request-id', request.id);
    done();
  });
  if (options.corsOrigins.length > 0) {
    await fastify.register((await import('@fastify/cors')).default, {
      origin: options.corsOrigins,
      methods: ['GET', 'POST', 'PUT', 'PATCH', 'DELETE'],
      exposedHeaders: ['Command-Number', 'ETag', 'Link', 'Location', 'Retry-After', 'X-Request-Id'],
      maxAge: 3600,
    });
  }
  fastify.addHook('onRequest', async (request) => {
    request.visitor = await gate.admit(
      request,
      request.routeOptions.config.admission ?? UNKNOWN_ROUTE,
    );
  });
  boundBodies(fastify);
  boundReplies(fastify, new Unread());
  logRequests(fastify, log);
  if (metrics !== null) {
    fastify.addHook('onResponse', ({ method, routeOptions }, reply, done) => {
      metrics.observe(
        method,
        routeOptions.url ?? 'unknown',
        reply.statusCode,
        reply.elapsedTime / 1000,
      );
      done();
    });
  }

  await fastify.register(cookie, { hook: false });
  await fastify.register(compress, { encodings: ['br', 'gzip'], globalDecompression: false });
  fastify.removeAllContentTypeParsers();
  fastify.addContentTypeParser('application/json', { parseAs: 'buffer' }, (request, body, done) => {
    try {
      done(null, parseJson(request, body as Buffer));
    } catch (error) {
      done(error as Error);
    }
  });
  fastify.setErrorHandler(sendError);
  fastify.setNotFoundHandler((request, reply) => refuseUnknownRoute(routes, request, reply));
  mountRoutes(fastify, routes);
  mountDav(fastify, services);
  mountMcp(fastify, services);
  mountWebApp(fastify, services);
  await fastify.ready();
  return { fastify, routes };
}
