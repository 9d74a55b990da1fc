// A real OpenID Connect provider on loopback, with a sign-in page that asks only who has come.
import { once } from 'node:events';
import { createServer } from 'node:http';
import { text } from 'node:stream/consumers';
import { exportJWK, generateKeyPair } from 'jose';
import Provider from 'oidc-provider';
import { onTestFinished, vi } from 'vitest';

const CLIENT = { client_id: 'tickoff', client_secret: 'a+secret/with: odd signs' };
const PAGE = `<!doctype html><title>Provider</title><link rel="icon" href="data:,">
<form method="post"><label>Who <input name="subject"></label><button>Go on</button></form>`;
const HOUR = 3600;

async function interact(provider, request, response) {
  if (request.method === 'GET')
    return response.writeHead(200, { 'content-type': 'text/html' }).end(PAGE);
  const accountId = new URLSearchParams(await text(request)).get('subject');
  if (!accountId)
    return provider.interactionFinished(request, response, { error: 'access_denied' });
  const grant = new provider.Grant({ accountId, clientId: CLIENT.client_id });
  grant.addOIDCScope('openid email profile');
  const consent = { grantId: await grant.save() };
  return provider.interactionFinished(request, response, { login: { accountId }, consent });
}

/**
 * `settings` point Tickoff at it, and it answers 503 until `register` has named Tickoff's address.
 * The subject `ann` is ann@example.org, unless `people` has other claims. It gives them in UserInfo only.
 * To a browser, `localhost` is another site than Tickoff's 127.0.0.1.
 */
export async function testProvider(people = {}, host = 'localhost') {
  let handle = (_request, response) => response.writeHead(503).end();
  const paths = [];
  const server = createServer((request, response) => {
    paths.push(request.url);
    handle(request, response);
  });
  await once(server.listen(0, '127.0.0.1'), 'listening');
  onTestFinished(() => void server.close().closeAllConnections());
  const issuer = `http://${host}:${server.address().port}`;

  async function register(url) {
    const { privateKey } = await generateKeyPair('ES256', { extractable: true });
    // Each new provider warns that it keeps its data in memory.
    const warning = vi.spyOn(console, 'warn').mockImplementation(() => undefined);
    const provider = new Provider(issuer, {
      clients: [
        {
          ...CLIENT,
          redirect_uris: [`${url}/api/auth/oidc/callback`],
          id_token_signed_response_alg: 'ES256',
        },
      ],
      jwks: { keys: [await exportJWK(privateKey)] },
      cookies: { keys: ['for tests'] },
      pkce: { required: () => true },
      features: { devInteractions: { enabled: false } },
      claims: { email: ['email', 'email_verified'], profile: ['name'] },
      ttl: { AccessToken: HOUR, Grant: HOUR, IdToken: HOUR, Interaction: HOUR, Session: HOUR },
      findAccount: (_context, sub) => ({
        accountId: sub,
        claims: () => ({ sub, email: `${sub}@example.org`, email_verified: true, ...people[sub] }),
      }),
    });
    warning.mockRestore();
    const answer = provider.callback();
    handle = (request, response) =>
      request.url.startsWith('/interaction/')
        ? interact(provider, request, response)
        : answer(request, response);
  }
  const settings = {
    OIDC_ISSUER: issuer,
    OIDC_CLIENT_ID: CLIENT.client_id,
    OIDC_CLIENT_SECRET: CLIENT.client_secret,
    OIDC_NAME: 'Example ID',
  };
  return { issuer, settings, register, paths };
}

/** As much of a browser as single sign-on needs: it keeps cookies, and says that it wants pages. */
export function cookieJar(url) {
  const cookies = new Map();
  async function send(address, { headers, ...options } = {}) {
    const cookie = [...cookies].map((pair) => pair.join('=')).join('; ');
    const response = await fetch(new URL(address, url), {
      ...options,
      redirect: 'manual',
      headers: { cookie, accept: 'text/html', ...headers },
    });
    for (const line of response.headers.getSetCookie()) {
      const [, name, value] = /^([^=]+)=([^;]*)/.exec(line);
      if (value === '') cookies.delete(name);
      else cookies.set(name, value);
    }
    return response;
  }
  const next = async (address, options) => (await send(address, options)).headers.get('location');

  /** Through the provider as `subject`. Gives the address of the callback, not yet visited. */
  async function visitProvider(subject, start = undefined) {
    start ??= await next('/api/auth/oidc');
    const page = new URL(await next(start), start);
    return next(await next(page, { method: 'POST', body: new URLSearchParams({ subject }) }));
  }
  async function post(path, body, headers = {}) {
    const response = await send(path, {
      method: 'POST',
      headers: { 'content-type': 'application/json', ...headers },
      body: JSON.stringify(body),
    });
    return response.json();
  }
  return {
    send,
    next,
    post,
    visitProvider,
    /** Gives the page of the web app that it ends on. */
    signOn: async (subject, start = undefined) => next(await visitProvider(subject, start)),
    token: () => cookies.get('tickoff_access'),
  };
}
