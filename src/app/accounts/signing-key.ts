import type { Records } from '../store.ts';
import { newSecret } from './secrets.ts';
import { Table } from './table.ts';

/** The key of access tokens and tickets: JWT_SECRET, or else one that is made once and stored. */
export class SigningKey {
  private key: Uint8Array | undefined;

  constructor(
    private readonly records: Records,
    private readonly configured: string | undefined,
  ) {}

  async get(): Promise<Uint8Array> {
    return (this.key ??= Buffer.from(this.configured ?? (await this.stored())));
  }

  /** Of several servers that start together, the first to store a secret decides it. */
  private async stored(): Promise<string> {
    const settings = new Table<string>(this.records, 'setting');
    const id = 'jwt-secret';
    const stored = (await settings.get(id)) ?? (await settings.insert({ id, data: newSecret() }));
    return stored?.data ?? this.stored();
  }
}
