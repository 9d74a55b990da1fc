import type { FastifyInstance } from 'fastify';
import { UidConflict } from '../../app/caldav/todo-intents.ts';
import { TickoffError } from '../../domain/errors.ts';
import { clientOf } from '../../formats/ical/clients.ts';
import { takeAnyBody } from '../http/mount.ts';
import type { Services } from '../options.ts';
import { callerOfRequest, pathOf, type Admission } from '../route.ts';
import { DavError, sendDavError } from './errors.ts';
import { MemberCache, Members } from './members.ts';
import { hrefXml } from './multistatus.ts';
import { Paths } from './paths.ts';
import { DAV_METHODS, DAV_ROUTES } from './routes.ts';
import { LARGEST_XML } from './xml.ts';
import { ringingOf } from '../../app/caldav/ringing.ts';

/** A 404 for these would tell a client that the task or list is gone. */
const REFUSED_METHODS = ['COPY', 'LOCK', 'UNLOCK', 'ACL', 'POST', 'PATCH'];

// With CORS on, every OPTIONS would be taken for a browser's preflight.
const configOf = (admission: Admission): { admission: Admission; cors: false } => ({
  admission,
  cors: false,
});

function withHolder(error: unknown, paths: Paths): unknown {
  if (!(error instanceof UidConflict)) return error;
  const collection = paths.collections.find(({ list }) => list.id === error.holder.listId);
  const href = collection && hrefXml(paths.task(collection, error.holder.name));
  return new DavError(409, 'c:no-uid-conflict', error.message, href);
}

export function mountDav(fastify: FastifyInstance, { app, prefix }: Services): void {
  for (const method of [...DAV_METHODS, ...REFUSED_METHODS]) {
    if (!fastify.supportedMethods.includes(method))
      fastify.addHttpMethod(method, { hasBody: true });
  }
  const cache = new MemberCache();
  void fastify.register((scope, _options, done) => {
    takeAnyBody(scope);
    scope.setErrorHandler(sendDavError);
    scope.addHook('onSend', (request, reply, _payload, next) => {
      if (reply.statusCode === 405)
        reply.header('allow', DAV_METHODS.filter((each) => each !== request.method).join(', '));
      next();
    });
    scope.route({
      method: REFUSED_METHODS,
      url: '/dav/*',
      bodyLimit: LARGEST_XML,
      config: configOf({ access: 'user', basic: true }),
      handler({ method }) {
        throw new TickoffError('method_not_allowed', `${method} is not supported here`);
      },
    });
    scope.route({
      method: ['GET', 'OPTIONS', 'PROPFIND'],
      url: '/.well-known/caldav',
      config: configOf({ access: 'public', anonymous: true }),
      handler: (_request, reply) => reply.redirect(`${prefix}/dav/`, 301),
    });
    for (const { method, atRoot, bodyLimit = LARGEST_XML, handle } of DAV_ROUTES) {
      for (const url of ['/dav', '/dav/*', ...(atRoot ? ['/'] : [])]) {
        scope.route({
          method,
          url,
          bodyLimit,
          config: configOf({ access: 'user', basic: true }),
          async handler(request, reply) {
            const view = await app.view(callerOfRequest(request));
            const paths = await Paths.of(view, prefix);
            const target = paths.resolve(pathOf(request));
            const body = Buffer.isBuffer(request.body) ? request.body : Buffer.alloc(0);
            const client = {
              ...clientOf(request.headers['user-agent'], view.clock.timeZone),
              ringing: await ringingOf(view),
            };
            const members = new Members(cache, view, client);
            if (target.kind === 'task') await members.loadOrder(target.collection);
            try {
              return await handle({ request, reply, body, app, view, paths, target, members });
            } catch (error) {
              throw withHolder(error, paths);
            }
          },
        });
      }
    }
    done();
  });
}
