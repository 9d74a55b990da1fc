// A recording is a list of requests or command lines, each with the answer that a release gave.
import { expect } from 'vitest';

/** Stands for text that no program may count on: a new id, the present time, a cursor. */
const ANY_TEXT = '<any text>';
const OPAQUE_FIELDS = ['cursor', 'next'];
const HEADERS = ['command-number', 'location'];

/** What a CalDAV client takes from a report: the ETag of each task, or null for one that is gone. */
function etagsIn(xml) {
  const textOf = (name, part) => new RegExp(`<(?:\\w+:)?${name}>([^<]*)<`).exec(part)?.[1] ?? null;
  const responses = xml.split(/<(?:\w+:)?response>/).slice(1);
  return responses.map((part) => `${textOf('href', part)} ${textOf('getetag', part)}`).sort();
}

async function answerOfServer(server, { token, method = 'GET', path, body, headers }) {
  const reply = await server.as(token).request(method, path, body, headers);
  const { status, text } = reply;
  if (status === 207) return { status, etags: etagsIn(text) };
  if (text.startsWith('BEGIN:VCALENDAR'))
    return { status, etag: reply.headers.etag, lines: text.replaceAll('\r\n ', '').split('\r\n') };
  if (status >= 400) return { status, code: reply.body?.code ?? null };
  if (path.includes('/attachments/')) return { status, text };
  const released = HEADERS.map((name) => [name, reply.headers[name] ?? null]);
  return { status, ...Object.fromEntries(released), body: reply.body ?? null };
}

async function answerOfCli(cli, { args }) {
  const { code, stdout } = await cli.run(args);
  if (!args.includes('--json')) return { code, stdout };
  // `todo changes` prints a line for each page.
  const isLines = /^\{.*\}\n\{/.test(stdout);
  return { code, json: stdout && JSON.parse(isLines ? `[${stdout.trim().split('\n')}]` : stdout) };
}

/** Puts the questions to a server, or to a command line, in order. */
export async function answersOf(target, questions) {
  const answers = [];
  for (const question of questions)
    answers.push(await (question.args ? answerOfCli : answerOfServer)(target, question));
  return answers;
}

/** What two runs of one release agree on. Where they differ, a later release may differ too. */
export function agreed(one, other, field = '') {
  if (typeof one === 'string' && typeof other === 'string')
    return one === other && !OPAQUE_FIELDS.includes(field) ? one : ANY_TEXT;
  if (one === null || typeof one !== 'object') {
    if (one !== other) throw new Error(`Two runs disagree on ${field}: ${one} and ${other}`);
    return one;
  }
  if (Array.isArray(one)) return one.map((item, index) => agreed(item, other[index], field));
  return Object.fromEntries(
    Object.keys(one).map((key) => [key, agreed(one[key], other[key], key)]),
  );
}

function matcherOf(answer, field = '') {
  if (answer === ANY_TEXT) return expect.any(String);
  if (answer === null || typeof answer !== 'object') return answer;
  // A task may gain lines, as a reply may gain fields.
  if (field === 'lines') return expect.arrayContaining(answer.filter((line) => line !== ANY_TEXT));
  if (Array.isArray(answer)) return answer.map((item) => matcherOf(item));
  return Object.fromEntries(
    Object.entries(answer).map(([key, value]) => [key, matcherOf(value, key)]),
  );
}

/** A frozen todo that is still to come at a time. It gains an alarm, and so a new ETag. */
export const GAINS_AN_ALARM = '00000000-0000-4000-a000-000000000105.ics';

/** A report may also name a task that release 1's did not, if that has gained one of our alarms. */
async function withoutNewAlarms(target, { token, path, answer: released }, answer) {
  if (path?.endsWith(GAINS_AN_ALARM)) return { ...answer, etag: released.etag };
  if (answer.etags === undefined) return answer;
  const etags = [];
  for (const line of answer.etags) {
    const task =
      !released.etags?.includes(line) &&
      (await answerOfServer(target, { token, path: line.split(' ')[0] }));
    if (!task?.lines?.includes('DESCRIPTION:Reminder')) etags.push(line);
  }
  return { ...answer, etags };
}

/** `/changes` gives states in the order that the database found them, which only SQLite keeps. */
function withSortedStates(answer) {
  const keyOf = ({ listId, kind, id }) => `${listId} ${kind} ${id}`;
  const sorted = ['todos', 'removed', 'items', 'removedItems']
    .filter((field) => answer.body?.changes && answer.body[field])
    .map((field) => [
      field,
      answer.body[field].toSorted((a, b) => keyOf(a).localeCompare(keyOf(b))),
    ]);
  return sorted.length > 0
    ? { ...answer, body: { ...answer.body, ...Object.fromEntries(sorted) } }
    : answer;
}

/** Every field of every answer must still be there, with the same value. More fields are allowed. */
export async function expectSameAnswers(target, recording, topic, type = 'sqlite') {
  expect(recording.length).toBeGreaterThan(0);
  const compared = type === 'sqlite' ? (answer) => answer : withSortedStates;
  const answers = await answersOf(target, recording);
  for (const [index, { answer, args, who, method = 'GET', path }] of recording.entries()) {
    const question = args ? `todo ${args.join(' ')}` : `${who}: ${method} ${path}`;
    expect
      .soft(
        compared(await withoutNewAlarms(target, recording[index], answers[index])),
        `${topic}, step ${index}, ${question}`,
      )
      .toMatchObject(matcherOf(compared(answer)));
  }
}
