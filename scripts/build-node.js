// How the `todo` command is bundled. It is run dozens of times a day, so all here is about its start.
import { spawnSync } from 'node:child_process';
import { mkdtempSync, readFileSync, rmSync } from 'node:fs';
import { createRequire } from 'node:module';
import { tmpdir } from 'node:os';
import { join } from 'node:path';

const { dependencies } = JSON.parse(readFileSync('package.json', 'utf8'));

/** What everyday calls need: finding and reading many files is slow. */
const BUNDLED = ['better-sqlite3', 'commander', 'string-width', 'zod'];
/** Imported on the way of everyday calls but seldom used there, so loaded on first use. */
const LAZY = /^node:(child_process|crypto|os|stream|timers\/promises|tty|worker_threads)$/;
const ADDON = 'better-sqlite3/build/Release/better_sqlite3.node';

const quickStart = {
  name: 'quick-start',
  setup(build) {
    build.onResolve({ filter: LAZY }, ({ path, namespace }) =>
      namespace === 'lazy' ? { path, external: true } : { path, namespace: 'lazy' },
    );
    build.onLoad({ filter: /./, namespace: 'lazy' }, ({ path }) => {
      const getters = Object.keys(createRequire(import.meta.url)(path)).map(
        (name) => `get ${name}() { return (real ??= require('${path}')).${name}; }`,
      );
      return { contents: `let real; module.exports = { ${getters.join(', ')} };` };
    });
    // The driver would search a dozen folders for its native half.
    build.onResolve({ filter: /^bindings$/ }, ({ path }) => ({ path, namespace: 'addon' }));
    build.onResolve({ filter: /\.node$/ }, ({ path }) => ({ path, external: true }));
    build.onLoad({ filter: /./, namespace: 'addon' }, () => ({
      contents: `module.exports = () => require('${ADDON}');`,
    }));
  },
};

const WHOLE = {
  entryPoints: {
    todo: 'src/cli/launcher.ts',
    cli: 'src/cli/main.ts',
    'sqlite-worker': 'src/stores/sqlite/worker.ts',
  },
  outdir: 'dist',
  outExtension: { '.js': '.cjs' },
  bundle: true,
  platform: 'node',
  target: 'node20.19',
  // Node starts CommonJS sooner than it does ES modules.
  format: 'cjs',
  supported: { 'dynamic-import': false },
  define: { 'import.meta.dirname': '__dirname' },
  external: Object.keys(dependencies).filter((name) => !BUNDLED.includes(name)),
  plugins: [quickStart],
};

/** Reached only by the commands that src/cli/launcher.ts sends to the whole bundle. */
const withoutHosting = {
  name: 'without-hosting',
  setup(build) {
    const filter =
      /\/(commands\/(serve|mcp|import|export|backup|doctor|destinations)|settings|(postgres|mongodb)\/[\w-]+|sqlite\/rescue)\.ts$/;
    build.onResolve({ filter }, ({ path, kind }) =>
      kind === 'dynamic-import' ? { path, external: true } : null,
    );
  },
};

const EVERYDAY = {
  ...WHOLE,
  entryPoints: { everyday: 'src/cli/main.ts' },
  outExtension: {},
  minify: true,
  // The launcher runs it as a plain script, which alone can take a code cache.
  // The global `performance` would load a dozen of Node's modules, for its clock alone.
  banner: {
    js: '(function (require, __dirname) { const performance = { now: () => process.uptime() * 1000 };',
  },
  footer: { js: '})' },
  plugins: [quickStart, withoutHosting],
};

export const NODE_BUILDS = [WHOLE, EVERYDAY];

/** Runs everyday calls, so that the launcher saves their compiled code. Without it they are only slower. */
export function warmCodeCache() {
  const folder = mkdtempSync(join(tmpdir(), 'tickoff-build-'));
  const env = { TODO_DATA_DIR: folder, TODO_SAVE_CODE_CACHE: 'yes' };
  for (const call of [
    'add Buy milk tomorrow 5pm +home @shop p1',
    'add Call',
    'list @shop milk',
    'today',
    'edit call --due tomorrow',
    'done milk',
  ]) {
    spawnSync(process.execPath, ['dist/todo.cjs', ...call.split(' ')], { env });
  }
  rmSync(folder, { recursive: true, force: true });
}
