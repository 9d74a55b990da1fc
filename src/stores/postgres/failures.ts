import pg from 'pg';
import { codeOf } from '../../domain/errors.ts';
import { cannotOpen, causeOf, StoreOpenError, unavailable } from '../errors.ts';

const DUPLICATE_TABLE = '42P07';
const TOO_MANY_CONNECTIONS = '53300';
/** Node's codes for a certificate that it does not trust. */
const UNTRUSTED = /CERT|^UNABLE_TO_VERIFY_LEAF_SIGNATURE$/;

/** By SQLSTATE, or by its first two characters, which are its class. */
const REASONS: Record<string, string> = {
  '08': 'the connection to the database failed',
  '25': 'the database takes no writes',
  '28': 'the database refused the user or the password',
  '3D': 'the database does not exist',
  '42501': 'the database user lacks a permission',
  '53': 'the database has run out of connections, memory or disk space',
  [TOO_MANY_CONNECTIONS]: 'the database allows no more connections; lower "poolSize"',
  '55P03': 'another writer has been at work for too long',
  '57': 'the database is starting or stopping',
  '57014': 'a query took too long, and was cancelled',
  '58': 'the database could not read or write its files',
};

const ADVICE: Record<string, string> = {
  '3D000': 'Check its name, or make it with CREATE DATABASE.',
  '42501': 'Make the user its owner, or let the user make a schema with GRANT CREATE ON DATABASE.',
  [TOO_MANY_CONNECTIONS]:
    'Lower "poolSize" in the STORE_OPTIONS of the servers, or allow more connections.',
};

export function stateOf(error: unknown): string {
  return error instanceof pg.DatabaseError ? (error.code ?? '') : '';
}

/** What the driver throws without an SQLSTATE is about the network. */
export function translated(error: unknown): unknown {
  const state = stateOf(error);
  const reason =
    state === '' ? 'the database does not answer' : (REASONS[state] ?? REASONS[state.slice(0, 2)]);
  return reason === undefined ? error : unavailable(reason, error);
}

export function openFailure(location: string, error: unknown): StoreOpenError {
  if (stateOf(error) === DUPLICATE_TABLE) {
    return new StoreOpenError(
      `${location} has another program's tables, and was left untouched. Name another "schema" in STORE_OPTIONS.`,
    );
  }
  const code = codeOf(causeOf(error));
  const advice = UNTRUSTED.test(code)
    ? "The database's certificate is not trusted. Add sslrootcert=/path/to/ca.pem to the URL, or use sslmode=no-verify, which encrypts without checking who answers."
    : ADVICE[code];
  return cannotOpen(location, error, advice);
}
