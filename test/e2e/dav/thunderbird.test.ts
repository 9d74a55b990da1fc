import { expect, test } from 'vitest';
import { task } from '../../dav/support.ts';
import { startThunderbird } from './clients/thunderbird.ts';
import { eventually, seenBy, serverWithClient } from './support.ts';

test(
  'Thunderbird and Tickoff agree on a repeat, whichever side changes it',
  { timeout: 400_000 },
  async () => {
    const setting = await serverWithClient();
    const { user, titled } = setting;
    // It starts on a Wednesday, and is due every Friday.
    const id = await user.note('Report', {
      startDate: '2031-01-01',
      dueDate: '2031-01-03',
      repeat: { rule: 'FREQ=WEEKLY;BYDAY=FR' },
    });
    await user.note('Rent', {
      dueDate: '2031-03-30',
      repeat: { rule: 'FREQ=MONTHLY;BYMONTHDAY=28,29,30;BYSETPOS=-1' },
    });
    const thunderbird = await startThunderbird(setting);
    const shows = (...days) =>
      seenBy(thunderbird, 'Report').toMatchObject({ due: days.map((day) => `2031${day}`) });
    const title = 'Report';
    await shows('0103', '0110', '0117');
    await seenBy(thunderbird, 'Rent').toMatchObject({ due: ['20310330', '20310430', '20310530'] });

    await thunderbird('tick', { title });
    await eventually(() => user.todo(id)).toMatchObject({
      startDate: '2031-01-08',
      dueDate: '2031-01-10',
    });
    await user.command('tick-off-todo', { id });
    await shows('0117', '0124', '0131');
    expect(await user.query('completions')).toHaveLength(2);

    await thunderbird('deleteOccurrence', { title, index: 1 });
    await eventually(() => user.todo(id)).toMatchObject({ series: { excluded: ['2031-01-24'] } });
    await user.command('skip-todo', { id });
    await shows('0131', '0207', '0214');

    await user.command('reschedule-todo', { id, dueDay: '2031-02-02', scope: 'occurrence' });
    await shows('0202', '0207', '0214');
    await thunderbird('tick', { title });
    await eventually(() => user.todo(id)).toMatchObject({ dueDate: '2031-02-07' });
    await shows('0207', '0214', '0221');
    await thunderbird('postpone', { title, days: 3 });
    await eventually(() => user.todo(id)).toMatchObject({ dueDate: '2031-02-10' });
    await user.command('tick-off-todo', { id });
    await shows('0214', '0221', '0228');

    await thunderbird('add', { text: task('milk', 'SUMMARY:Milk') });
    await thunderbird('describe', { title: 'Milk', description: 'Oat' });
    await eventually(() => titled('Milk')).toMatchObject({ description: 'Oat' });

    // It has not seen the renaming, so it is asked whose change holds.
    await user.command('rename-todo', { id: (await titled('Milk')).id, title: 'Cream' });
    await thunderbird('describe', { title: 'Milk', description: 'Soy' });
    await eventually(() => thunderbird('conflicts')).toBe(1);
    await seenBy(thunderbird, 'Cream').toMatchObject({ description: 'Oat' });
  },
);

test(
  'Thunderbird rings for a todo made in Tickoff, and not for a time that had passed',
  { timeout: 400_000 },
  async () => {
    const setting = await serverWithClient();
    const { user, titled } = setting;
    const thunderbird = await startThunderbird(setting);
    await thunderbird('rung');
    const inSeconds = (seconds) => new Date(Date.now() + seconds * 1000).toISOString();
    await user.note('Past', { dueDate: inSeconds(-60) });
    await user.note('Past repeat', { dueDate: inSeconds(-60), repeat: { rule: 'FREQ=WEEKLY' } });
    await user.note('Past own', { dueDate: inSeconds(-60), reminders: [{ minutesBefore: 5 }] });
    await user.note('Usual', { dueDate: inSeconds(10) });
    await user.note('Own', { dueDate: inSeconds(3610), reminders: [{ minutesBefore: 60 }] });
    await seenBy(thunderbird, 'Own').not.toBeNull();
    await eventually(async () => (await thunderbird('rung')).sort()).toEqual(['Own', 'Usual']);

    const { updatedAt } = await titled('Usual');
    await thunderbird('dismissAlarm', { title: 'Usual' });
    await eventually(async () => (await titled('Usual')).updatedAt).not.toBe(updatedAt);
    expect((await titled('Usual')).reminders).toBeNull();
  },
);
