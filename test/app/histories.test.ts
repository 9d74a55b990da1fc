// Random histories, against a model that is too simple to share a mistake with the real thing.
import fc from 'fast-check';
import { expect, test } from 'vitest';
import { LOCAL_CALLER } from '../../src/app/caller.ts';
import { attachFile } from '../../src/app/files/attach.ts';
import { todoAfter } from '../../src/domain/kinds/todo.ts';
import { appUnderTest } from '../support/app-under-test.ts';

const uuid = (kind, index) => `0000000${kind}-0000-4000-8000-00000000000${index}`;
const todoId = fc.nat(4).map((index) => uuid(1, index));
const LISTS = [uuid(2, 0), uuid(2, 1)];
const sectionId = fc.nat(2).map((index) => uuid(3, index));
const commentId = fc.nat(1).map((index) => uuid(4, index));
const ME = 'me@example.org';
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
    step('assign-todo', { id: todoId, email: fc.constantFrom(ME, 'stranger@example.org', null) }),
    { weight: 2, arbitrary: step('block-todo', { id: todoId, by: todoId }) },
    step('unblock-todo', { id: todoId, by: todoId }),
    step('comment-on-todo', { id: todoId, commentId, text: word }),
    step('edit-comment', { id: commentId, text: word }),
    step('discard-comment', { id: commentId }),
    {
      weight: 2,
      arbitrary: step('create-section', {
        id: sectionId,
        listId: fc.constantFrom(...LISTS),
        name: word,
      }),
    },
    step('rename-section', { id: sectionId, name: word }),
    step('reorder-section', { id: sectionId, before: sectionId }),
    step('discard-section', { id: sectionId }),
    { weight: 2, arbitrary: step('move-todo', { id: todoId, sectionId }) },
    step('attach-file', { id: todoId, fileName: word }),
    step('discard-attachment', { id: todoId }),
    step('undo', {}),
  ),
  { minLength: 60, maxLength: 90 },
);

/** Todos by id. `done` and `gone` hold the number of the step that set them, or 0. */
class Model {
  constructor(me) {
    this.me = me;
  }

  todos = {};
  /** Both in order. */
  sections = [];
  comments = [];
  earlier = [];
  time = 0;

  /** False if the command should be refused. */
  run({ name, body }) {
    if (name === 'undo')
      return (
        this.earlier.length > 0 && Boolean(Object.assign(this, JSON.parse(this.earlier.pop())))
      );
    const state = () =>
      JSON.stringify({ todos: this.todos, sections: this.sections, comments: this.comments });
    const before = state();
    const change = /-section$/.test(name)
      ? this.changeSection
      : /-comment$/.test(name)
        ? this.changeComment
        : this.change;
    if (change.call(this, name, body, ++this.time) === false) return false;
    if (state() !== before) this.earlier.push(before);
    return true;
  }

  above(todo) {
    return todo.parentId
      ? [this.todos[todo.parentId], ...this.above(this.todos[todo.parentId])]
      : [];
  }

  waitsFor(id, other) {
    return id === other || this.todos[id].blockedBy.some((by) => this.waitsFor(by, other));
  }

  changeSection(command, { id, listId, name, before }, time) {
    const [section, anchor] = [id, before].map((wanted) =>
      this.sections.find((each) => each.id === wanted),
    );
    if (command === 'create-section') return !section && this.sections.push({ id, listId, name });
    if (!section) return false;
    const others = this.sections.filter((other) => other !== section);
    if (command === 'rename-section') section.name = name;
    if (command === 'reorder-section' && anchor !== section) {
      if (anchor?.listId !== section.listId) return false;
      this.sections = others.toSpliced(others.indexOf(anchor), 0, { ...section, time });
    }
    if (command === 'discard-section') {
      this.sections = others;
      for (const todo of Object.values(this.todos))
        if (todo.sectionId === id) todo.sectionId = null;
    }
  }

  changeComment(command, { id, text }) {
    const comment = this.comments.find((each) => each.id === id);
    if (!comment) return false;
    if (command === 'edit-comment') comment.text = text;
    else this.comments = this.comments.filter((other) => other !== comment);
  }

