import type { Caller } from '../caller.ts';
import type { App } from '../app.ts';
import { Passwords } from './passwords.ts';
import { Sessions } from './sessions.ts';
import { SignInCheck } from './sign-in-check.ts';
import { SigningKey } from './signing-key.ts';
import { Slowdown } from './slowdown.ts';
import type { Provider } from './sso/provider.ts';
import type { SsoSettings } from './sso/settings.ts';
import type { Table } from './table.ts';
import { TOKEN_PREFIX, Tokens, viewOfToken, type Token } from './tokens.ts';
import { usersIn, type User, type UserData } from './users.ts';

export interface Mailer {
  /** Loads the mail library, and gives the function that sends. */
  load(): Promise<(mail: { to: string; subject: string; text: string }) => Promise<void>>;
  /** Nobody waits for a mail, so a failure can only be logged. */
  report(error: unknown): void;
}

export interface AccountOptions {
  /** `until-accounts`: whoever can reach the store uses it, as long as no account exists. */
  open: 'until-accounts' | 'never';
  signUp: boolean;
  sso?: SsoSettings | null;
  /** The provider is the only way in. */
  passwordsOff?: boolean;
  mailer?: Mailer | null;
  jwtSecret?: string | undefined;
  /** See Passwords. Only tests lower it. */
  passwordCost?: number;
}

/** A user, and what they proved it with. */
export interface Identity {
  user: User;
  sessionId?: string;
  token?: Token;
}

/** How long a check of a token is believed, and so how late another server learns of a sign-out. */
const IDENTITY_TTL_MS = 1000;
/** Long enough to spare a busy server the query, and over before `todo admin add-user` has exited. */
const OPEN_TTL_MS = 10;

export function callerOf({ user, token }: Identity, timeZone: string | null = null): Caller {
  return {
    userId: user.id,
    readOnly: token?.data.readOnly ?? false,
    timeZone: timeZone ?? user.data.timeZone,
    token: token && viewOfToken(token),
  };
}

/** The parts that accounts are made of, and the question of who is calling. */
export class Accounts {
  readonly users: Table<UserData>;
  readonly passwords: Passwords;
  readonly slowdown: Slowdown;
  readonly signInCheck: SignInCheck;
  readonly signingKey: SigningKey;
  readonly sessions: Sessions;
  readonly tokens: Tokens;
  /** Where people reach the server by its settings, never by a request's Host. Set once it listens. */
  url = '';
  /** Loaded at the first single sign-on. */
  provider: Provider | undefined;
  private identities = new Map<string, Promise<Identity | null>>();
  private identitiesUntil = 0;
  private openUntil = 0;
  private hasAccounts = false;

  constructor(
    readonly app: App,
    readonly options: AccountOptions,
  ) {
    const { records } = app.store;
    this.users = usersIn(records);
    this.passwords = new Passwords(options.passwordCost);
    this.slowdown = new Slowdown(records, app.now);
    this.signInCheck = new SignInCheck(records, this.passwords, this.slowdown);
    this.signingKey = new SigningKey(records, options.jwtSecret);
    this.sessions = new Sessions(records, app.now, this.signingKey);
    this.tokens = new Tokens(records, app.now);
  }

  async isOpen(): Promise<boolean> {
    if (this.options.open === 'never' || this.hasAccounts) return false;
    const asked = performance.now();
    if (asked < this.openUntil) return true;
    if ((await this.users.list()).length > 0) this.hasAccounts = true;
    this.openUntil = asked + OPEN_TTL_MS;
    return !this.hasAccounts;
  }

  /** Takes an access token or an API token. */
  identify(secret: string): Promise<Identity | null> {
    if (performance.now() >= this.identitiesUntil) this.forget();
    let identity = this.identities.get(secret);
    if (identity === undefined) {
      identity = secret.startsWith(TOKEN_PREFIX)
        ? this.tokens.check(secret)
        : this.sessions.check(secret);
      this.identities.set(secret, identity);
      // A store that was away has said nothing about the token.
      identity.catch(() => this.identities.delete(secret));
    }
    return identity;
  }

  /** Makes a change to an account count at once in this process. */
  forget(): void {
    this.identities = new Map();
    this.identitiesUntil = performance.now() + IDENTITY_TTL_MS;
    this.openUntil = 0;
  }
}
