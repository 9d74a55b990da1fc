import { writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { describe, expect, test } from 'vitest';
import { testCli } from '../support/cli.ts';
import { testServer, visitor } from '../support/server.ts';
import { EXAMPLES } from './examples.ts';

describe('over HTTP', () => {
  test.each(['application/json', 'application/x-www-form-urlencoded', 'text/csv'])(
    'the body is the file, as %s too',
    async (type) => {
      const { request, titles } = await testServer();
      const { body } = await request('POST', '/api/import?list=Trip', 'Pack & go=now\n', {
        'content-type': type,
      });
      expect(body).toMatchObject({
        format: 'todotxt',
        created: 1,
        lists: [{ name: 'Trip', isNew: true }],
      });
      expect(await titles()).toEqual(['Pack & go=now']);
    },
  );

  test('the client is told of progress, while others are answered', async () => {
    const { client, query } = await testServer();
    const progress = [];
    let meanwhile;
    const report = await client.importFile(new Blob(['Milk\n'.repeat(10_000)]), {}, (step) => {
      progress.push(step);
      meanwhile ??= query('list-counts');
    });
    expect(report.created).toBe(10_000);
    expect(progress.at(-1)).toEqual({ done: 10_000, total: 10_000 });
    expect((await meanwhile)[0].pending).toBeLessThan(10_000);
  });

  test('a refusal has its status and names the option, with progress too', async () => {
    const { client, request } = await testServer();
    await expect(client.importFile(new Blob(['Title,Due\nA,03/04/2031']))).rejects.toMatchObject({
      status: 400,
      issues: [{ field: 'dateOrder' }],
    });
    expect((await request('POST', '/api/import?dryrun=true', 'A')).status).toBe(400);
    expect((await request('GET', '/api/export?filter=(')).body.code).toBe('invalid_filter');
  });

  test('an export is a download', async () => {
    const { client, note } = await testServer();
    await note('Milk');
    const response = await client.exportFile({ format: 'markdown' });
    expect(response.headers.get('content-disposition')).toBe('attachment; filename="tickoff.md"');
    expect(await response.text()).toBe('# Inbox\n\n- [ ] Milk\n');
  });

  test("one person's file neither reveals nor touches another's todos", async () => {
    const { addUser, url } = await testServer({ AUTH: 'accounts' });
    const [ann, bob] = [await addUser('ann@example.org'), await addUser('bob@example.org')];
    const listId = await ann.createList('Home');
    await ann.note('Secret', { listId });
    const file = (await (await ann.client.exportFile()).text()).replace('Secret', 'Copy');
    expect(await bob.client.importFile(new Blob([file]))).toMatchObject({ created: 1 });
    expect([await ann.titles(), await bob.titles()]).toEqual([['Secret'], ['Copy']]);

    await ann.command('share-list', { id: listId, email: bob.email, role: 'viewer' });
    await expect(bob.client.importFile(new Blob(['A']), { list: listId })).rejects.toMatchObject({
      status: 403,
    });
    await bob.client.importFile(new Blob(['A +Home']));
    expect(await ann.titles()).toEqual(['Secret']);
    expect((await visitor(url).request('GET', '/api/export')).status).toBe(401);
  });
});

describe.each(['the local file', 'a server'])('the command line on %s', (place) => {
  async function cliWith(files) {
    const cli = testCli();
    if (place === 'a server') cli.env.TODO_URL = (await cli.serve()).url;
    for (const [name, content] of Object.entries(files))
      writeFileSync(join(cli.home, name), content);
    return cli;
  }

  test('reports, stores nothing in a dry run, and undoes several files at once', async () => {
    const { run, todo, json } = await cliWith({
      'Home.csv': EXAMPLES.todoist,
      'list.md': EXAMPLES.markdown,
    });
    const { stdout: foreseen, stderr } = await run(['import', 'Home.csv', '--dry-run']);
    expect(foreseen).toMatch(
      /Home.csv \(Todoist\): would create 3 todos, 1 comment, 2 warnings\n {2}Home \(new list\): 3 todos/,
    );
    expect(stderr).toContain('Home.csv, line 5: It is not assigned, because "Bob"');
    expect(await json('list')).toEqual([]);
    expect(await json('import', 'Home.csv', 'list.md')).toMatchObject([
      { created: 3 },
      { created: 3 },
    ]);
    expect(await todo('export', '--format', 'todotxt', 'section:Work')).toMatch(
      /^\S+ Fix issue #12 \+Home\n$/,
    );
    await todo('undo');
    expect(await json('list', '--all')).toEqual([]);
  });

  test('one file that cannot be read keeps the others out', async () => {
    const { run, json } = await cliWith({ 'a.txt': 'A', 'b.json': '[{"title":' });
    for (const [bad, cause] of [
      ['b.json', 'Line 1'],
      ['c.txt', 'There is no such file'],
    ]) {
      expect(await run(['import', 'a.txt', bad])).toMatchObject({
        code: 1,
        stderr: expect.stringContaining(`${bad}: ${cause}`),
      });
    }
    expect((await run(['import', 'a.txt', '--time-zone', 'Mars'])).code).toBe(2);
    expect(await json('list')).toEqual([]);
  });

  test('reads standard input, and a pipe gets the text exactly', async () => {
    const { run, todo } = await cliWith({});
    const { stdout } = await run(['import', '-'], { input: 'Red \x1b[31m alert' });
    expect(stdout).not.toContain('\x1b');
    expect(await todo('export', '--format', 'csv')).toContain('Red \x1b[31m alert');
  });
});
