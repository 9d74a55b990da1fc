// What is large and legitimate, on a server with a small heap. See also test/faults/work.test.ts.
import { expect, test } from 'vitest';
import { LONG, runAll, sharedCappedServer, step, times } from '../../support/capped-server.ts';

const { newUser, besideBystander, diskBytes } = sharedCappedServer();
const PATIENT = 600_000;

test(
  '2,000 edits of a long description can be read, paged past and undone',
  async () => {
    const user = await newUser();
    const [id, other] = [await user.note('Edited'), await user.note('Other')];
    const before = diskBytes();
    await runAll(
      user,
      times(1999, (index) => step('describe-todo', { id, description: `${LONG}${index}` })),
    );
    await user.command('describe-todo', { id, description: `${LONG}last` });
    expect(diskBytes() - before).toBeLessThan(260_000_000);

    const { result: bytes, rounds } = await besideBystander(async () => {
      let count = 0;
      for await (const piece of (await user.get(`/todo-history?id=${id}`)).body)
        count += piece.length;
      return count;
    });
    expect([Math.round(bytes / 10_000_000), rounds > 2]).toEqual([40, true]);

    const [newest] = (await user.query('history', { id, limit: 5 })).entries;
    expect([newest.before, newest.after]).toEqual([
      { description: `${LONG}1998` },
      { description: `${LONG}last` },
    ]);
    await user.command('undo', {});
    expect((await user.query('todo', { id })).description).toBe(`${LONG}1998`);

    const first = await user.query('todos', { sort: 'updatedAt', limit: 1 });
    await user.command('rename-todo', { id, title: 'Renamed' });
    const second = await besideBystander(() =>
      user.query('todos', { sort: 'updatedAt', cursor: first.next }),
    );
    expect([...first.todos, ...second.result.todos].map((todo) => todo.id)).toEqual([other, id]);
  },
  PATIENT,
);

test(
  'a file of 94 MB with 240,000 rows has its dry run',
  async () => {
    const user = await newUser();
    const row = (index) =>
      `${index},Todo ${index},${index % 10 === 0 ? '' : index - 1},${'word '.repeat(72)}€€\r\n`;
    const file = Buffer.from(
      `ID,Title,Parent,Description\r\n${times(240_000, (index) => row(index + 10)).join('')}`,
    );
    expect(Math.round(file.length / 1e6)).toBe(94);
    const { result, rounds } = await besideBystander(() =>
      user.request('POST', '/api/import?dryRun=true', file),
    );
    expect([result.body.created, result.body.warningCount, rounds > 2]).toEqual([240_000, 0, true]);
  },
  PATIENT,
);

test(
  'a file of 99 MB of long todos is imported, and undone',
  async () => {
    const user = await newUser();
    const file = `Title,Description\n${times(990, (index) => `Todo ${index},${LONG}\n`).join('')}`;
    await besideBystander(async () => {
      expect((await user.request('POST', '/api/import', file)).body.created).toBe(990);
      await user.command('undo', {});
    });
    expect(await user.titles()).toEqual([]);
  },
  PATIENT,
);
