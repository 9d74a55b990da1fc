// Routes for which a token in the address is all the authority: a feed, and Done and Snooze.
import type { FastifyReply, FastifyRequest } from 'fastify';
import * as z from 'zod/mini';
import * as field from '../../domain/catalogue/fields.ts';
import { validate } from '../../domain/catalogue/validate.ts';
import { TickoffError } from '../../domain/errors.ts';
import { LIMITS } from '../../domain/limits.ts';
import { BUTTON_PATH, FEED_PATH } from '../../notify/paths.ts';
import { streamOf } from '../http/streams.ts';
import type { Services } from '../options.ts';
import { queryOf, type Route } from '../route.ts';

const query = z.lazy(() => z.object({ token: field.text(LIMITS.address) }));
const QUESTIONS = {
  done: ['Tick this todo off?', 'Done'],
  snooze: ['Be reminded again in an hour?', 'Snooze'],
};

function tokenOf(request: FastifyRequest): string {
  return validate(query, queryOf(request), 'query').token;
}

/** It shows no todo's text: a mail scanner fetches these links too. `words` are our own. */
function page(reply: FastifyReply, words: string, button?: string): string {
  void reply.type('text/html; charset=utf-8').headers({
    'content-security-policy':
      "default-src 'none'; style-src 'unsafe-inline'; form-action 'self'; frame-ancestors 'none'",
    // ntfy's web app presses the button from its own origin.
    'access-control-allow-origin': '*',
  });
  return `<!doctype html><html lang="en"><meta charset="utf-8"><title>Tickoff</title>
<meta name="viewport" content="width=device-width"><meta name="color-scheme" content="light dark">
<style>main{margin:25vh 24px;font:1.1rem system-ui;text-align:center}h1{font-size:1.3rem}
button{padding:12px 40px;border:0;border-radius:10px;background:#3d5be0;color:#fff;font:inherit}</style>
<main><h1>${words}</h1>${button ? `<form method="post"><button>${button}</button></form>` : ''}
<p><a href="../">Open Tickoff</a></p></main></html>`;
}

export function secretLinkRoutes({ app, notify }: Services): Route[] {
  const shared = {
    group: 'Channels, webhooks and feeds',
    access: 'public',
    status: 200,
    query,
  } as const;
  const onButton = async (request: FastifyRequest, reply: FastifyReply): Promise<string> => {
    const { buttonOf } = await import('../../notify/channels/buttons.ts');
    const button = await buttonOf(app, tokenOf(request)).catch((error: unknown) => {
      const isPerson = request.headers.accept?.includes('text/html');
      if (isPerson && error instanceof TickoffError && error.code === 'forbidden') return null;
      throw error;
    });
    if (button === null) return page(reply.code(403), 'This link is wrong or has expired.');
    if (request.method === 'POST') return page(reply, await button.run());
    const [question = '', label] = QUESTIONS[button.action];
    return page(reply, question, label);
  };
  // Anonymous, because they come from other sites' pages, and no cookie is ever looked at.
  const button = {
    ...shared,
    anonymous: true,
    path: BUTTON_PATH,
    reply: 'text/html',
    handle: onButton,
  };
  return [
    {
      ...button,
      method: 'GET',
      name: 'reminder-action-page',
      summary: "A page that offers a reminder's Done or Snooze. Fetching it changes nothing.",
    },
    {
      ...button,
      method: 'POST',
      name: 'reminder-action',
      summary: "Do what the token of a reminder's Done or Snooze stands for, once.",
      upload: { mediaType: 'application/x-www-form-urlencoded', limit: 1024 },
    },
    {
      ...shared,
      method: 'GET',
      path: FEED_PATH,
      name: 'feed',
      summary: "A feed's todos as calendar events.",
      reply: 'text/calendar',
      async handle(request, reply) {
        const { openFeed } = await import('../../notify/feeds.ts');
        const { writeFeed } = await import('../../formats/feed.ts');
        const { view, filter, todos } = await openFeed(app, tokenOf(request));
        const text = await streamOf(writeFeed(todos, filter, view.clock, notify.context.url));
        void reply.type('text/calendar; charset=utf-8');
        return text;
      },
    },
  ];
}
