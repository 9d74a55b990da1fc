import type { FastifyReply, FastifyRequest } from 'fastify';
import type * as z from 'zod/mini';
import { runAction } from '../../app/accounts/actions.ts';
import type { Actor } from '../../app/accounts/actor.ts';
import {
  ACCOUNT_ACTIONS,
  ACTION_NAMES,
  type ActionName,
  type Declaration,
  type SignedIn,
} from '../../domain/catalogue/accounts.ts';
import { invalid } from '../../domain/errors.ts';
import { cookieOf, setCookies, setFlowCookie } from '../http/cookies.ts';
import { deviceOf } from '../http/device.ts';
import { networkOf } from '../http/rate-limiter.ts';
import type { Services } from '../options.ts';
import type { Route } from '../route.ts';

/** Of IPv6. A proxy's header could hold anything. */
const LONGEST_ADDRESS = 45;
const TAKE_REFRESH_COOKIE = new Set<ActionName>(['refresh', 'logout']);
const SIGN_IN = new Set<ActionName>([
  'set-up',
  'register',
  'join',
  'login',
  'refresh',
  'change-password',
]);

export function actorOf(request: FastifyRequest, reply: FastifyReply, services: Services): Actor {
  const origin = services.options.publicUrl?.origin ?? `${request.protocol}://${request.host}`;
  return {
    identity: request.visitor.identity,
    address: networkOf(request.ip),
    whence: {
      device: deviceOf(request.headers['user-agent']),
      address: request.ip.replace(/^::ffff:/i, '').slice(0, LONGEST_ADDRESS),
    },
    serverUrl: origin + services.prefix,
    keepFlow: (ticket) => setFlowCookie(reply, ticket, services),
  };
}

export function inputOf({ body = {}, params }: FastifyRequest): object {
  if (typeof body !== 'object' || body === null || Array.isArray(body))
    throw invalid('body', 'must be a JSON object');
  return { ...body, ...(params as object) };
}

/** The route of a declared action. */
export function routeOf(
  { input, reply, ...declared }: Declaration<z.ZodMiniType, z.ZodMiniType>,
  rest: Pick<Route, 'name' | 'group' | 'handle'>,
): Route {
  return {
    ...declared,
    ...rest,
    body: declared.method === 'GET' || declared.method === 'DELETE' ? undefined : input,
    reply: declared.status === 204 ? undefined : reply,
  };
}

async function handle(
  name: ActionName,
  request: FastifyRequest,
  reply: FastifyReply,
  services: Services,
): Promise<unknown> {
  const given = inputOf(request);
  const takesCookie = TAKE_REFRESH_COOKIE.has(name) && !('refreshToken' in given);
  const cookie = takesCookie ? cookieOf(request, 'refresh', services) : undefined;
  const input = { ...given, ...(cookie !== undefined && { refreshToken: cookie }) };
  const answer = await runAction(services.accounts, name, input, actorOf(request, reply, services));

  if (name === 'logout') setCookies(reply, null, services);
  if (!SIGN_IN.has(name)) return answer;
  const signedIn = answer as SignedIn;
  setCookies(reply, signedIn, services);
  return cookie === undefined ? signedIn : { ...signedIn, refreshToken: undefined };
}

export function accountRoutes(services: Services): Route[] {
  return ACTION_NAMES.map((name) =>
    routeOf(ACCOUNT_ACTIONS[name], {
      name,
      group: 'Accounts',
      handle: (request, reply) => handle(name, request, reply, services),
    }),
  );
}
