import { existsSync } from 'node:fs';
import { expect, test } from 'vitest';
import { testCli } from '../support/cli.ts';
import { freePort } from '../support/databases/postgres.ts';
import { mailServer, receiver } from '../support/receivers.ts';
import { mongoStandIn } from '../support/stores.ts';

async function doctor(cli, env = {}) {
  const { code, stdout } = await cli.run(['admin', 'doctor', '--json'], { env });
  const lines = JSON.parse(stdout).findings.map(
    (each) => `${each.level} ${each.check}: ${each.message}`,
  );
  return { code, text: lines.join('\n'), faults: lines.filter((line) => line.startsWith('fault')) };
}

test('a new install has no fault, and is given no data file', async () => {
  const cli = testCli();
  expect(await cli.todo('admin', 'doctor')).toMatch(/^warning +store +There is no data file/m);
  expect(existsSync(cli.dataDirectory)).toBe(false);
});

test('a server that is set up well passes, and no mail is sent', async () => {
  const [cli, mail] = [testCli(), await mailServer()];
  const { url } = await cli.serve();
  const { code, text } = await doctor(cli, { PUBLIC_URL: url, ...mail.settings });
  expect(code).toBe(0);
  expect(text).toMatch(/^ok store: .*reads and writes/m);
  expect(text).toMatch(/^ok address: .* answers/m);
  expect(text).toMatch(/^ok mail: .* accepts/m);
  expect(mail.received).toEqual([]);
});

test('every wrong setting is named', async () => {
  expect(await doctor(testCli(), { PORT: 'x', AUTH: 'y' })).toMatchObject({
    code: 1,
    faults: [expect.stringContaining('PORT must be'), expect.stringContaining('AUTH must be')],
  });
});

test('each service that is away is a fault that says what to mend, and shows no password', async () => {
  const away = `127.0.0.1:${await freePort()}`;
  const { code, faults, text } = await doctor(testCli(), {
    DATABASE_URL: `postgres://ann:hunter2@${away}/tasks`,
    PUBLIC_URL: (await receiver(() => null)).url,
    SMTP_URL: `smtp://ann:hunter2@${away}`,
    MAIL_FROM: 'tickoff@example.org',
    OIDC_ISSUER: `http://${away}`,
    OIDC_CLIENT_ID: 'tickoff',
    OIDC_CLIENT_SECRET: 'hunter2',
  });
  expect([code, ...faults]).toEqual([
    1,
    expect.stringMatching(/store: Cannot open .*ECONNREFUSED/),
    expect.stringMatching(/address: .*another program answers.*PUBLIC_URL/),
    expect.stringMatching(/mail: .*ECONNREFUSED.*SMTP_URL/),
    expect.stringMatching(/sign-on: .*OIDC_ISSUER/),
  ]);
  expect(text).not.toContain('hunter2');
});

test('a store that reads but takes no writes is a fault', async () => {
  const standIn = await mongoStandIn();
  standIn.intercept = (command, run) =>
    command.insert?.endsWith('records') ? { ok: 0, code: 8000, errmsg: 'quota' } : run();
  expect(await doctor(testCli({ MONGODB_URI: standIn.url }))).toMatchObject({
    code: 1,
    faults: [expect.stringMatching(/takes no writes.*8000/)],
  });
});

test('a server whose database is away is one fault, even if doctor reaches its own store', async () => {
  const standIn = await mongoStandIn();
  const cli = testCli({ MONGODB_URI: `${standIn.url}/?serverSelectionTimeoutMS=500` });
  const { url } = await cli.serve();
  await standIn.stop();
  expect((await doctor(cli, { PUBLIC_URL: url })).faults).toEqual([
    expect.stringMatching(/^fault store: Cannot open/),
  ]);
  expect((await doctor(testCli(), { PUBLIC_URL: url })).faults).toEqual([
    expect.stringMatching(/^fault address: .*cannot reach its store/),
  ]);
});
