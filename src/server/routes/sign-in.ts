import type { FastifyReply, FastifyRequest } from 'fastify';
import { SsoRefusal } from '../../app/accounts/sso/refusal.ts';
import { CALLBACK_PATH } from '../../app/accounts/sso/settings.ts';
import type { SignedIn } from '../../domain/catalogue/accounts.ts';
import { SIGN_IN_ACTIONS, type SignInName } from '../../domain/catalogue/sign-in.ts';
import { flowCookieOf, setCookies, setFlowCookie } from '../http/cookies.ts';
import type { Services } from '../options.ts';
import { pathOf, type Route } from '../route.ts';
import { actorOf, inputOf, routeOf } from './accounts.ts';

const GROUP = 'Signing in';
const SIGN_IN = new Set<SignInName>(['finish-sso', 'reset-password']);
/** The web app reads how it went from what follows these. */
const AFTER_SIGNING_IN = '#sso=';
const AFTER_LINKING = '#/settings/sign-in/';

/** A person is sent to a page that says what went wrong. A program gets the refusal itself. */
function problemPage(error: unknown, request: FastifyRequest, page: string): string {
  if (!(error instanceof SsoRefusal)) throw error;
  request.log.warn({ reqId: request.id }, `Single sign-on: ${error.problem}: ${error.detail}`);
  if (!request.headers.accept?.includes('text/html')) throw error;
  return page + error.problem;
}

async function toProvider(
  request: FastifyRequest,
  reply: FastifyReply,
  services: Services,
): Promise<string> {
  const { beginFlow } = await import('../../app/accounts/sso/flow.ts');
  return beginFlow(services.accounts, actorOf(request, reply, services), {}).catch(
    (error: unknown) => problemPage(error, request, `${services.prefix}/${AFTER_SIGNING_IN}`),
  );
}

async function fromProvider(
  request: FastifyRequest,
  reply: FastifyReply,
  services: Services,
): Promise<string> {
  const { finishFlow, flowOf } = await import('../../app/accounts/sso/flow.ts');
  const { accounts, prefix } = services;
  const query = new URLSearchParams(request.url.slice(pathOf(request).length));
  let page = `${prefix}/${AFTER_SIGNING_IN}`;
  try {
    const flow = await flowOf(accounts, flowCookieOf(request), query);
    // Only now, so that a stranger's link cannot spoil a sign-on that is under way.
    setFlowCookie(reply, null, services);
    if (flow.linking) page = `${prefix}/${AFTER_LINKING}`;
    const { whence } = actorOf(request, reply, services);
    const outcome = await finishFlow(accounts, flow, query, whence);
    if ('codeTicket' in outcome) return `${prefix}/#code=${outcome.codeTicket}`;
    if ('signedIn' in outcome) setCookies(reply, outcome.signedIn, services);
    return `${page}done`;
  } catch (error) {
    return problemPage(error, request, page);
  }
}

export function signInRoutes(services: Services): Route[] {
  const redirect = (name: string, path: string, summary: string, to: typeof toProvider): Route => ({
    method: 'GET',
    path,
    access: 'public',
    status: 302,
    name,
    group: GROUP,
    summary,
    async handle(request, reply) {
      reply.header('location', await to(request, reply, services));
    },
  });
  const actions = (Object.keys(SIGN_IN_ACTIONS) as SignInName[]).map((name) =>
    routeOf(SIGN_IN_ACTIONS[name], {
      name,
      group: GROUP,
      async handle(request, reply) {
        const { runSignInAction } = await import('../../app/accounts/sign-in-actions.ts');
        const actor = actorOf(request, reply, services);
        const answer = await runSignInAction(services.accounts, name, inputOf(request), actor);
        if (SIGN_IN.has(name)) setCookies(reply, answer as SignedIn, services);
        return answer;
      },
    }),
  );
  return [
    redirect('sso', '/api/auth/oidc', 'Send a browser to the sign-in provider.', toProvider),
    redirect(
      'sso-callback',
      CALLBACK_PATH,
      'Where the provider sends the browser back. It goes on to the web app.',
      fromProvider,
    ),
    ...actions,
  ];
}
