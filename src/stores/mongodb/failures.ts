import { MongoBulkWriteError, MongoError, MongoServerError } from 'mongodb';
import { cannotOpen, unavailable, type StoreOpenError } from '../errors.ts';

const DUPLICATE_KEY = 11000;
const UNAUTHORIZED = 13;
const AUTHENTICATION_FAILED = 18;

const ADVICE = new Map<unknown, string>([
  [UNAUTHORIZED, 'Put a user in the URL who has the readWrite role on this database.'],
  [
    AUTHENTICATION_FAILED,
    'Check the user and password. For a user who was made in the admin database, add ?authSource=admin to the URL.',
  ],
]);

/** An unordered insert goes on after a duplicate, and then reports every failure that it met. */
export function isDuplicate(error: unknown): boolean {
  if (!(error instanceof MongoServerError) || error.code !== DUPLICATE_KEY) return false;
  if (!(error instanceof MongoBulkWriteError)) return true;
  return (
    [error.writeErrors].flat().every(({ code }) => code === DUPLICATE_KEY) &&
    error.result.getWriteConcernError() === undefined
  );
}

/** False if a unique index refused it. */
export async function isInserted(insertion: Promise<unknown>): Promise<boolean> {
  try {
    await insertion;
    return true;
  } catch (error) {
    if (isDuplicate(error)) return false;
    throw error;
  }
}

/** The database is there and said no, as it does at a quota or to a role that may only read. */
export function isRefusal(error: unknown): error is MongoServerError {
  return error instanceof MongoServerError && typeof error.code === 'number';
}

/** MongoDB has dozens of codes for an election, a shutdown or a full disk, so those are not told apart. */
export function translated(error: unknown): unknown {
  if (!(error instanceof MongoError)) return error;
  // A failed bulk write carries the documents, and a log is no place for people's todos.
  const cause = new Error(`${error.name}: ${error.message}`);
  if (!isRefusal(error)) return unavailable('the database does not answer', cause);
  return unavailable(
    error.code === UNAUTHORIZED
      ? 'the database user lacks a permission'
      : `the database answered with error ${String(error.code)}`,
    cause,
  );
}

export function openFailure(location: string, error: unknown): StoreOpenError {
  return cannotOpen(location, error, isRefusal(error) ? ADVICE.get(error.code) : undefined);
}

export async function guarded<Result>(work: () => Promise<Result>): Promise<Result> {
  try {
    return await work();
  } catch (error) {
    throw translated(error);
  }
}
