// Requests made from /openapi.json alone, as they should be and mangled.
import { randomUUID } from 'node:crypto';
import Ajv from 'ajv/dist/2020.js';
import addFormats from 'ajv-formats';
import fc from 'fast-check';
import { expect, test } from 'vitest';
import { PASSWORD, testServer, visitor } from '../support/server.ts';

const SEED = 2031;
const REQUESTS_PER_ROUTE = 30;

const TEXTS = [
  ...[
    'Milk tomorrow 5pm +home @a p1',
    'p1 or (due:today not @a)',
    'now',
    'Inbox',
    'UTC',
    'Asia/Tokyo',
    '#aabbcc',
    'ab',
    PASSWORD,
  ],
  ...[
    'FREQ=DAILY',
    'FREQ=MONTHLY;BYDAY=-1FR;COUNT=2',
    'FREQ=YEARLY;INTERVAL=9999',
    'saved:ab',
    'before:0001-01-01',
    'Go every day at 11pm',
  ],
];
const DAYS = ['2031-06-10', '2028-02-29', '0001-01-01', '9999-12-31'];
const INSTANTS = ['2031-03-30T02:30:00+02:00', '0001-01-01T00:00:00Z', '9999-12-31T23:59:59.999Z'];

const junk = fc.oneof(
  fc.jsonValue({ maxDepth: 2 }),
  fc.string({ unit: 'binary' }),
  fc.constantFrom(
    '',
    '\0',
    '\ud800',
    '__proto__',
    'constructor',
    '2031-02-30',
    '(((',
    'x'.repeat(3000),
    -1,
    1e99,
    [[]],
    { $ne: null },
  ),
);

function valueOf(schema, known) {
  const of = (inner) => valueOf(inner, known);
  if ('const' in schema) return fc.constant(schema.const);
  if (schema.enum) return fc.constantFrom(...schema.enum);
  const options = schema.anyOf ?? schema.oneOf;
  if (options) return fc.oneof(...options.map((option) => of({ type: schema.type, ...option })));
  if (Array.isArray(schema.type))
    return fc.oneof(...schema.type.map((type) => of({ ...schema, type })));
  switch (schema.type) {
    case 'object': {
      const fields = Object.entries(schema.properties ?? {}).map(([name, inner]) => [
        name,
        // A todo's id in place of a list's would end most requests in a 404.
        name in known.fields
          ? fc.constant(known.fields[name])
          : /listId$/i.test(name)
            ? valueOf(inner, { ...known, ids: [known.listId] })
            : of(inner),
      ]);
      return fc.record(Object.fromEntries(fields), {
        requiredKeys: schema.required ?? [],
        noNullPrototype: true,
      });
    }
    case 'array':
      return fc.array(of(schema.items), { minLength: schema.minItems ?? 0, maxLength: 3 });
    case 'integer':
    case 'number':
      return fc.integer({
        min: Math.max(schema.minimum ?? 0, 0),
        max: Math.min(schema.maximum ?? 9, 400),
      });
    case 'boolean':
      return fc.boolean();
    case 'null':
      return fc.constant(null);
    default:
      return stringOf(schema, known);
  }
}

function stringOf({ format, examples }, known) {
  if (format === 'uuid')
    return fc.oneof({ weight: 6, arbitrary: fc.constantFrom(...known.ids) }, fc.uuid());
  const samples = { date: DAYS, 'date-time': INSTANTS, email: known.emails }[format] ?? examples;
  if (samples === undefined)
    return fc.oneof(fc.constantFrom(...TEXTS), fc.string({ unit: 'grapheme', minLength: 1 }));
  return fc.oneof({ weight: 3, arbitrary: fc.constantFrom(...samples) }, fc.constantFrom(...TEXTS));
}

/** The value itself, mostly; else with one field, or the whole, replaced by junk. */
function sometimesMangled(arbitrary) {
  return fc.tuple(arbitrary, fc.nat(5), fc.nat(), junk).map(([value, how, which, replacement]) => {
    const fields = Object.keys(value ?? {});
    if (how === 0) return replacement;
    return how > 2 || typeof value !== 'object'
      ? value
      : { ...value, [fields[which % (fields.length + 1)] ?? 'extra']: replacement };
  });
}

