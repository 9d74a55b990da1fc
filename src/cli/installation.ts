import { readFileSync } from 'node:fs';
import { homedir } from 'node:os';
import { join, resolve } from 'node:path';

/** A file of the built package. */
export function built(name: string): string {
  return join(import.meta.dirname, name);
}

export function version(): string {
  return (JSON.parse(readFileSync(built('../package.json'), 'utf8')) as { version: string })
    .version;
}

/** An empty variable counts as unset, as it does for most programs. */
export function variable(environment: NodeJS.Dict<string>, name: string): string | undefined {
  const value = environment[name]?.trim();
  return value === '' ? undefined : value;
}

/** No shell expands the tilde in a .env file. */
export function folderAt(path: string): string {
  return resolve(path.replace(/^~(?=$|\/)/, () => homedir()));
}

export function dataDirectory(environment: NodeJS.Dict<string>): string {
  const chosen = variable(environment, 'TODO_DATA_DIR');
  if (chosen !== undefined) return folderAt(chosen);
  switch (process.platform) {
    case 'win32':
      return join(variable(environment, 'LOCALAPPDATA') ?? homedir(), 'Tickoff');
    case 'darwin':
      return join(homedir(), 'Library', 'Application Support', 'Tickoff');
    default:
      return join(
        variable(environment, 'XDG_DATA_HOME') ?? join(homedir(), '.local', 'share'),
        'tickoff',
      );
  }
}
