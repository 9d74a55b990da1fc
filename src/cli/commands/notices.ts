import { relativeWhen } from '../../domain/dates/describe.ts';
import type { Context } from '../context.ts';
import { paint, say } from '../output/terminal.ts';
import { shortId } from '../output/todos.ts';

/** They are marked after printing: a call that fails shows the same again. */
export async function showNotices(
  context: Context,
  { all, keep }: { all?: boolean; keep?: boolean },
): Promise<void> {
  const { api, clock } = context;
  const { notices, unread } = await api.query('notices');
  const shown = notices.filter(({ isRead }) => all === true || !isRead);
  const ifNone =
    notices.length > 0 ? 'Nothing new. --all shows what you have read.' : 'No notices.';
  await context.showAll(shown, ifNone, () =>
    // Lines are left whole for the terminal to wrap, and the newest is nearest to the prompt.
    Promise.resolve(
      shown
        .toReversed()
        .flatMap(({ at, headline, subject, text, todoId, isRead }) => [
          `${paint(headline, isRead ? undefined : 'bold')}  ${paint(relativeWhen(at, clock), 'dim')}`,
          `  ${todoId === null ? '' : `${paint(shortId(todoId), 'dim')}  `}${paint(subject)}`,
          ...(text === null ? [] : [`  ${paint('>', 'dim')} ${paint(text)}`]),
        ]),
    ),
  );
  if (unread > shown.length && !context.wantsJson)
    say(`${unread - shown.length} older ones are not shown.`);
  if (unread > 0 && !keep) await api.command('read-notices', { until: notices[0]?.at });
}
