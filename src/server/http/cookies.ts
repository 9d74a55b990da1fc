import type { SerializeOptions } from '@fastify/cookie';
import type { FastifyReply, FastifyRequest } from 'fastify';
import { ACCESS_SECONDS, REFRESH_SECONDS } from '../../app/accounts/sessions.ts';
import { TICKET_SECONDS } from '../../app/accounts/tickets.ts';
import type { SignedIn } from '../../domain/catalogue/accounts.ts';
import type { Services } from '../options.ts';
import { requireOwnSite } from './origin.ts';

const COOKIES = {
  access: { name: 'tickoff_access', path: '/', maxAge: ACCESS_SECONDS },
  refresh: { name: 'tickoff_refresh', path: '/api/auth', maxAge: REFRESH_SECONDS },
};
type Kind = keyof typeof COOKIES;
const FLOW_COOKIE = 'tickoff_sso';

/** Refuses a cookie that another site's page made the browser send. */
export function cookieOf(
  request: FastifyRequest,
  kind: Kind,
  { options }: Services,
): string | undefined {
  const { cookie } = request.headers;
  const value =
    cookie === undefined ? undefined : request.server.parseCookie(cookie)[COOKIES[kind].name];
  if (value !== undefined) requireOwnSite(request, options);
  return value;
}

function isSecure({ request }: FastifyReply, { options }: Services): boolean {
  return request.protocol === 'https' || options.publicUrl?.protocol === 'https:';
}

/** With null, clears them. */
export function setCookies(
  reply: FastifyReply,
  signedIn: SignedIn | null,
  services: Services,
): void {
  const values = { access: signedIn?.token, refresh: signedIn?.refreshToken };
  for (const kind of ['access', 'refresh'] as const) {
    const { name, path, maxAge } = COOKIES[kind];
    const attributes: SerializeOptions = {
      httpOnly: true,
      sameSite: 'strict',
      secure: isSecure(reply, services),
      path: services.prefix + path,
      maxAge: signedIn === null ? 0 : maxAge,
    };
    reply.header('set-cookie', reply.server.serializeCookie(name, values[kind] ?? '', attributes));
  }
}

export function flowCookieOf({ server, headers }: FastifyRequest): string | undefined {
  return server.parseCookie(headers.cookie ?? '')[FLOW_COOKIE];
}

/** Holds a single sign-on under way. It is Lax, because the browser comes back from another site. */
export function setFlowCookie(
  reply: FastifyReply,
  ticket: string | null,
  services: Services,
): void {
  const attributes: SerializeOptions = {
    httpOnly: true,
    sameSite: 'lax',
    secure: isSecure(reply, services),
    path: `${services.prefix}/api/auth/oidc`,
    maxAge: ticket === null ? 0 : TICKET_SECONDS['sso-flow'],
  };
  reply.header('set-cookie', reply.server.serializeCookie(FLOW_COOKIE, ticket ?? '', attributes));
}
