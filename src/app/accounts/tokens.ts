import { randomUUID } from 'node:crypto';
import type { ActionBody, ActionReply, TokenView } from '../../domain/catalogue/accounts.ts';
import { addDays, isDay } from '../../domain/dates/when.ts';
import { startOfDay, type Clock } from '../../domain/dates/zone.ts';
import { invalid, TickoffError } from '../../domain/errors.ts';
import { LIMITS } from '../../domain/limits.ts';
import { compareText } from '../../domain/text/compare.ts';
import type { Records, StoredRecord } from '../store.ts';
import { digestOf, newSecret } from './secrets.ts';
import { Table } from './table.ts';
import { usersIn, type User } from './users.ts';

interface TokenData {
  name: string;
  readOnly: boolean;
  /** Tokens of format 1 have neither of these two, and are full. */
  scope?: TokenView['scope'];
  listIds?: TokenView['listIds'];
  createdAt: string;
  /** Set for a token that stands for a sign-in, and so ends with the password. */
  generation: number | null;
}
export type Token = StoredRecord<TokenData>;

/** Lets people and secret scanners tell an API token at a glance. */
export const TOKEN_PREFIX = 'tko_';

export function viewOfToken({
  id,
  expiresAt,
  data,
}: Pick<Token, 'id' | 'expiresAt' | 'data'>): TokenView {
  const { name, readOnly, scope = 'full', listIds = null, createdAt } = data;
  return { id, name, readOnly, scope, listIds, createdAt, expiresAt };
}

/** Named API tokens. Only their digests are stored. */
export class Tokens {
  readonly table: Table<TokenData>;

  constructor(
    private readonly records: Records,
    private readonly now: () => number,
  ) {
    this.table = new Table(records, 'token');
  }

  async list(user: User): Promise<TokenView[]> {
    const tokens = (await this.table.list(user.id)).filter((token) => this.isInForce(token, user));
    return tokens.map(viewOfToken).sort((a, b) => compareText(a.createdAt, b.createdAt));
  }

  /** Those that stand for a sign-in, as the one of `todo login` does. */
  async signIns(user: User): Promise<Token[]> {
    return (await this.table.list(user.id)).filter(
      (token) => token.data.generation !== null && this.isInForce(token, user),
    );
  }

  /** A token made with another token expires no later than that one. */
  async create(
    user: User,
    {
      name,
      readOnly = false,
      listIds = null,
      scope = listIds === null ? 'full' : 'todos',
      expiresAt: wanted = null,
      endsWithPassword,
    }: ActionBody<'create-token'>,
    { clock, madeWith }: { clock: Clock; madeWith: Token | undefined },
  ): Promise<ActionReply<'create-token'>> {
    if ((await this.list(user)).length >= LIMITS.tokensPerUser) {
      throw new TickoffError(
        'limit_reached',
        `You can have at most ${LIMITS.tokensPerUser} tokens`,
      );
    }
    if (scope === 'full' && listIds !== null) throw invalid('listIds', 'needs the scope todos');
    if (wanted !== null && wanted >= '9999')
      throw invalid('expiresAt', 'is too far away; leave it out');
    const end =
      wanted !== null && isDay(wanted) ? startOfDay(addDays(wanted, 1), clock.timeZone) : wanted;
    if (end !== null && end <= clock.now) throw invalid('expiresAt', 'is in the past');
    const [expiresAt = null] = [end, madeWith?.expiresAt]
      .filter((at) => typeof at === 'string')
      .sort();
    const token = TOKEN_PREFIX + newSecret();
    const id = randomUUID();
    const data = {
      name,
      readOnly,
      scope,
      listIds: listIds && [...new Set(listIds)],
      createdAt: clock.now,
      generation: endsWithPassword ? user.data.generation : null,
    };
    await this.table.insert({ id, lookup: digestOf(token), owner: user.id, expiresAt, data });
    return { ...viewOfToken({ id, expiresAt, data }), token };
  }

  async revoke(user: User, id: string): Promise<void> {
    if ((await this.table.get(id))?.owner !== user.id) {
      throw new TickoffError('token_not_found', `There is no token ${id}`);
    }
    await this.table.delete(id);
  }

  async check(secret: string): Promise<{ user: User; token: Token } | null> {
    const token = await this.table.lookUp(digestOf(secret));
    const user = token && (await usersIn(this.records).get(token.owner));
    return token && user && !user.data.disabled && this.isInForce(token, user)
      ? { user, token }
      : null;
  }

  private isInForce({ expiresAt, data: { generation } }: Token, user: User): boolean {
    const isExpired = expiresAt !== null && Date.parse(expiresAt) <= this.now();
    return !isExpired && (generation === null || generation === user.data.generation);
  }
}
