import { existsSync } from 'node:fs';
import { delimiter, join } from 'node:path';
import { chromium, expect as baseExpect } from '@playwright/test';
import { afterAll, beforeAll, onTestFinished, vi } from 'vitest';
import { TOAST_MS } from '../../../src/web/workspace/context.ts';
import { PASSWORD, testServer } from '../../support/server.ts';

const PATIENCE_MS = 20_000;
/** A Wednesday morning. Browser and server both start from here, so no test meets midnight. */
export const NOW = Date.parse('2031-06-11T09:30:00+02:00');
/** Leads to this machine, but a browser treats it as it does plain HTTP on a local network. */
export const LAN_HOST = 'tickoff.test';
export const PHONE = { viewport: { width: 390, height: 844 }, hasTouch: true, isMobile: true };
export const NETWORK_ERROR = /net::ERR_/;

export const expect = baseExpect.configure({ timeout: PATIENCE_MS });

export function launchChromium() {
  const executablePath = (process.env.PATH ?? '')
    .split(delimiter)
    .map((folder) => join(folder, 'chromium'))
    .find(existsSync);
  if (!executablePath) throw new Error('These tests need chromium: apt-get install chromium');
  const args = [
    '--disable-gpu',
    '--disable-quic',
    `--host-resolver-rules=MAP ${LAN_HOST} 127.0.0.1`,
  ];
  // Most people have scrollbars, and they change the layout.
  return chromium.launch({ executablePath, args, ignoreDefaultArgs: ['--hide-scrollbars'] });
}

/** A server whose clock starts at NOW. `skip` moves it on. */
export async function webServer(settings = {}, options = {}) {
  let offset = NOW - Date.now();
  const server = await testServer(settings, { ...options, now: () => Date.now() + offset });
  return { ...server, skip: (milliseconds) => void (offset += milliseconds) };
}

/** Runs in the page. However slow the machine, a toast stays until the test has seen it. */
function keepToasts(toastMs) {
  const start = window.setTimeout;
  window.setTimeout = (run, delay, ...rest) => (delay === toastMs ? 0 : start(run, delay, ...rest));
}

/** One browser for a test file. Gives the function that opens a device: a profile of its own. */
export function useBrowser() {
  vi.setConfig({ testTimeout: 120_000 });
  let browser;
  beforeAll(async () => void (browser = await launchChromium()));
  afterAll(() => browser?.close());

  return async function device({ expectedErrors = [], toastsFade = false, ...options } = {}) {
    const context = await browser.newContext({
      viewport: { width: 1440, height: 900 },
      timezoneId: 'Europe/Berlin',
      locale: 'en-GB',
      reducedMotion: 'reduce',
      ...options,
    });
    context.setDefaultTimeout(PATIENCE_MS);
    await context.clock.setSystemTime(NOW);
    if (!toastsFade) await context.addInitScript(keepToasts, TOAST_MS);
    const errors = [];
    context.on('weberror', (error) => errors.push(error.error().stack));
    context.on('console', (message) => {
      if (message.type() === 'error') errors.push(`${message.text()} ${message.location().url}`);
    });
    onTestFinished(async () => {
      const unexpected = errors.filter((text) => !expectedErrors.some((kind) => kind.test(text)));
      await context.close();
      expect(unexpected, 'errors in the console').toEqual([]);
    });
    async function open(url) {
      const page = await context.newPage();
      await page.goto(url);
      return tab(page);
    }
    return { context, open };
  };
}

/** A page, with shorthands for what a person sees on it and does to it. */
function tab(page) {
  const named =
    (role) =>
    (name, within = page) =>
      within.getByRole(role, { name, exact: typeof name === 'string' });
  const [button, field, dialog] = ['button', 'textbox', 'dialog'].map(named);
  const grid = page.getByRole('grid');
  const titles = grid.locator('.line-title');
  const row = (title) =>
    grid.getByRole('row').filter({ has: page.getByText(title, { exact: true }) });
  return {
    page,
    button,
    field,
    dialog,
    grid,
    titles,
    row,
    details: page.getByRole('region', { name: 'Details' }),
    toast: page.getByRole('status', { name: 'Notices' }),
    heading: page.getByRole('heading', { level: 1 }),
    place: (name) => page.getByRole('link', { name: new RegExp(`^${name}`) }),
    choose: (name) =>
      page.getByRole('option', { name }).or(page.getByRole('menuitem', { name })).click(),
    tick: (title) => named('checkbox')(title, grid).click(),
    /** With the mouse, to a point in the target or else its middle. */
    async drag(source, target, position = undefined) {
      await source.hover();
      await page.mouse.down();
      await source.hover({ position: { x: 40, y: 3 } });
      await expect(page.locator('[data-drag=held]')).toBeVisible();
      await target.hover({ position });
      await expect(target.locator('xpath=ancestor-or-self::*[@data-drop]')).toBeVisible();
      await page.mouse.up();
      // The library swallows clicks for 50 ms after a drop.
      await page.evaluate(() => new Promise((resolve) => setTimeout(resolve, 60)));
    },
    openTodo: (title) => grid.getByText(title, { exact: true }).click(),
    synced: () => expect(button('Synced')).toBeVisible(),
    /** Nothing waits to be sent, though a change may have been refused. */
    settled: () => expect(button(/^(Synced|Not all saved)$/)).toBeVisible(),
    type: (text) => page.keyboard.type(text),
    async press(...keys) {
      for (const key of keys) await page.keyboard.press(key);
    },
    /** G and then the key, sent together: the app forgets a G after a pause. */
    async goTo(key) {
      for (const move of ['down', 'up']) {
        await Promise.all(['g', key].map((each) => page.keyboard[move](each)));
      }
    },
    async add(text) {
      await button('Add todo').click();
      await field('New todo').fill(text);
      await page.keyboard.press('Enter');
    },
    async signIn(email, password = PASSWORD, submit = 'Sign in') {
      await field('E-mail address').fill(email);
      await page.getByLabel('Password').fill(password);
      await button(submit).click();
    },
    /** Until the service worker has stored the app. */
    installed() {
      const state = async () =>
        (await navigator.serviceWorker.getRegistration(location.href))?.active?.state;
      return expect.poll(() => page.evaluate(state)).toBe('activated');
    },
  };
}
