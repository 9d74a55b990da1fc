import type { FindCursor } from 'mongodb';
import type { Allowance } from '../../domain/allowance.ts';
import type { JsonDocument } from './documents.ts';

/** The server would otherwise send 16 MB at a time, of which little may be wanted. */
const BATCH = 64;

/** The documents of a cursor, until they have spent the allowance. */
export async function within<Document extends JsonDocument>(
  cursor: FindCursor<Document>,
  allowance: Allowance | undefined,
): Promise<Document[]> {
  if (allowance === undefined) return cursor.toArray();
  const documents: Document[] = [];
  for await (const document of cursor.batchSize(BATCH)) {
    documents.push(document);
    allowance.spend(Buffer.byteLength(document.json));
    if (allowance.isSpent) break;
  }
  return documents;
}
