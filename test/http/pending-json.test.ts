import fc from 'fast-check';
import { expect, test } from 'vitest';
import { rowOf } from '../../src/app/read/pending-list.ts';
import { wholeTodo } from '../../src/domain/todo-fields.ts';
import { pendingJsonOf } from '../../src/server/routes/pending-json.ts';

const TITLES = ['Milk', 'Ñu 门 🎉', '"],[{', 'back\\slash', ',', 'Last'];
const ROWS = TITLES.map((title, index) => {
  const createdAt = new Date(index).toISOString();
  return rowOf(wholeTodo({ id: `${index}`, listId: 'list', title, createdAt, serial: `${index}` }));
});

test('a reply that reuses the bytes of the one before is the same as a new one', () => {
  const answers = fc.array(fc.oneof(fc.subarray(ROWS), fc.shuffledSubarray(ROWS)));
  fc.assert(
    fc.property(answers, (answers) => {
      let json;
      for (const rows of answers) {
        const [old, sent] = [json, String(json?.body)];
        json = pendingJsonOf(rows, old);
        const todos = rows.map(({ todo: { id, title } }) => ({ id, timestamp: Number(id), title }));
        expect(String(json.body)).toBe(JSON.stringify(todos));
        expect(String(old?.body), 'a reply that may still be on its way').toBe(sent);
      }
    }),
    { seed: 20, numRuns: 500 },
  );
});
