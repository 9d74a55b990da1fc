import { existsSync } from 'node:fs';
import Sqlite from 'better-sqlite3';

const ANY_DATA =
  "SELECT 1 WHERE EXISTS (SELECT 1 FROM lists) OR EXISTS (SELECT 1 FROM records WHERE kind = 'user')";

/** Whether the file has a list or an account. It is not migrated. One that cannot be read may have. */
export function fileHasData(path: string): boolean {
  if (!existsSync(path)) return false;
  let database: Sqlite.Database | undefined;
  try {
    database = new Sqlite(path, { fileMustExist: true });
    if (database.pragma('user_version', { simple: true }) === 0) return false;
    return database.prepare(ANY_DATA).get() !== undefined;
  } catch {
    return true;
  } finally {
    database?.close();
  }
}
