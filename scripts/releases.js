// Builds earlier releases from the git history, as judges in tests and as peers in benchmarks.
import { execFileSync } from 'node:child_process';
import {
  cpSync,
  existsSync,
  mkdirSync,
  mkdtempSync,
  renameSync,
  rmSync,
  symlinkSync,
} from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';

const ROOT = join(import.meta.dirname, '..');
const CACHE = join(ROOT, 'node_modules/.cache');

/** The commit of each release. */
const COMMITS = { 'release 1': '6f95d4a45a63658efe3dfe848ed56ca9208bf94b' };

function sourceOf(release) {
  const commit = COMMITS[release];
  if (commit === undefined) throw new Error(`There is no "${release}"`);
  try {
    return execFileSync('git', ['archive', commit], {
      cwd: ROOT,
      maxBuffer: 2 ** 28,
      stdio: 'pipe',
    });
  } catch (cause) {
    throw new Error(
      `Tests and benchmarks build ${release} from commit ${commit}, which git cannot find here. They need a clone with its history: run "git fetch --unshallow".`,
      { cause },
    );
  }
}

function build(release, target) {
  const source = sourceOf(release);
  mkdirSync(CACHE, { recursive: true });
  // Not in the cache itself, because esbuild ignores a tsconfig.json below node_modules.
  const workshop = mkdtempSync(join(tmpdir(), 'tickoff-release-'));
  const finished = mkdtempSync(`${target}-`);
  try {
    execFileSync('tar', ['-x'], { cwd: workshop, input: source });
    symlinkSync(join(ROOT, 'node_modules'), join(workshop, 'node_modules'));
    execFileSync(process.execPath, ['scripts/build.js'], { cwd: workshop, stdio: 'pipe' });
    for (const name of ['dist', 'package.json'])
      cpSync(join(workshop, name), join(finished, name), { recursive: true });
    renameSync(finished, target);
  } catch (error) {
    // Another test file may have finished the same build first.
    if (!existsSync(target)) throw error;
  } finally {
    for (const folder of [workshop, finished]) rmSync(folder, { recursive: true, force: true });
  }
}

/** The `dist` folder of "today" or of a release, which is built from the git history on first use. */
export function distOf(version) {
  if (version === 'today') return join(ROOT, 'dist');
  const target = join(CACHE, `tickoff-${COMMITS[version]}`);
  if (!existsSync(target)) build(version, target);
  return join(target, 'dist');
}
