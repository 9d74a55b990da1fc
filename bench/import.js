// `todo import` against `task import`, whole processes on the same file, each into an empty store.
import { readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { titleOf } from './support/data.js';
import { inTurns, median } from './support/figures.js';
import {
  environment,
  requireProgram,
  scratchFolder,
  timeProcess,
  todoOf,
} from './support/processes.js';

const ROUNDS = 5;

function taskFile(count) {
  const tasks = Array.from({ length: count }, (_, index) => ({
    uuid: `${(Math.imul(index + 1, 2654435761) >>> 0).toString(16).padStart(8, '0')}-0000-4000-8000-000000000000`,
    description: titleOf(index),
    status: 'pending',
    entry: new Date(1.7e12 + index * 60_000).toISOString().replace(/[-:]|\.\d+/g, ''),
    project: `project${index % 10}`,
    tags: [`tag${index % 100}`],
    priority: ['H', 'M', 'L', undefined][index % 4],
    due: index % 3 === 0 ? `203101${10 + (index % 20)}T230000Z` : undefined,
  }));
  const path = join(scratchFolder(), 'tasks.json');
  writeFileSync(path, `[\n${tasks.map((task) => JSON.stringify(task)).join(',\n')}\n]\n`);
  return path;
}

function tickoff(file, version = 'today') {
  const folder = scratchFolder();
  const [probe, peak] = [join(folder, 'probe.cjs'), join(folder, 'peak')];
  writeFileSync(
    probe,
    `process.on('exit', () => require('fs').writeFileSync(${JSON.stringify(peak)}, String(process.resourceUsage().maxRSS)))`,
  );
  const ms = timeProcess(
    [process.execPath, '--require', probe, todoOf(version), 'import', file],
    environment(folder),
  );
  return { ms, peakMb: Number(readFileSync(peak, 'utf8')) / 1024 };
}

function taskwarrior(file) {
  const folder = scratchFolder();
  const rc = join(folder, 'rc');
  writeFileSync(rc, `data.location=${folder}\nverbose=nothing\n`);
  return { ms: timeProcess(['task', 'import', file], environment(folder, { TASKRC: rc })) };
}

export default async function importing() {
  requireProgram('task', 'taskwarrior');
  const [small, large] = [taskFile(10_000), taskFile(100_000)];
  const runs = await inTurns(ROUNDS, [
    () => tickoff(small),
    () => taskwarrior(small),
    () => tickoff(small, 'release 1'),
  ]);
  const [largeRuns] = await inTurns(3, [() => tickoff(large)]);
  const [ours, peer, released, oursLarge] = [...runs, largeRuns].map((results) =>
    median(results.map(({ ms }) => ms)),
  );
  const peakMb = Math.max(...largeRuns.map((result) => result.peakMb));
  return [
    { name: 'Import 10,000 todos', ours, unit: 'ms', peer: ['task import', peer], atMost: 2 },
    { name: 'Import 10,000 todos', ours, unit: 'ms', peer: ['release 1', released], atMost: 1.1 },
    {
      name: 'Import 100,000 todos',
      ours: oursLarge,
      unit: 'ms',
      peer: ['10,000 todos', ours],
      atMost: 12,
    },
    { name: 'Memory to import 100,000 todos', ours: peakMb, unit: 'MB', atMost: 500 },
  ];
}
