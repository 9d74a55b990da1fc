import { expect, onTestFinished, test } from 'vitest';
import { testApp } from '../support/app.ts';
import { startMongodb, withMongodb } from '../support/databases/mongod.ts';
import { opened, placeAt } from '../support/stores.ts';

test('readWrite is enough, and a user who has less or is in another database is told what to do', async () => {
  const server = await startMongodb(['--auth']);
  onTestFinished(() => server.remove());
  const urlOf = (user, rest) => `${server.url.replace('//', `//${user}:hunter2@`)}/${rest}`;
  const addUser = (url, createUser, role) =>
    withMongodb(url, (client) =>
      client.db('admin').command({ createUser, pwd: 'hunter2', roles: [role] }),
    );
  await addUser(server.url, 'root', 'root');
  for (const role of ['readWrite', 'read'])
    await addUser(urlOf('root', 'admin'), role, { role, db: 'tasks' });
  const placeOf = (url) => placeAt('MongoDb', { url });
  const appOf = async (user) =>
    testApp({ store: await opened(placeOf(urlOf(user, 'tasks?authSource=admin'))) });

  await expect(placeOf(server.url).open()).rejects.toThrow(/readWrite role/);
  await expect(placeOf(urlOf('readWrite', 'tasks')).open()).rejects.toThrow(/authSource=admin/);
  await (await appOf('readWrite')).note('Kept');
  const reader = await appOf('read');
  expect(await reader.query('pending-todos')).toMatchObject([{ title: 'Kept' }]);
  await expect(reader.note('Refused')).rejects.toThrow(/lacks a permission/);
});