  change(name, { id, title, listId, parentId, tags, ...body }, time) {
    const todo = this.todos[id];
    if (name === 'note-todo')
      return (
        !todo &&
        (this.todos[id] = {
          id,
          title,
          listId,
          parentId: null,
          tags: [],
          assigneeId: null,
          sectionId: null,
          blockedBy: [],
          files: [],
          done: 0,
          gone: 0,
        })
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
    if (name === 'assign-todo') {
      if (body.email !== null && body.email !== this.me.email) return false;
      todo.assigneeId = body.email && this.me.id;
    }
    if (name === 'block-todo' && !todo.blockedBy.includes(body.by))
      return (
        this.todos[body.by]?.gone === 0 &&
        !this.waitsFor(body.by, id) &&
        todo.blockedBy.push(body.by)
      );
    if (name === 'unblock-todo') todo.blockedBy = todo.blockedBy.filter((by) => by !== body.by);
    // By its time, since a file that is attached again is another file.
    if (name === 'attach-file') todo.files.push({ fileName: body.fileName, time });
    if (name === 'discard-attachment') return todo.files.shift() !== undefined;
    if (name === 'comment-on-todo') {
      const twin = this.comments.find((comment) => comment.id === body.commentId);
      return !twin && this.comments.push({ id: body.commentId, todoId: id, text: body.text });
    }
    if (body.sectionId) {
      const isHere = this.sections.some(
        (each) => each.id === body.sectionId && each.listId === todo.listId,
      );
      return isHere && (todo.sectionId = body.sectionId);
    }
    if (name === 'move-todo') {
      const parent = this.todos[parentId];
      if (parentId && (!parent || parent.gone || family.includes(parent))) return false;
      const isNewParent = parentId && parentId !== todo.parentId;
      if (parentId !== undefined || listId !== todo.listId) todo.parentId = parentId ?? null;
      const destination = parent?.listId ?? listId ?? todo.listId;
      if (destination !== todo.listId) set(family, { listId: destination, sectionId: null });
      if (isNewParent && !todo.done) set(this.above(todo), { done: 0 });
    }
  }
}

const byId = (todos) => Object.fromEntries(todos.map((todo) => [todo.id, todo]));

test('any commands agree with the model, fold from the log, and can all be undone', async () => {
  const { app, addUser, store } = await appUnderTest();
  let runs = 0;
  const effective = new Set();
  await fc.assert(
    fc.asyncProperty(steps, async (history) => {
      // A new person for each run, so that one store serves them all. List ids are not per person.
      const me = await addUser(`run${++runs}@example.org`);
      const { command, query, createList } = me;
      const lists = { [LISTS[0]]: await createList('One'), [LISTS[1]]: await createList('Two') };
      const stored = async () =>
        (await query('todos', { filter: 'is:discarded or not is:discarded' })).todos;
      const model = new Model(me);
      /** A file holds its name, and the oldest is the one that is discarded. */
      async function send(name, body) {
        const { id: todoId, fileName } = body;
        const caller = { ...LOCAL_CALLER, userId: me.id };
        if (name === 'attach-file')
          return attachFile(app, caller, { todoId, fileName, bytes: [Buffer.from(fileName)] });
        if (name !== 'discard-attachment') return command(name, body);
        const [oldest] = await query('attachments', { todoId });
        return command(name, { ...body, attachmentId: oldest?.id ?? todoId });
      }
      for (const { name, body } of history) {
        if (name === 'undo' && model.earlier.length === 0) continue;
        const real = {
          ...body,
          ...(body.email === ME && { email: me.email }),
          ...(body.listId && { listId: lists[body.listId] }),
        };
        const isAccepted = await send(name, real).then(
          () => true,
          (error) => (error.status < 500 ? false : Promise.reject(error)),
        );
        expect(isAccepted, JSON.stringify({ name, body })).toBe(model.run({ name, body: real }));
        if (isAccepted) effective.add(name);
      }

      const todos = await stored();
      expect(Object.keys(byId(todos)).sort()).toEqual(Object.keys(model.todos).sort());
      for (const { done, gone, files, ...fields } of Object.values(model.todos)) {
        expect(byId(todos)[fields.id]).toMatchObject({
          ...fields,
          completed: done > 0,
          discardedAt: gone ? expect.any(String) : null,
        });
        expect(await query('attachments', { todoId: fields.id })).toMatchObject(
          files.map(({ fileName }) => ({ fileName, size: 1 })),
        );
      }

      for (const listId of Object.values(lists)) {
        const sections = model.sections
          .filter((each) => each.listId === listId)
          .map(({ id, name }) => ({ id, name }));
        expect(await query('sections', { list: listId })).toMatchObject(sections);
      }
      for (const { id: todoId } of todos)
        expect((await query('comments', { todoId })).comments).toMatchObject(
          model.comments.filter((each) => each.todoId === todoId),
        );
      const isPending = ({ done, gone }) => !done && !gone;
      const blocked = Object.values(model.todos).filter(
        (todo) => isPending(todo) && todo.blockedBy.some((by) => isPending(model.todos[by])),
      );
      expect(Object.keys(byId((await query('todos', { filter: 'is:blocked' })).todos))).toEqual(
        blocked.map(({ id }) => id),
      );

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
    { seed: 2031, numRuns: 20 },
  );
  expect(
    [...effective].filter((name) => /assign|attach|block|comment|section/.test(name)),
  ).toHaveLength(12);
});
