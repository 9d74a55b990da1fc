#!/usr/bin/env node
// Most of an everyday call's time is Node reading and compiling code. So those get a small bundle,
// with the code that V8 compiled at build time. Another version of Node compiles it as usual.
import { existsSync, mkdirSync, readFileSync, writeFileSync } from 'node:fs';
import { dirname, join } from 'node:path';
import { Script } from 'node:vm';

/** What scripts/build-node.js leaves out of the small bundle. As a mere word it costs only time. */
const NEEDS_EVERYTHING = [
  'serve',
  'admin',
  'import',
  'export',
  'channel',
  'webhook',
  'feed',
  'mcp',
];

function runSmallBundle(): void {
  const filename = join(import.meta.dirname, 'everyday.js');
  // Reading a cache takes as long as it is large, so the most frequent calls each have their own.
  const call = /^(?:add|list)$/.exec(process.argv[2] ?? '')?.[0] ?? 'others';
  const cachePath = join(import.meta.dirname, 'code-cache', call);
  const cachedData = existsSync(cachePath) ? readFileSync(cachePath) : undefined;
  const script = new Script(readFileSync(filename, 'utf8'), { filename, cachedData });
  if (process.env.TODO_SAVE_CODE_CACHE) {
    mkdirSync(dirname(cachePath), { recursive: true });
    process.on('exit', () => writeFileSync(cachePath, script.createCachedData()));
  }
  const run = script.runInThisContext() as (load: NodeJS.Require, folder: string) => void;
  run(require, import.meta.dirname);
}

// The whole bundle is not minified, so its stack traces can be read.
if (process.env.TODO_DEBUG || process.argv.some((word) => NEEDS_EVERYTHING.includes(word))) {
  void import(join(import.meta.dirname, 'cli.cjs'));
} else {
  runSmallBundle();
}
