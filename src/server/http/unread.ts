import type { ServerResponse } from 'node:http';

/** docs/limits.md states it for users. */
const MOST_BYTES = 64_000_000;

interface Waiting {
  bytes: number;
  response: ServerResponse;
}

/** Bounds the replies that wait in memory for one account's clients to read them. */
export class Unread {
  private readonly accounts = new Map<string, { bytes: number; replies: Set<Waiting> }>();

  /** Cuts off the connections that have waited longest, if need be. Gives what to call once it is sent. */
  add(userId: string, bytes: number, response: ServerResponse): () => void {
    const account = this.accounts.get(userId) ?? { bytes: 0, replies: new Set<Waiting>() };
    const forget = (reply: Waiting): void => {
      if (account.replies.delete(reply)) account.bytes -= reply.bytes;
    };
    const added = { bytes, response };
    account.replies.add(added);
    account.bytes += bytes;
    this.accounts.set(userId, account);
    for (const oldest of account.replies) {
      if (account.bytes <= MOST_BYTES || oldest === added) break;
      forget(oldest);
      oldest.response.destroy();
    }
    return () => {
      forget(added);
      if (this.accounts.get(userId)?.replies.size === 0) this.accounts.delete(userId);
    };
  }
}