function requestsFor({ parameters, requestBody }, known) {
  const inQuery = parameters.filter((parameter) => parameter.in === 'query');
  const query = {
    type: 'object',
    properties: Object.fromEntries(inQuery.map(({ name, schema }) => [name, schema])),
    required: inQuery.filter(({ required }) => required).map(({ name }) => name),
  };
  const body = Object.values(requestBody?.content ?? {})[0]?.schema;
  const request = fc.record({
    id: stringOf({ format: 'uuid' }, known),
    query: sometimesMangled(valueOf(query, known)),
    body: body ? sometimesMangled(valueOf(body, known)) : fc.constant(undefined),
    zone: fc.constantFrom('UTC', 'Pacific/Kiritimati', 'America/Adak'),
  });
  return fc.sample(request, { seed: SEED, numRuns: REQUESTS_PER_ROUTE });
}

function queryString(query) {
  const pairs = Object.entries(typeof query === 'object' ? (query ?? {}) : { junk: query });
  return new URLSearchParams(
    pairs.map(([name, value]) => [name, typeof value === 'string' ? value : JSON.stringify(value)]),
  );
}

/** Makes what a route is about, where that is no todo or list. Gives its id, and fields that cannot be guessed. */
async function subjectOf(name, { command, client }, listId, todoId) {
  const id = randomUUID();
  if (/^(edit|discard)-comment$/.test(name)) {
    await command('comment-on-todo', { id: todoId, commentId: id, text: 'Comment' });
    return { id };
  }
  if (/^(rename|reorder|discard)-section$/.test(name)) {
    await command('create-section', { id, listId, name: 'Section' });
    return { id };
  }
  if (name.endsWith('-attachment')) {
    const { attachment } = await client.attachments.upload({ id: todoId }, new Blob(['File']), {
      fileName: 'a',
    });
    return { id: todoId, attachmentId: attachment.id };
  }
  if (!['describe-invite', 'revoke-invite', 'join'].includes(name)) return {};
  const invite = await client.account('create-invite');
  return { id: invite.id, inviteToken: invite.token };
}

test('no request gets a 5xx, and every reply fits its schema', async () => {
  const server = await testServer({ SIGN_UP: 'open', RATE_LIMIT: 'off' });
  const admin = await server.addUser('ann@example.org');
  const { paths, components } = (await server.request('GET', '/openapi.json')).body;
  const ajv = addFormats(new Ajv({ strict: false }));
  const other = await server.addUser('bob@example.org');
  const succeeded = new Set();

  for (const [path, methods] of Object.entries(paths)) {
    for (const [method, operation] of Object.entries(methods)) {
      // Fresh for each route, since the route before may have discarded or revoked them.
      const { token } = await server.accounts.sessions.start(
        await server.accounts.users.get(admin.id),
      );
      const caller = visitor(server.url, token);
      const listId = await caller.createList('Home');
      const parentId = await caller.note('Parent', {
        listId,
        dueDate: '9999-12-30',
        repeat: { rule: 'FREQ=DAILY' },
      });
      const { id: subjectId, ...fields } = await subjectOf(
        operation.operationId,
        caller,
        listId,
        parentId,
      );
      const known = {
        listId,
        fields,
        ids: subjectId
          ? [subjectId]
          : [listId, parentId, await caller.note('Child', { parentId }), other.id],
        emails: [admin.email, other.email, 'new@example.org'],
      };

      for (const { id, query, body, zone } of requestsFor(operation, known)) {
        const address = `${path.replace('{id}', id).replace('{attachmentId}', fields.attachmentId)}?${queryString(query)}`;
        const sent = `${method} ${address} ${JSON.stringify(body)}`.slice(0, 500);
        const response = await fetch(server.url + address, {
          method: method.toUpperCase(),
          headers: {
            authorization: `Bearer ${token}`,
            'time-zone': zone,
            ...(body !== undefined && { 'content-type': 'application/json' }),
          },
          body: JSON.stringify(body),
        });
        expect(response.status, sent).toBeLessThan(500);
        const declared = operation.responses[response.ok ? response.status : 'default'];
        expect(declared, sent).toBeDefined();
        if (response.ok) succeeded.add(operation.operationId);

        const type = response.headers.get('content-type')?.split(';')[0];
        const text =
          type === 'text/event-stream' ? await response.body.cancel() : await response.text();
        if (declared.content === undefined) expect(text, sent).toBe('');
        else
          expect(Object.keys(declared.content), sent).toContainEqual(
            expect.toBeOneOf([type, '*/*']),
          );
        const schema = declared.content?.[type]?.schema;
        if (type !== 'application/json' || schema === undefined) continue;
        const fits = ajv.compile(schema.$ref ? components.schemas.Error : schema);
        expect(fits(JSON.parse(text)) || fits.errors, sent).toBe(true);
      }
    }
  }
  // Requests that never got past the checks would show nothing. A quarter of the routes need a secret, such as a code.
  expect(succeeded.size).toBeGreaterThan(server.routes.length * 0.65);
}, 240_000);
