import type { QueryReply } from '../../domain/catalogue/queries.ts';
import { TickoffError } from '../../domain/errors.ts';
import { describeCommand } from '../../domain/history.ts';
import type { Context } from '../context.ts';
import { Failure } from '../failure.ts';
import { progressLine } from '../output/progress.ts';
import { paint } from '../output/terminal.ts';

const MANY_CHANGES = 1000;
const LONGEST_WAIT_MS = 3_600_000;
const LOOK_EVERY_MS = 1000;

/** A large import is undone part by part, and `next-undo` says how much of it is left. */
async function undoWithProgress(
  { api }: Context,
  { commandNumber, command, changes: total }: NonNullable<QueryReply<'next-undo'>>,
): Promise<void> {
  const progress = progressLine('Undoing');
  let [done, isOver, looking] = [0, false, Promise.resolve()];
  const look = async (): Promise<void> => {
    const left = isOver ? null : await api.query('next-undo').catch(() => null);
    if (isOver || left?.command !== command) return;
    done = Math.max(done, total - left.changes);
    progress.show({ done, total });
  };
  const timer = setInterval(() => void (looking = looking.then(look)), LOOK_EVERY_MS);
  try {
    await api.command('undo', { commandNumber }, { timeoutMs: LONGEST_WAIT_MS });
  } finally {
    isOver = true;
    clearInterval(timer);
    await looking;
    progress.clear();
  }
}

export async function undo(
  context: Context,
  { skip, dryRun }: { skip?: boolean; dryRun?: boolean },
): Promise<void> {
  const last = await context.api.query('next-undo');
  if (last === null) throw new Failure('There is nothing to undo.');
  try {
    if (!dryRun && !skip && last.changes > MANY_CHANGES) await undoWithProgress(context, last);
    else if (!dryRun)
      await context.api.command('undo', { commandNumber: last.commandNumber, skip });
  } catch (error) {
    if (!(error instanceof TickoffError) || !['undo_conflict', 'forbidden'].includes(error.code))
      throw error;
    throw new Failure(`${error.message}.`, [
      '"todo undo --skip" leaves that command as it is, so that you can go further back.',
    ]);
  }
  const verb = dryRun ? 'Would undo:' : skip ? 'Skipped:' : 'Undid:';
  const subject = last.subject === null ? '' : ` "${last.subject}"`;
  const extent = last.changes > 1 ? ` (${last.changes} changes)` : '';
  await context.show(
    last,
    () => `${paint(verb, 'green')} ${paint(describeCommand(last.command) + subject + extent)}`,
  );
}
