import { calculateObjectSize, Long } from 'bson';
import { Collection, LARGEST_DOCUMENT } from './collection.ts';
import { refusal, sorter } from './matching.ts';

const FIRST_BATCH = 101;
const ON_ANY_COMMAND = ['$db', 'lsid', '$readPreference', 'readConcern', 'writeConcern'];

/** Every command that the store may use, with the fields that it may have. */
const FIELDS = {
  find: ['filter', 'sort', 'projection', 'limit', 'batchSize', 'singleBatch'],
  getMore: ['collection', 'batchSize'],
  killCursors: ['cursors'],
  count: ['query'],
  insert: ['documents', 'ordered'],
  update: ['updates', 'ordered'],
  delete: ['deletes', 'ordered'],
  createIndexes: ['indexes'],
  drop: [],
  endSessions: [],
};

function allowOnly(object, known) {
  const unknown = Object.keys(object).find((field) => !known.includes(field));
  if (unknown !== undefined) throw refusal(40415, `Unknown field ${unknown}`);
}

/** A failed statement is reported beside the others, and ends only an ordered write. */
function eachStatement(statements, ordered = true, run) {
  const outcome = { n: 0, writeErrors: [] };
  for (const [index, statement] of statements.entries()) {
    try {
      outcome.n += run(statement);
    } catch ({ code = 2, message }) {
      outcome.writeErrors.push({ index, code, errmsg: message });
      if (ordered) break;
    }
  }
  return outcome.writeErrors.length > 0 ? outcome : { n: outcome.n };
}

function updated(old, update) {
  if (!Object.keys(update).some((field) => field.startsWith('$')))
    return { _id: old._id, ...update };
  allowOnly(update, ['$set']);
  return { ...old, ...update.$set };
}

export class Commands {
  collections = new Map();
  cursors = new Map();
  lastCursor = 0;

  run(command) {
    const [name] = Object.keys(command);
    if (!Object.hasOwn(FIELDS, name)) throw refusal(59, `No such command: ${name}`);
    allowOnly(command, [name, ...FIELDS[name], ...ON_ANY_COMMAND]);
    const namespace = `${command.$db}.${command.collection ?? command[name]}`;
    if (['insert', 'createIndexes'].includes(name) && !this.collections.has(namespace))
      this.collections.set(namespace, new Collection());
    return this[name](command, this.collections.get(namespace) ?? new Collection(), namespace);
  }

  find(
    { filter, sort = {}, projection, limit, batchSize = FIRST_BATCH, singleBatch },
    collection,
    ns,
  ) {
    let rest = collection
      .find(filter)
      .sort(sorter(sort))
      .slice(0, limit || undefined);
    if (projection) {
      if (Object.values(projection).some((value) => value !== 1))
        throw refusal(2, 'Only inclusion is known');
      const isKept = ([field]) => field === '_id' || field in projection;
      rest = rest.map((document) => Object.fromEntries(Object.entries(document).filter(isKept)));
    }
    const id = ++this.lastCursor;
    this.cursors.set(id, singleBatch ? rest.slice(0, batchSize) : rest);
    return this.batch(id, 'firstBatch', batchSize, ns);
  }

  getMore({ getMore: id, batchSize = Infinity }, _collection, ns) {
    if (!this.cursors.has(id)) throw refusal(43, 'Cursor not found');
    return this.batch(id, 'nextBatch', batchSize, ns);
  }

  batch(id, name, most, ns) {
    const rest = this.cursors.get(id);
    let count = 0;
    for (let size = 0; count < Math.min(most, rest.length); count++) {
      size += calculateObjectSize(rest[count]);
      if (count > 0 && size > LARGEST_DOCUMENT) break;
    }
    const documents = rest.splice(0, count);
    if (rest.length === 0) this.cursors.delete(id);
    return { cursor: { id: Long.fromNumber(rest.length === 0 ? 0 : id), ns, [name]: documents } };
  }

  killCursors({ cursors }) {
    for (const id of cursors) this.cursors.delete(id);
    return {};
  }

  count({ query }, collection) {
    return { n: collection.find(query).length };
  }

  insert({ documents, ordered }, collection) {
    return eachStatement(documents, ordered, (document) => (collection.put(document), 1));
  }

  update({ updates, ordered }, collection) {
    const outcome = eachStatement(updates, ordered, (statement) => {
      allowOnly(statement, ['q', 'u']);
      const [old] = collection.find(statement.q);
      if (old) collection.put(updated(old, statement.u), old);
      return old ? 1 : 0;
    });
    return { ...outcome, nModified: outcome.n };
  }

  delete({ deletes, ordered }, collection) {
    return eachStatement(deletes, ordered, (statement) => {
      allowOnly(statement, ['q', 'limit']);
      const found = collection.find(statement.q).slice(0, statement.limit || undefined);
      for (const document of found) collection.delete(document);
      return found.length;
    });
  }

  createIndexes({ indexes }, collection) {
    for (const index of indexes) {
      allowOnly(index, ['name', 'key', 'unique']);
      collection.createIndex(index);
    }
    return {};
  }

  drop(_command, _collection, namespace) {
    if (!this.collections.delete(namespace)) throw refusal(26, 'ns not found');
    return {};
  }

  endSessions() {
    return {};
  }
}
