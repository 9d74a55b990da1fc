// Builds dist/: the `todo` command, SQLite's write thread, the client and the web app.
// `--watch` keeps at it.
import { execFileSync } from 'node:child_process';
import { rmSync, writeFileSync } from 'node:fs';
import { createRequire } from 'node:module';
import { context } from 'esbuild';
import { NODE_BUILDS, warmCodeCache } from './build-node.js';
import { WEB_BUILD } from './build-web.js';

const watch = process.argv.includes('--watch');

const BUILDS = [
  ...NODE_BUILDS,
  {
    entryPoints: ['src/client/index.ts'],
    outfile: 'dist/client.js',
    bundle: true,
    format: 'esm',
    packages: 'external',
  },
  WEB_BUILD,
];

// V8 takes a stale code cache for a fresh one if the source has the same length.
rmSync(watch ? 'dist/code-cache' : 'dist', { recursive: true, force: true });
for (const options of BUILDS) {
  const build = await context({ logLevel: 'warning', ...options });
  await build.rebuild();
  await (watch ? build.watch() : build.dispose());
}

if (!watch) warmCodeCache();
if (process.argv.includes('--types')) {
  const tsc = createRequire(import.meta.url).resolve('typescript/bin/tsc');
  execFileSync(process.execPath, [tsc, '-p', 'tsconfig.client.json'], { stdio: 'inherit' });
}
writeFileSync('dist/.built', '');
