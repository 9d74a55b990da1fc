import type { FastifyReply, FastifyRequest } from 'fastify';
import { runAction } from '../../app/accounts/actions.ts';
import {
  ACCOUNT_ACTIONS,
  ACTION_NAMES,
  type ActionName,
  type SignedIn,
} from '../../domain/catalogue/accounts.ts';
import { invalid } from '../../domain/errors.ts';
import { cookieOf, setCookies } from '../http/cookies.ts';
import { networkOf } from '../http/rate-limiter.ts';
import type { Services } from '../options.ts';
import type { Route } from '../route.ts';

const TAKE_REFRESH_COOKIE = new Set<ActionName>(['refresh', 'logout']);
const SIGN_IN = new Set<ActionName>([
  'set-up',
  'register',
  'join',
  'login',
  'refresh',
  'change-password',
]);

async function handle(
  name: ActionName,
  request: FastifyRequest,
  reply: FastifyReply,
  services: Services,
): Promise<unknown> {
  const { body = {} } = request;
  if (typeof body !== 'object' || body === null || Array.isArray(body))
    throw invalid('body', 'must be a JSON object');
  const takesCookie = TAKE_REFRESH_COOKIE.has(name) && !('refreshToken' in body);
  const cookie = takesCookie ? cookieOf(request, 'refresh', services) : undefined;
  const input = {
    ...body,
    ...(request.params as object),
    ...(cookie !== undefined && { refreshToken: cookie }),
  };
  const origin = services.options.publicUrl?.origin ?? `${request.protocol}://${request.host}`;
  const actor = {
    identity: request.visitor.identity,
    address: networkOf(request.ip),
    serverUrl: origin + services.prefix,
  };
  const answer = await runAction(services.accounts, name, input, actor);

  if (name === 'logout') setCookies(reply, null, services);
  if (!SIGN_IN.has(name)) return answer;
  const signedIn = answer as SignedIn;
  setCookies(reply, signedIn, services);
  return cookie === undefined ? signedIn : { ...signedIn, refreshToken: undefined };
}

export function accountRoutes(services: Services): Route[] {
  return ACTION_NAMES.map((name) => {
    const { input, reply, ...declared } = ACCOUNT_ACTIONS[name];
    return {
      ...declared,
      name,
      group: 'Accounts',
      body: declared.method === 'GET' || declared.method === 'DELETE' ? undefined : input,
      reply: declared.status === 204 ? undefined : reply,
      handle: (request, response) => handle(name, request, response, services),
    };
  });
}
