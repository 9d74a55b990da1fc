// Done and Snooze. Whoever reads a message can press them, so each has a token that does that one
// thing to that one todo, once. Nothing is stored: the channel's secret signs it, and removing the
// channel ends it.
import { createHmac, timingSafeEqual } from 'node:crypto';
import type { App } from '../../app/app.ts';
import { presentTodos } from '../../app/store.ts';
import { DAY_MS } from '../../domain/dates/when.ts';
import { TickoffError } from '../../domain/errors.ts';
import { mainDate } from '../../domain/main-date.ts';
import { SNOOZE_MINUTES } from '../../domain/rules/reminders.ts';
import { statusOf, type Todo } from '../../domain/todo.ts';
import { destinationsIn, type Destination } from '../destinations.ts';
import { callerFor } from '../owner.ts';
import { BUTTON_PATH } from '../paths.ts';

const TOKEN_LIFE_MS = 7 * DAY_MS;

export const BUTTON_LABELS = { done: 'Done', snooze: 'Snooze' };
export type ButtonName = keyof typeof BUTTON_LABELS;

export interface Button {
  action: ButtonName;
  label: string;
  /** From the server's root. */
  path: string;
}

type Claims = [
  channelId: string,
  action: ButtonName,
  listId: string,
  todoId: string,
  occurrence: string,
  expires: string,
];

function signatureOf(claims: string, { data }: Destination): string {
  return createHmac('sha256', data.secret).update(claims).digest('base64url').slice(0, 24);
}

export function buttonsFor(
  channel: Destination,
  todo: Todo,
  actions: readonly ButtonName[],
  now: number,
): Button[] {
  return actions.map((action) => {
    const expires = String(now + TOKEN_LIFE_MS);
    const claims: Claims = [
      channel.id,
      action,
      todo.listId,
      todo.id,
      mainDate(todo) ?? '',
      expires,
    ];
    const text = Buffer.from(claims.join(' ')).toString('base64url');
    const path = `${BUTTON_PATH}?token=${text}.${signatureOf(text, channel)}`;
    return { action, label: BUTTON_LABELS[action], path };
  });
}

export interface PressedButton {
  action: ButtonName;
  /** Says what came of it. */
  run(): Promise<string>;
}

/** Reading a token changes nothing. */
export async function buttonOf(app: App, token: string): Promise<PressedButton> {
  const [text = '', signature = ''] = token.split('.');
  const claims = Buffer.from(text, 'base64url').toString().split(' ') as Claims;
  const [channelId, action, listId, id, occurrence, expires] = claims;
  const isWellFormed = /^[\w-]{24}$/.test(signature) && /^[\da-f-]{36}$/.test(channelId);
  const channel = isWellFormed ? await destinationsIn(app.store.records).get(channelId) : null;
  const isSigned =
    channel !== null &&
    timingSafeEqual(Buffer.from(signature), Buffer.from(signatureOf(text, channel)));
  const caller = isSigned && Number(expires) > app.now() ? await callerFor(app, channel) : null;
  if (caller === null) throw new TickoffError('forbidden', 'This link is wrong or has expired');

  const run = async (): Promise<string> => {
    const key = `reminder ${signature}`;
    if ((await app.store.receiptsByKey(caller.userId, [key])).length > 0)
      return 'This link has been used already.';
    const listIds = (await app.view(caller)).listIds.filter((own) => own === listId);
    const [todo] = presentTodos(await app.store.todosById(listIds, [id]));
    if (todo === undefined || statusOf(todo) !== 'pending')
      return 'The todo is no longer pending. Nothing was changed.';
    if ((mainDate(todo) ?? '') !== occurrence)
      return 'The todo has another date by now. Nothing was changed.';
    const options = { idempotencyKey: key };
    if (action === 'done') {
      await app.command(
        caller,
        'tick-off-todo',
        { id, listId, occurrence: mainDate(todo) },
        options,
      );
      return 'Ticked off.';
    }
    await app.command(caller, 'snooze-todo', { id }, options);
    return `You will be reminded again in ${SNOOZE_MINUTES} minutes.`;
  };
  return { action, run };
}
