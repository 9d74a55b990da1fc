// Who asks for an account action, and what they have to show for it.
import type * as z from 'zod/mini';
import type { Access, Method } from '../../domain/catalogue/accounts.ts';
import { validate } from '../../domain/catalogue/validate.ts';
import { TickoffError } from '../../domain/errors.ts';
import { requireFullScope, requireWriteAccess } from '../caller.ts';
import { callerOf, type Accounts, type Identity } from './accounts.ts';
import type { Whence } from './sessions.ts';

export interface Actor {
  identity: Identity | null;
  /** The network that the request came from, by which tries are counted. */
  address: string;
  whence?: Whence;
  /** Has the store itself in hand, as `todo admin` does, and so needs no account. */
  isOperator?: boolean;
  /** Where they reached the server, without a last slash. */
  serverUrl?: string;
  /** Has their browser keep a ticket until the provider sends it back. */
  keepFlow?: (ticket: string) => void;
}

export function identityOf({ identity }: Pick<Actor, 'identity'>): Identity {
  if (identity !== null) return identity;
  throw new TickoffError(
    'forbidden',
    'There are no accounts here yet. Make the first with "todo admin add-user"',
  );
}

/** For what only a person in a browser should do. */
export function sessionOf(actor: Actor): string {
  const { sessionId } = identityOf(actor);
  if (sessionId !== undefined) return sessionId;
  throw new TickoffError('forbidden', 'That needs a sign-in, not an API token. Use the web app');
}

export function requireAccess(access: Access, actor: Omit<Actor, 'address'>): void {
  if ((access === 'full' || access === 'admin') && actor.identity)
    requireFullScope(callerOf(actor.identity), 'Managing tokens and accounts');
  if (access !== 'admin' || actor.isOperator || identityOf(actor).user.data.admin) return;
  throw new TickoffError('forbidden', 'Only an administrator can do that');
}

/** Checks the actor and the input against an action's declaration, and runs it. */
export async function runDeclared<Reply>(
  accounts: Accounts,
  { access, method, input: schema }: { access: Access; method: Method; input: z.ZodMiniType },
  input: unknown,
  actor: Actor,
  run: (body: unknown) => Reply | Promise<Reply>,
): Promise<Reply> {
  requireAccess(access, actor);
  if (access !== 'public' && method !== 'GET' && actor.identity)
    requireWriteAccess(callerOf(actor.identity));
  const body = validate(schema, input);
  try {
    return await run(body);
  } finally {
    if (method !== 'GET') accounts.forget();
  }
}
