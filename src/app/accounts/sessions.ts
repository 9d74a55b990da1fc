import { createHmac, randomUUID } from 'node:crypto';
import type { SignedIn } from '../../domain/catalogue/accounts.ts';
import { TickoffError } from '../../domain/errors.ts';
import type { Records, StoredRecord } from '../store.ts';
import { digestOf, newSecret } from './secrets.ts';
import type { SigningKey } from './signing-key.ts';
import { Table } from './table.ts';
import { usersIn, viewOfUser, type User } from './users.ts';

/** What lets a person tell their sign-ins apart. */
export interface Whence {
  device: string | null;
  address: string;
}

/** Sign-ins of format 1 know neither whence they came nor when. */
interface SessionData extends Partial<Whence> {
  createdAt?: string;
  generation: number;
  secretDigest: string;
  previousDigest: string | null;
  rotatedAt: number;
}
type Session = StoredRecord<SessionData>;

interface Claims {
  sid: string;
  sub: string;
  exp: number;
}

const MOST_VERIFIED = 10_000;
export const ACCESS_SECONDS = 3600;
export const REFRESH_SECONDS = 60 * 24 * 3600;
/** For this long the refresh token before the present one still works, for a second tab. */
const GRACE_MS = 10_000;
const JWT = { algorithm: 'HS256', issuer: 'tickoff', audience: 'tickoff-api' };

export function signInAgain(): TickoffError {
  return new TickoffError('unauthorized', 'The token is not valid, or no longer. Sign in again');
}

/**
 * Sign-ins. A refresh token is `<family>.<secret>`: the family stays and the secret rotates,
 * so a right family with an old secret shows that a token was copied.
 */
export class Sessions {
  readonly table: Table<SessionData>;
  /** A signature stays good, and checking it costs more than most requests. */
  private readonly verified = new Map<string, Claims>();

  constructor(
    private readonly records: Records,
    private readonly now: () => number,
    private readonly key: SigningKey,
  ) {
    this.table = new Table(records, 'session');
  }

  async start(user: User, whence?: Whence): Promise<SignedIn> {
    const [id, family, secret] = [randomUUID(), newSecret(), newSecret()];
    const { generation } = user.data;
    await this.table.insert({
      id,
      lookup: digestOf(family),
      owner: user.id,
      expiresAt: this.expiry(),
      data: {
        ...whence,
        createdAt: new Date(this.now()).toISOString(),
        generation,
        secretDigest: digestOf(secret),
        previousDigest: null,
        rotatedAt: this.now(),
      },
    });
    return this.answer(user, id, `${family}.${secret}`);
  }

  async refresh(refreshToken: string): Promise<SignedIn> {
    const [family = '', secret = ''] = refreshToken.split('.');
    // Derived, not random, so that two tabs that refresh together get the same successor.
    const successor = createHmac('sha256', await this.key.get())
      .update(`refresh ${secret}`)
      .digest('base64url');
    for (;;) {
      const session = await this.table.lookUp(digestOf(family));
      const user = session && (await this.userOf(session));
      if (session === null || user === null) throw signInAgain();
      const { secretDigest, previousDigest, rotatedAt } = session.data;
      if (digestOf(secret) === secretDigest) {
        const rotation = {
          secretDigest: digestOf(successor),
          previousDigest: secretDigest,
          rotatedAt: this.now(),
        };
        if ((await this.table.replace(session, rotation, this.expiry())) === null) continue;
      } else if (digestOf(secret) !== previousDigest || this.now() - rotatedAt > GRACE_MS) {
        await this.table.delete(session.id);
        throw signInAgain();
      }
      return this.answer(user, session.id, `${family}.${successor}`);
    }
  }

  async end(refreshToken: string): Promise<void> {
    const session = await this.table.lookUp(digestOf(refreshToken.split('.')[0] ?? ''));
    if (session !== null) await this.table.delete(session.id);
  }

  /** Null unless the access token is ours, in date, and its sign-in still stands. */
  async check(accessToken: string): Promise<{ user: User; sessionId: string } | null> {
    const claims = this.verified.get(accessToken) ?? (await this.verify(accessToken));
    if (claims === null || claims.exp * 1000 <= this.now()) return null;
    const session = await this.table.get(claims.sid);
    const user = session && (await this.userOf(session));
    return session && user && user.id === claims.sub ? { user, sessionId: session.id } : null;
  }

  private async verify(accessToken: string): Promise<Claims | null> {
    const { jwtVerify } = await import('jose');
    const verified = await jwtVerify<Claims>(accessToken, await this.key.get(), {
      algorithms: [JWT.algorithm],
      issuer: JWT.issuer,
      audience: JWT.audience,
      requiredClaims: ['exp', 'sub'],
      currentDate: new Date(this.now()),
    }).catch(() => null);
    if (typeof verified?.payload.sid !== 'string') return null;
    if (this.verified.size >= MOST_VERIFIED) this.verified.clear();
    this.verified.set(accessToken, verified.payload);
    return verified.payload;
  }

  async list(user: User): Promise<Session[]> {
    return (await this.table.list(user.id)).filter((session) => this.isInForce(session, user));
  }

  async stands(user: User, sessionId: string): Promise<boolean> {
    return (await this.list(user)).some(({ id }) => id === sessionId);
  }

  private isInForce({ expiresAt, data }: Session, user: User): boolean {
    return Date.parse(expiresAt ?? '') > this.now() && data.generation === user.data.generation;
  }

  private async userOf(session: Session): Promise<User | null> {
    const user = await usersIn(this.records).get(session.owner);
    return user && this.isInForce(session, user) ? user : null;
  }

  private async answer(user: User, sessionId: string, refreshToken: string): Promise<SignedIn> {
    const { SignJWT } = await import('jose');
    const issuedAt = Math.floor(this.now() / 1000);
    const token = await new SignJWT({ sid: sessionId })
      .setProtectedHeader({ alg: JWT.algorithm, typ: 'JWT' })
      .setIssuer(JWT.issuer)
      .setAudience(JWT.audience)
      .setSubject(user.id)
      .setIssuedAt(issuedAt)
      .setExpirationTime(issuedAt + ACCESS_SECONDS)
      .sign(await this.key.get());
    return { token, expiresIn: ACCESS_SECONDS, refreshToken, user: viewOfUser(user) };
  }

  private expiry(): string {
    return new Date(this.now() + REFRESH_SECONDS * 1000).toISOString();
  }
}
