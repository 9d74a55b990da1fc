import { readdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test } from 'vitest';
import { testServer } from '../support/server.ts';
import { FIXTURES } from './support/program.ts';
import { unpacked } from './support/stores.ts';
import { breaksOfApi, breaksOfCommandLine, commandLine, names } from './surface.ts';

const released = (name) =>
  JSON.parse(readFileSync(join(import.meta.dirname, 'fixtures', `${name}.json`), 'utf8'));

/** Reading a further file format, or a further part in quick add, is no break. Two replies name which was read. */
function withOpenLists(api) {
  const fieldsOf = ({ responses }) => responses[200].content['application/json'].schema.properties;
  delete fieldsOf(api.paths['/api/import'].post).format.enum;
  delete fieldsOf(api.paths['/quick-add-preview'].get).parts.items.properties.kind.enum;
  return api;
}

test('the API keeps all that was released', async () => {
  const { request } = await testServer({ METRICS_TOKEN: 'so-that-its-route-is-there' });
  expect(
    breaksOfApi(withOpenLists(released('openapi')), (await request('GET', '/openapi.json')).body),
  ).toEqual([]);
});

test('so do the command line, the exports, the error codes and the settings', () => {
  expect(breaksOfCommandLine(released('cli'), commandLine())).toEqual([]);
  expect(names()).toEqual(expect.arrayContaining(released('names')));
});

const LATER_RELEASES = readdirSync(FIXTURES, { recursive: true }).filter((path) =>
  /surface-\d+/.test(path),
);

test.each(LATER_RELEASES)('and all that %s holds', async (path) => {
  const frozen = JSON.parse(unpacked('.', path));
  const { request } = await testServer({ METRICS_TOKEN: 'so-that-its-route-is-there' });
  const { body } = await request('GET', '/openapi.json');
  expect(breaksOfApi(withOpenLists(frozen.openapi), body)).toEqual([]);
  expect(breaksOfCommandLine(frozen.cli, commandLine())).toEqual([]);
  expect(names()).toEqual(expect.arrayContaining(frozen.names));
});

const bodyOf = (paths) => paths['/note-todo'].post.requestBody.content['application/json'].schema;
const todoOf = (paths) => paths['/todo'].get.responses[200].content['application/json'].schema;

test.each([
  ['a route is removed', 1, (paths) => delete paths['/undo']],
  ['a field is removed', 1, (paths) => delete bodyOf(paths).properties.tags],
  ['a field becomes required', 1, (paths) => bodyOf(paths).required.push('id')],
  ['a limit is lowered', 1, (paths) => bodyOf(paths).properties.title.maxLength--],
  ['a choice is removed', 1, (paths) => bodyOf(paths).properties.priority.enum.pop()],
  ['a parameter is removed', 1, (paths) => paths['/todos'].get.parameters.shift()],
  ['a reply loses a field', 1, (paths) => delete todoOf(paths).properties.title],
  [
    'a reply may be null',
    1,
    (paths) => (todoOf(paths).properties.title = { type: ['string', 'null'] }),
  ],
  ['a status changes', 1, (paths) => delete paths['/api/tasks'].post.responses[201]],
  [
    'fields are added',
    0,
    (paths) =>
      (bodyOf(paths).properties.extra = todoOf(paths).properties.extra = { type: 'string' }),
  ],
  ['a limit is raised', 0, (paths) => bodyOf(paths).properties.title.maxLength++],
])('when %s, the check finds %i break', (_change, count, change) => {
  const changed = released('openapi');
  change(changed.paths);
  expect(breaksOfApi(released('openapi'), changed)).toHaveLength(count);
});

test('the check notices a flag that is gone or now required, and allows a new command', () => {
  const { offers, demands } = released('cli');
  const changed = {
    offers: [...offers.filter((offer) => offer !== 'todo add -t='), 'todo new'],
    demands: [...demands, 'todo list #1', 'todo new #1'],
  };
  expect(breaksOfCommandLine({ offers, demands }, changed)).toEqual([
    'gone: todo add -t=',
    'now required: todo list #1',
  ]);
});
