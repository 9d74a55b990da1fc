// Whole processes on 10,000 pending todos with 100 tags, beside Taskwarrior, release 1 and an empty Node process.
import { randomUUID } from 'node:crypto';
import { writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { folderWith, titleOf } from './support/data.js';
import { inTurns, median } from './support/figures.js';
import { environment, requireProgram, timeProcess, TODO, todoOf } from './support/processes.js';

const TODOS = 10_000;
const ROUNDS = 41;

export default async function run() {
  requireProgram('task', 'taskwarrior');
  const folder = await folderWith(TODOS);
  const env = environment(folder);
  const [tasksFile, empty] = [join(folder, 'tasks.json'), join(folder, 'empty.cjs')];
  const tasks = Array.from({ length: TODOS }, (_, index) => ({
    uuid: randomUUID(),
    status: 'pending',
    entry: '20260101T000000Z',
    description: titleOf(index),
    tags: [`tag${index % 100}`],
  }));
  writeFileSync(tasksFile, JSON.stringify(tasks));
  writeFileSync(join(folder, '.taskrc'), `data.location=${folder}/task\nconfirmation=no\n`);
  writeFileSync(empty, '');
  timeProcess(['task', 'import', tasksFile], env);

  const calls = [
    [process.execPath, TODO, 'add', 'Buy', 'milk'],
    [process.execPath, TODO, 'list', '@tag7'],
    ['task', 'add', 'Buy', 'milk'],
    ['task', '+tag7', 'list'],
    [process.execPath, empty],
  ];
  const releasedEnv = environment(await folderWith(TODOS, 'release 1'));
  const released = ([node, , ...args]) => [node, todoOf('release 1'), ...args];
  const [add, list, taskAdd, taskList, node, releasedAdd, releasedList] = await inTurns(ROUNDS, [
    ...calls.map((call) => () => timeProcess(call, env)),
    ...calls.slice(0, 2).map((call) => () => timeProcess(released(call), releasedEnv)),
  ]);
  const row = (name, latencies, peerName, peer, atMost) => ({
    name,
    ours: median(latencies),
    unit: 'ms',
    latencies,
    peer: [peerName, median(peer)],
    atMost,
  });
  return [
    row('todo add', add, 'task add', taskAdd, 1),
    row('todo list @tag', list, 'task +tag list', taskList, 0.8),
    row('todo add', add, 'empty Node', node, 2),
    row('todo list @tag', list, 'empty Node', node, 2),
    row('todo add', add, 'release 1', releasedAdd, 1.1),
    row('todo list @tag', list, 'release 1', releasedList, 1.1),
  ];
}
