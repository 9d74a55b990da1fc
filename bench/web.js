// The web app in Chromium: with 10,000 pending todos, from a click to the frame that shows its effect,
// and a first visit to a large account beside one to a small account.
/* global document, requestAnimationFrame, window */
import { execFileSync } from 'node:child_process';
import { randomUUID } from 'node:crypto';
import { gzipSync } from 'node:zlib';
import { chromium } from '@playwright/test';
import { TickoffClient } from '../dist/client.js';
import { inTurns, median } from './support/figures.js';
import { requireProgram, scratchFolder, startTickoff } from './support/processes.js';

const TODOS = 10_000;
const AT_ONCE = 1000;
const ROUNDS = 15;
const VISITS = 7;
const DAY_MS = 86_400_000;
const PAGE = { viewport: { width: 1440, height: 900 }, timezoneId: 'Europe/Berlin' };
const VIEWS = ['Today', 'Upcoming', 'List 1', 'Inbox'];

/** Half are in the Inbox. Two in three have a date within a year, and a fifth of those a time. */
function todoAt(index, listIds) {
  const due = new Date(Date.now() + (((index * 7) % 365) - 10) * DAY_MS).toISOString();
  return {
    title: `Follow up on request number ${index}`,
    listId: index % 2 === 0 ? undefined : listIds[(index >> 1) % listIds.length],
    dueDate: index % 3 === 0 ? null : index % 5 === 0 ? due : due.slice(0, 10),
    priority: ['none', 'none', 'low', 'none', 'medium', 'none', 'high'][index % 7],
    tags: index % 4 === 0 ? [`topic-${index % 13}`] : [],
  };
}

/** Of `count` todos, those for which `isCompleted` holds are done. */
async function fill(client, count, isCompleted = () => false) {
  const listIds = Array.from({ length: 10 }, () => randomUUID());
  for (const [index, id] of listIds.entries()) {
    await client.command('create-list', { id, name: `List ${index}` });
  }
  for (let start = 0; start < count; start += AT_ONCE) {
    const commands = Array.from({ length: Math.min(AT_ONCE, count - start) }, (_, index) => ({
      name: 'note-todo',
      body: { ...todoAt(start + index, listIds), completed: isCompleted(start + index) },
    }));
    await client.command('run-commands', { commands });
  }
}

/** Runs in the page. A message posted from a frame's callback arrives once that frame is painted. */
async function timeClick(element, watched) {
  const shown = () => document.querySelector(watched)?.textContent;
  const before = shown();
  const start = performance.now();
  element.click();
  do await new Promise(requestAnimationFrame);
  while (shown() === before || !document.querySelector('.line'));
  await new Promise((resolve) => {
    const { port1, port2 } = new MessageChannel();
    port1.onmessage = resolve;
    port2.postMessage(null);
  });
  return performance.now() - start;
}

async function measure(page, url) {
  const synced = () => page.getByRole('button', { name: 'Synced' }).waitFor();
  const scripts = [];
  page.on(
    'request',
    (request) => request.resourceType() === 'script' && scripts.push(request.url()),
  );
  await page.goto(`${url}/#/inbox`);
  await synced();
  const bodies = await Promise.all(scripts.map(async (script) => (await fetch(script)).text()));
  const bytes = bodies.reduce((sum, body) => sum + gzipSync(body, { level: 9 }).length, 0);

  const ticks = [];
  const switches = new Map(VIEWS.map((view) => [view, []]));
  for (let round = 0; round < ROUNDS; round++) {
    for (const view of VIEWS) {
      const link = page.locator('.side-item', { hasText: view });
      switches.get(view).push(await link.evaluate(timeClick, 'h1'));
      ticks.push(await page.locator('.tick').first().evaluate(timeClick, '.line-title'));
      await synced();
    }
  }
  const painted = (name, latencies) => ({
    name: `Web, 10,000 todos: ${name}`,
    ours: median(latencies),
    unit: 'ms',
    atMost: 50,
    latencies,
  });
  return [
    painted('tick off', ticks),
    ...[...switches].map(([view, latencies]) => painted(`switch to ${view}`, latencies)),
    {
      name: 'Web, 10,000 todos: rows drawn',
      ours: await page.getByRole('row').count(),
      unit: 'rows',
      atMost: 100,
    },
    {
      name: 'Web: JavaScript of the first load, gzipped',
      ours: bytes / 1000,
      unit: 'KB',
      atMost: 230,
    },
  ];
}

/** Runs in the page before its own scripts. Notes when the first of Today's todos has been painted. */
function timeFirstTodo() {
  window.timing = (async () => {
    do await new Promise(requestAnimationFrame);
    while (!document.querySelector('.line'));
    await new Promise((resolve) => {
      const { port1, port2 } = new MessageChannel();
      port1.onmessage = resolve;
      port2.postMessage(null);
    });
    return performance.now();
  })();
}

/** From the start of the navigation, in a browser profile that has nothing stored. */
async function firstVisit(browser, url) {
  const page = await browser.newPage(PAGE);
  await page.addInitScript(timeFirstTodo);
  await page.goto(url);
  const today = await page.evaluate(() => window.timing);
  await page.getByRole('button', { name: 'Synced' }).waitFor({ timeout: 120_000 });
  const all = await page.evaluate(() => performance.now());
  await page.close();
  return { today, all };
}

async function measureFirstVisits(browser, largeUrl, smallUrl) {
  const [large, small] = await inTurns(
    VISITS,
    [largeUrl, smallUrl].map((url) => () => firstVisit(browser, url)),
  );
  const name = 'Web, first visit with 20,000 todos';
  const latencies = large.map(({ today }) => today);
  return [
    {
      name: `${name}: Today shows`,
      ours: median(latencies),
      unit: 'ms',
      peer: ['200 todos', median(small.map(({ today }) => today))],
      atMost: 1.5,
      latencies,
    },
    { name: `${name}: all are stored`, ours: median(large.map(({ all }) => all)), unit: 'ms' },
  ];
}

export default async function web() {
  // Each of the three servers asks to be cleaned up at exit.
  process.setMaxListeners(Math.max(20, process.getMaxListeners()));
  requireProgram('chromium', 'chromium');
  const executablePath = execFileSync('sh', ['-c', 'command -v chromium']).toString().trim();
  const browser = await chromium.launch({ executablePath, args: ['--disable-gpu'] });
  const servers = [];
  async function serve(count, isCompleted) {
    const server = await startTickoff(scratchFolder());
    servers.push(server);
    await fill(new TickoffClient({ url: server.url }), count, isCompleted);
    return server.url;
  }
  try {
    const page = await browser.newPage(PAGE);
    const actions = await measure(page, await serve(TODOS));
    await page.close();
    const large = await serve(20_000, (index) => index < 15_000);
    return [...actions, ...(await measureFirstVisits(browser, large, await serve(200)))];
  } finally {
    await browser.close();
    for (const server of servers) await server.stop();
  }
}
