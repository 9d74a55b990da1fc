import { createECDH } from 'node:crypto';
import { Table } from '../../app/accounts/table.ts';
import type { Records } from '../../app/store.ts';

export interface PushKey {
  publicKey: string;
  privateKey: string;
}

const ID = 'vapid';

/** Subscriptions are tied to this key, so it is made once, and lives in the store and its backups. */
export async function pushKeyIn(records: Records): Promise<PushKey> {
  const keys = new Table<PushKey>(records, 'push-key');
  const stored = await keys.get(ID);
  if (stored !== null) return stored.data;
  const curve = createECDH('prime256v1');
  const publicKey = curve.generateKeys('base64url');
  // A number with leading zeros comes out shorter than the 32 bytes that a key must have.
  const privateKey = Buffer.from(curve.getPrivateKey('hex').padStart(64, '0'), 'hex');
  await keys.insert({ id: ID, data: { publicKey, privateKey: privateKey.toString('base64url') } });
  // Another process may have been quicker.
  return pushKeyIn(records);
}
