import { execFileSync } from 'node:child_process';
import puppeteer from 'puppeteer-core';
import { expect, onTestFinished, test } from 'vitest';
import { testServer } from '../../support/server.ts';

test(
  'in Firefox, todos are added, ticked off, brought back, dragged, kept and printed',
  { timeout: 120_000 },
  async () => {
    const server = await testServer();
    const browser = await puppeteer.launch({
      browser: 'firefox',
      executablePath: '/usr/bin/firefox-esr',
      defaultViewport: { width: 1280, height: 800 },
    });
    onTestFinished(() => browser.close());
    const page = await browser.newPage();
    const eventually = (read) => expect.poll(read, { timeout: 20_000 });
    const titles = () => page.$$eval('.line-title', (all) => all.map((each) => each.textContent));
    await page.goto(`${server.url}/#/inbox`);
    await page.waitForSelector('.empty button');
    for (const title of ['Milk', 'Eggs']) {
      await page.keyboard.press('q');
      await page.waitForSelector('.smart-field textarea');
      await page.keyboard.type(title);
      await page.keyboard.press('Enter');
      await eventually(titles).toContain(title);
    }
    await page.click('.tick');
    await eventually(titles).toEqual(['Eggs']);
    await page.keyboard.press('z');
    await eventually(titles).toEqual(['Milk', 'Eggs']);
    await eventually(() => page.$eval('.sync-button', (button) => button.textContent)).toBe(
      'Synced',
    );
    expect(await server.titles()).toEqual(['Milk', 'Eggs']);

    const { x, y } = await (await page.$('.line')).boundingBox();
    await page.mouse.move(x + 200, y + 20);
    await page.mouse.down();
    await page.mouse.move(x + 200, y + 40);
    await page.waitForSelector('[data-drag=held]');
    await page.mouse.move(x + 200, y + 80);
    await page.waitForSelector('[data-drop=after]');
    await page.mouse.up();
    await eventually(titles).toEqual(['Eggs', 'Milk']);

    const commands = Array.from({ length: 90 }, (_, index) => ({
      name: 'note-todo',
      body: { title: `Item ${index}` },
    }));
    await server.command('run-commands', { commands });
    await eventually(titles).toContain('Item 0');
    const pdf = Buffer.from(await page.pdf({ timeout: 60_000 }));
    const printed = execFileSync('pdftotext', ['-', '-'], { input: pdf }).toString();
    expect(printed.match(/Item \d+/g)).toEqual(commands.map(({ body }) => body.title));
    expect(printed).not.toContain('Upcoming');
  },
);
