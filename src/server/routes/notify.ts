import type { FastifyRequest } from 'fastify';
import { NOTIFY_ACTIONS, type NotifyName } from '../../domain/catalogue/notify.ts';
import { invalid } from '../../domain/errors.ts';
import { RateLimiter } from '../http/rate-limiter.ts';
import type { Services } from '../options.ts';
import { callerOfRequest, type Route } from '../route.ts';

/** Each test goes out at once, so the usual limit would let someone flood a mailbox or a host. */
const TESTS_PER_USER = { requests: 30, windowMs: 60_000 };

async function handle(
  name: NotifyName,
  request: FastifyRequest,
  { notify, options }: Services,
): Promise<unknown> {
  const { body = {} } = request;
  if (typeof body !== 'object' || body === null || Array.isArray(body))
    throw invalid('body', 'must be a JSON object');
  const { runNotifyAction } = await import('../../notify/actions.ts');
  // Without PUBLIC_URL, the address that the caller came by is the best one to give them for a feed.
  const isOwnAddress = name === 'add-feed' && options.publicUrl === null;
  const url = isOwnAddress ? `${request.protocol}://${request.host}` : notify.context.url;
  const input = { ...body, ...(request.params as object) };
  const caller = callerOfRequest(request);
  const answer = await runNotifyAction({ ...notify.context, url }, caller, name, input);
  if (request.method !== 'GET') notify.refresh();
  return answer;
}

export function notifyRoutes(services: Services): Route[] {
  const tests = new RateLimiter(TESTS_PER_USER);
  return (Object.keys(NOTIFY_ACTIONS) as NotifyName[]).map((name) => {
    const { input, reply, ...declared } = NOTIFY_ACTIONS[name];
    return {
      ...declared,
      name,
      group: 'Channels, webhooks and feeds',
      body: declared.status === 201 ? input : undefined,
      reply: declared.status === 204 ? undefined : reply,
      handle(request) {
        if (name.startsWith('test-')) tests.count(callerOfRequest(request).userId);
        return handle(name, request, services);
      },
    };
  });
}
