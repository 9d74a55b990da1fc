import type { FastifyRequest } from 'fastify';
import { callerOf, type Identity } from '../../app/accounts/accounts.ts';
import { requireAccess } from '../../app/accounts/actor.ts';
import { signInAgain } from '../../app/accounts/sessions.ts';
import { FIRST_USER_ID } from '../../app/caller.ts';
import { timeZone } from '../../domain/catalogue/fields.ts';
import { validate } from '../../domain/catalogue/validate.ts';
import { TickoffError } from '../../domain/errors.ts';
import type { Services } from '../options.ts';
import { header, type Admission, type Visitor } from '../route.ts';
import { cookieOf } from './cookies.ts';
import { requireAllowedSite, requireLocal } from './origin.ts';
import { DEFAULT_RATE_LIMIT, networkOf, RateLimiter } from './rate-limiter.ts';

interface Credentials {
  secret: string;
  /** With Basic authentication, the address that the token must belong to. */
  email?: string;
}

export const NOBODY: Visitor = { caller: null, identity: null };

/** Decides, before a body is read, who is calling and whether they may. */
export class Gate {
  private readonly limiter: RateLimiter | null;

  constructor(private readonly services: Services) {
    const { rateLimit } = services.options;
    this.limiter =
      rateLimit === 'off'
        ? null
        : new RateLimiter(rateLimit === 'default' ? DEFAULT_RATE_LIMIT : rateLimit);
  }

  async admit(request: FastifyRequest, admission: Admission): Promise<Visitor> {
    const { accounts, options } = this.services;
    if (admission.anonymous && !options.localOnlyWhileOpen) return NOBODY;
    // A health check must answer while the store is away.
    const isOpen = await (admission.anonymous
      ? accounts.isOpen().catch(() => false)
      : accounts.isOpen());
    if (isOpen && options.localOnlyWhileOpen) requireLocal(request);
    if (admission.anonymous) return NOBODY;

    const visitor = isOpen
      ? this.admitToOpen(request)
      : await this.admitToAccount(request, admission);
    requireAccess(admission.access, visitor);
    return visitor;
  }

  /** For streams, which outlive the check that let them in. */
  async isStillWelcome(request: FastifyRequest): Promise<boolean> {
    if (request.visitor.identity === null) return this.services.accounts.isOpen();
    return (await this.identify(this.credentialsOf(request, false))) !== null;
  }

  private admitToOpen(request: FastifyRequest): Visitor {
    const { options } = this.services;
    requireAllowedSite(request, options);
    if (options.rateLimit !== 'default') this.limiter?.count(networkOf(request.ip));
    return {
      caller: { userId: FIRST_USER_ID, readOnly: false, timeZone: zoneOf(request) },
      identity: null,
    };
  }

  private async admitToAccount(
    request: FastifyRequest,
    { access, basic = false }: Admission,
  ): Promise<Visitor> {
    const credentials = this.credentialsOf(request, basic);
    const identity = await this.identify(credentials);
    // A family behind one address has a limit each. Whoever is not signed in shares the address's.
    this.limiter?.count(
      identity === null || access === 'public' ? networkOf(request.ip) : identity.user.id,
    );
    if (identity !== null) return { caller: callerOf(identity, zoneOf(request)), identity };
    if (access === 'public') return NOBODY;
    throw credentials === undefined ? this.howToSignIn() : signInAgain();
  }

  private async identify(credentials: Credentials | undefined): Promise<Identity | null> {
    if (credentials === undefined) return null;
    const identity = await this.services.accounts.identify(credentials.secret);
    if (credentials.email === undefined) return identity;
    return identity?.token !== undefined && identity.user.lookup === credentials.email
      ? identity
      : null;
  }

  private credentialsOf(request: FastifyRequest, basic: boolean): Credentials | undefined {
    const [, scheme = '', value = ''] =
      /^(\w+) +(\S+)$/.exec(request.headers.authorization ?? '') ?? [];
    if (scheme.toLowerCase() === 'bearer') return { secret: value };
    if (!basic) {
      const secret = cookieOf(request, 'access', this.services);
      return secret === undefined ? undefined : { secret };
    }
    if (scheme.toLowerCase() !== 'basic') return undefined;
    const [email = '', ...secret] = Buffer.from(value, 'base64').toString().split(':');
    return { email: email.trim().toLowerCase(), secret: secret.join(':').trim() };
  }

  private howToSignIn(): TickoffError {
    const source = this.services.accounts.options.signUp
      ? 'Register at POST /api/auth/register'
      : 'An administrator makes one with "todo admin add-user", and the first can also use the set-up link that the server prints at start';
    return new TickoffError(
      'unauthorized',
      `This server needs an account. ${source}. Then run "todo login <url>", or send the token from POST /api/auth/login as "Authorization: Bearer"`,
    );
  }
}

function zoneOf(request: FastifyRequest): string | null {
  const zone = header(request, 'time-zone');
  return zone === undefined ? null : validate(timeZone, zone, 'Time-Zone');
}
