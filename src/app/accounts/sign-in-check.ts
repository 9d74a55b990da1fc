import type { Records } from '../store.ts';
import type { Passwords } from './passwords.ts';
import { digestOf } from './secrets.ts';
import type { Slowdown } from './slowdown.ts';
import { usersIn, type User } from './users.ts';

const KNOWN_ADDRESSES = 20;

/** Checks passwords, and slows down whoever keeps getting them wrong. */
export class SignInCheck {
  constructor(
    private readonly records: Records,
    private readonly passwords: Passwords,
    private readonly slowdown: Slowdown,
  ) {}

  /** Waits are checked in turn with the hashing, so a burst of guesses cannot slip past them. */
  verify(email: string, password: string, address: string): Promise<User | null> {
    return this.passwords.inTurn(async (verify) => {
      const users = usersIn(this.records);
      const user = await users.lookUp(email);
      const place = digestOf(address);
      const isKnownPlace = user?.data.knownAddresses.includes(place) === true;
      const failed = { what: 'failed sign-ins', email };
      const fromHere = { ...failed, key: `${email} ${address}`, free: 5, longestWaitSeconds: 900 };
      const fromAnywhere = { ...failed, key: email, free: 20, longestWaitSeconds: 60 };
      const counters = isKnownPlace ? [fromHere] : [fromHere, fromAnywhere];
      for (const counter of counters) await this.slowdown.refuseIfTooSoon(counter);

      const isRight = await verify(password, user?.data.passwordHash ?? undefined);
      if (!isRight || user === null || user.data.disabled) {
        for (const counter of counters) await this.slowdown.count(counter);
        return null;
      }
      await this.slowdown.clear(fromHere);
      if (!isKnownPlace) {
        await users.update(user.id, ({ knownAddresses }) => ({
          knownAddresses: [place, ...knownAddresses].slice(0, KNOWN_ADDRESSES),
        }));
      }
      return user;
    });
  }
}
