// A board of 2,000 cards in Chromium: from a click, or a drop, to the frame that shows its effect.
/* global addEventListener, document, requestAnimationFrame, window */
import { execFileSync } from 'node:child_process';
import { randomUUID } from 'node:crypto';
import { chromium } from '@playwright/test';
import { TickoffClient } from '../dist/client.js';
import { median } from './support/figures.js';
import { requireProgram, scratchFolder, startTickoff } from './support/processes.js';

const COLUMNS = 4;
const CARDS_IN_EACH = 500;
const ROUNDS = 15;

async function fill(client) {
  const listId = randomUUID();
  await client.command('create-list', { id: listId, name: 'Project' });
  await client.command('set-view', { view: listId, layout: 'board' });
  for (let column = 0; column < COLUMNS; column++) {
    const sectionId = randomUUID();
    await client.command('create-section', { id: sectionId, listId, name: `Stage ${column}` });
    const commands = Array.from({ length: CARDS_IN_EACH }, (_, index) => ({
      name: 'note-todo',
      body: {
        listId,
        sectionId,
        title: `Follow up on request ${column}.${index}`,
        dueDate: index % 2 ? '2031-06-10' : null,
        tags: index % 4 ? [] : ['topic'],
      },
    }));
    await client.command('run-commands', { commands });
  }
}

/** Runs in the page. Times from the next such event until the second column begins with another card. */
function timeNext(type) {
  const shown = () => document.querySelector('.board-column:nth-child(2) .line-title')?.textContent;
  const before = shown();
  window.timing = new Promise((resolve) => {
    async function time() {
      const start = performance.now();
      do await new Promise(requestAnimationFrame);
      while (shown() === before);
      // A message posted from a frame's callback arrives once that frame is painted.
      const { port1, port2 } = new MessageChannel();
      port1.onmessage = () => resolve(performance.now() - start);
      port2.postMessage(null);
    }
    addEventListener(type, time, { capture: true, once: true });
  });
}

async function measure(page, url) {
  const synced = () => page.getByRole('button', { name: 'Synced' }).waitFor();
  const go = (name) => page.locator('.side-item', { hasText: name }).click();
  const firstCard = (column) =>
    page.locator('.board-column').nth(column).locator('.card').first().boundingBox();
  async function timed(type, act) {
    await page.evaluate(timeNext, type);
    await act();
    return page.evaluate(() => window.timing);
  }
  await page.goto(`${url}/#/inbox`);
  const [opens, drops] = [[], []];
  for (let round = 0; round < ROUNDS; round++) {
    await synced();
    opens.push(await timed('click', () => go('Project')));
    const [from, to] = [await firstCard(0), await firstCard(1)];
    await page.mouse.move(from.x + 100, from.y + 15);
    await page.mouse.down();
    await page.mouse.move(to.x + 100, to.y + 5, { steps: 5 });
    await page.locator('.landing').waitFor();
    drops.push(await timed('mouseup', () => page.mouse.up()));
    // The library swallows clicks for 50 ms after a drop.
    await page.waitForTimeout(100);
    await go('Inbox');
  }
  const painted = (name, latencies) => ({
    name: `Board of 2,000 cards: ${name}`,
    ours: median(latencies),
    unit: 'ms',
    atMost: 100,
    latencies,
  });
  return [painted('first open', opens.slice(0, 1)), painted('open', opens), painted('drop', drops)];
}

export default async function board() {
  requireProgram('chromium', 'chromium');
  const executablePath = execFileSync('sh', ['-c', 'command -v chromium']).toString().trim();
  const server = await startTickoff(scratchFolder());
  const browser = await chromium.launch({ executablePath, args: ['--disable-gpu'] });
  try {
    await fill(new TickoffClient({ url: server.url }));
    return await measure(
      await browser.newPage({ viewport: { width: 1440, height: 900 } }),
      server.url,
    );
  } finally {
    await browser.close();
    await server.stop();
  }
}
