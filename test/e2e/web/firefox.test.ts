import puppeteer from 'puppeteer-core';
import { expect, onTestFinished, test } from 'vitest';
import { testServer } from '../../support/server.ts';

test(
  'in Firefox, todos are added, ticked off, brought back and kept',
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
  },
);
