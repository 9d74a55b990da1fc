import { existsSync, readdirSync } from 'node:fs';
import { delimiter, join } from 'node:path';

const DEBIANS_POSTGRES = '/usr/lib/postgresql';

function folderWith(program, more, advice) {
  const folders = [...process.env.PATH.split(delimiter), ...more];
  const folder = folders.find((folder) => existsSync(join(folder, program)));
  if (!folder) throw new Error(`These tests need ${program} on the PATH. ${advice}`);
  return folder;
}

/** Debian keeps the server's programs off the PATH, in a folder for each version. */
export function postgresFolder() {
  const versions = existsSync(DEBIANS_POSTGRES) ? readdirSync(DEBIANS_POSTGRES) : [];
  const debians = versions.sort((a, b) => b - a).map((name) => join(DEBIANS_POSTGRES, name, 'bin'));
  return folderWith('initdb', debians, 'Install PostgreSQL 15 or later.');
}

export function mongodbFolder() {
  return folderWith('mongod', [], 'Install MongoDB, or set TEST_MONGODB_URL.');
}
