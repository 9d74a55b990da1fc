// Random histories, against a model that is too simple to share a mistake with the real thing.
import fc from 'fast-check';
import { expect, test } from 'vitest';
import { todoAfter } from '../../src/domain/kinds/todo.ts';
import { appUnderTest } from '../support/app-under-test.ts';

const uuid = (kind, index) => `0000000${kind}-0000-4000-8000-00000000000${index}`;
const todoId = fc.nat(4).map((index) => uuid(1, index));
const LISTS = [uuid(2, 0), uuid(2, 1)];
const step = (name, body) => fc.record({ name: fc.constant(name), body: fc.record(body) });
const word = fc.constantFrom('a', 'b', 'c');

const steps = fc.array(
  fc.oneof(
    {
      weight: 4,
      arbitrary: step('note-todo', { id: todoId, title: word, listId: fc.constantFrom(...LISTS) }),
    },
    { weight: 3, arbitrary: step('move-todo', { id: todoId, parentId: fc.option(todoId) }) },
    step('move-todo', { id: todoId, listId: fc.constantFrom(...LISTS) }),
    step('rename-todo', { id: todoId, title: word }),
    ...['tag-todo', 'untag-todo'].map((name) =>
      step(name, { id: todoId, tags: word.map((tag) => [tag]) }),
    ),
    ...['tick-off-todo', 'reopen-todo', 'discard-todo', 'restore-todo'].map((name) =>
      step(name, { id: todoId }),
    ),
    step('undo', {}),
  ),
  { minLength: 15, maxLength: 40 },
);

/** Todos by id. `done` and `gone` hold the number of the step that set them, or 0. */
class Model {
  todos = {};
  earlier = [];
  time = 0;

  /** False if the command should be refused. */
  run({ name, body }) {
    if (name === 'undo')
      return this.earlier.length > 0 && Boolean((this.todos = JSON.parse(this.earlier.pop())));
    const before = JSON.stringify(this.todos);
    if (this.change(name, body, ++this.time) === false) return false;
    if (JSON.stringify(this.todos) !== before) this.earlier.push(before);
    return true;
  }

  above(todo) {
    return todo.parentId
      ? [this.todos[todo.parentId], ...this.above(this.todos[todo.parentId])]
      : [];
  }

  change(name, { id, title, listId, parentId, tags }, time) {
    const todo = this.todos[id];
    if (name === 'note-todo')
      return (
        !todo &&
        (this.todos[id] = { id, title, listId, parentId: null, tags: [], done: 0, gone: 0 })
      );
    if (!todo || (todo.gone && name !== 'restore-todo')) return false;
    const family = Object.values(this.todos).filter(
      (other) => other === todo || this.above(other).includes(todo),
    );
    const set = (todos, fields) => todos.forEach((other) => Object.assign(other, fields));
    const clear = (mark) =>
      todo[mark] &&
      set([...family.filter((other) => other[mark] === todo[mark]), ...this.above(todo)], {
        [mark]: 0,
      });
    if (name === 'rename-todo') todo.title = title;
    if (name === 'tag-todo') todo.tags = [...new Set([...todo.tags, ...tags])];
    if (name === 'untag-todo') todo.tags = todo.tags.filter((tag) => !tags.includes(tag));
    if (name === 'tick-off-todo')
      return (
        !todo.done &&
        set(
          family.filter(({ done, gone }) => !done && !gone),
          { done: time },
        )
      );
    if (name === 'discard-todo')
      set(
        family.filter(({ gone }) => !gone),
        { gone: time },
      );
    if (name === 'reopen-todo') clear('done');
    if (name === 'restore-todo') clear('gone');
    if (name === 'move-todo') {
      const parent = this.todos[parentId];
      if (parentId && (!parent || parent.gone || family.includes(parent))) return false;
      const isNewParent = parentId && parentId !== todo.parentId;
      if (parentId !== undefined || listId !== todo.listId) todo.parentId = parentId ?? null;
      set(family, { listId: parent?.listId ?? listId ?? todo.listId });
      if (isNewParent && !todo.done) set(this.above(todo), { done: 0 });
    }
  }
}

const byId = (todos) => Object.fromEntries(todos.map((todo) => [todo.id, todo]));

test('any commands agree with the model, fold from the log, and can all be undone', async () => {
  const { addUser, store } = await appUnderTest();
  let runs = 0;
  await fc.assert(
    fc.asyncProperty(steps, async (history) => {
      // A new person for each run, so that one store serves them all. List ids are not per person.
      const { command, query, createList } = await addUser(`run${++runs}@example.org`);
      const lists = { [LISTS[0]]: await createList('One'), [LISTS[1]]: await createList('Two') };
      const stored = async () =>
        (await query('todos', { filter: 'is:discarded or not is:discarded' })).todos;
      const model = new Model();
      for (const { name, body } of history) {
        if (name === 'undo' && model.earlier.length === 0) continue;
        const real = { ...body, ...(body.listId && { listId: lists[body.listId] }) };
        const isAccepted = await command(name, real).then(
          () => true,
          (error) => (error.status < 500 ? false : Promise.reject(error)),
        );
        expect(isAccepted, JSON.stringify({ name, body })).toBe(model.run({ name, body: real }));
      }

      const todos = await stored();
      expect(Object.keys(byId(todos)).sort()).toEqual(Object.keys(model.todos).sort());
      for (const { done, gone, ...fields } of Object.values(model.todos)) {
        expect(byId(todos)[fields.id]).toMatchObject({
          ...fields,
          completed: done > 0,
          discardedAt: gone ? expect.any(String) : null,
        });
      }

      const folded = [];
      for (const listId of Object.values(lists)) {
        const state = {};
        for (const entry of (await store.entries(listId, 0, 1000)).filter(({ todoId }) => todoId)) {
          state[entry.todoId] = todoAfter(state[entry.todoId] ?? null, entry);
        }
        folded.push(
          ...Object.values(state)
            .filter(({ gone }) => !gone)
            .map(({ todo: { extras, ...view } }) => view),
        );
      }
      expect(byId(folded)).toEqual(byId(todos));

      for (let count = model.earlier.length + 2; count > 0; count--) await command('undo');
      expect([await stored(), (await query('lists')).length, await query('next-undo')]).toEqual([
        [],
        1,
        null,
      ]);
    }),
    { seed: 2031, numRuns: 30 },
  );
});
