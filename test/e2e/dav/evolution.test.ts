import { expect, test } from 'vitest';
import { startEvolution } from './clients/evolution.ts';
import { eventually, seenBy, serverWithClient } from './support.ts';

test(
  'evolution-data-server and Tickoff agree on a repeat, and both sides of a conflict hold',
  { timeout: 300_000 },
  async () => {
    const setting = await serverWithClient();
    const { user, titled } = setting;
    // It starts on a Wednesday, and is due every Friday.
    const id = await user.note('Report', {
      startDate: '2031-01-01',
      dueDate: '2031-01-03',
      repeat: { rule: 'FREQ=WEEKLY;BYDAY=FR;COUNT=9' },
    });
    const evolution = await startEvolution(setting);
    const title = 'Report';
    await seenBy(evolution, title).toMatchObject({ due: '20310103' });

    await evolution('tick', { title });
    await eventually(() => user.todo(id)).toMatchObject({
      dueDate: '2031-01-10',
      repeat: { rule: 'FREQ=WEEKLY;BYDAY=FR;COUNT=8' },
    });
    await user.command('tick-off-todo', { id });
    await seenBy(evolution, title).toMatchObject({ due: '20310117' });
    expect(await user.query('completions')).toHaveLength(2);

    await evolution('deleteOccurrence', { title, start: '20310122' });
    await eventually(() => user.todo(id)).toMatchObject({ series: { excluded: ['2031-01-24'] } });
    await user.command('skip-todo', { id });
    await seenBy(evolution, title).toMatchObject({ due: '20310131' });

    // It adds a note to a copy that is out of date in three ways.
    const listId = await user.createList('Work');
    await user.command('edit-todo', { id, title: 'Summary', completed: true, listId });
    await evolution('describe', { title, description: 'With charts' });
    await eventually(
      async () => (await user.query('todos', { status: 'all' })).todos,
    ).toMatchObject([
      { listId, title: 'Summary', dueDate: '2031-02-07', description: 'With charts' },
    ]);

    await evolution('add', { text: 'BEGIN:VTODO\r\nUID:milk\r\nSUMMARY:Milk\r\nEND:VTODO\r\n' });
    await user.command('rename-todo', { id: (await titled('Milk')).id, title: 'Cream' });
    await evolution('describe', { title: 'Milk', description: 'Oat' });
    await seenBy(evolution, 'Cream').toMatchObject({ description: 'Oat' });
  },
);
