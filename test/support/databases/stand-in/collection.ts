import { calculateObjectSize } from 'bson';
import { matcher, refusal } from './matching.ts';

export const LARGEST_DOCUMENT = 16 * 2 ** 20;

export class Collection {
  documents = new Map();
  /** By name: the fields of each unique index, and which document has each key. */
  uniqueIndexes = new Map();

  /** Without a sort, MongoDB promises no order, so this gives the newest first. */
  find(filter = {}) {
    const { _id } = filter;
    const ids = _id?.$in ?? (typeof _id === 'string' || typeof _id === 'number' ? [_id] : null);
    const candidates = ids
      ? [...new Set(ids)].flatMap((id) => this.documents.get(JSON.stringify(id)) ?? [])
      : [...this.documents.values()];
    return candidates.filter(matcher(filter)).reverse();
  }

  createIndex({ name, key, unique }) {
    if (!unique || this.uniqueIndexes.has(name)) return;
    if (this.documents.size > 0)
      throw refusal(115, 'A unique index needs an empty collection here');
    this.uniqueIndexes.set(name, { fields: Object.keys(key), owners: new Map() });
  }

  /** Inserts a document, or puts it in the place of `old`. */
  put(document, old = undefined) {
    if (calculateObjectSize(document) > LARGEST_DOCUMENT)
      throw refusal(10334, 'The document is too large');
    if (document.grams?.length > 100_000) throw refusal(2, 'Too many index keys for one document');
    const id = JSON.stringify(document._id);
    if (old && id !== JSON.stringify(old._id)) throw refusal(66, 'The field _id cannot change');
    const keys = this.keysOf(document);
    if (
      (!old && this.documents.has(id)) ||
      keys.some(([owners, key]) => (owners.get(key) ?? id) !== id)
    )
      throw refusal(11000, 'E11000 duplicate key error');
    if (old) this.delete(old);
    this.documents.set(id, document);
    for (const [owners, key] of keys) owners.set(key, id);
  }

  delete(document) {
    this.documents.delete(JSON.stringify(document._id));
    for (const [owners, key] of this.keysOf(document)) owners.delete(key);
  }

  /** A missing field counts as null. */
  keysOf(document) {
    return [...this.uniqueIndexes.values()].map(({ fields, owners }) => [
      owners,
      JSON.stringify(fields.map((field) => document[field] ?? null)),
    ]);
  }
}
