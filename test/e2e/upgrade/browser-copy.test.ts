// Today's web app on what an earlier release left in a browser.
import { test } from 'vitest';
import { FORMATS, HOUR_MS, MORNING, program } from '../../compatibility/support/program.ts';
import { storeWith, unpacked } from '../../compatibility/support/stores.ts';
import { expect, NETWORK_ERROR, useBrowser } from '../web/browser.ts';
import { expectWorkShown, expectWorkStored, expectWorkUndone } from './unsent-work.ts';

const device = useBrowser();

test.each(FORMATS)(
  '%s opens without the API, then sends its unsent changes once',
  async (format) => {
    const { token, storage } = JSON.parse(unpacked(format, 'browser.json.gz'));
    const { settings } = await storeWith('sqlite', unpacked(format, 'browser-server.db.gz'));
    const server = await program('today', settings, MORNING + HOUR_MS).serve();
    const { context, open } = await device({
      storageState: {
        // The browser drops cookies by the real clock.
        cookies: storage.cookies.map((cookie) => ({ ...cookie, expires: -1 })),
        origins: storage.origins.map((stored) => ({ ...stored, origin: server.url })),
      },
      serviceWorkers: 'block',
      expectedErrors: [NETWORK_ERROR, /401/],
    });
    await context.route('**', (route) =>
      route.request().resourceType() === 'fetch' ? route.abort() : route.continue(),
    );
    const tab = await open(server.url);
    await expect(tab.button('Offline, 8 unsent')).toBeVisible();
    await expectWorkShown(tab);

    await context.unrouteAll();
    await tab.page.reload();
    await expectWorkStored(server.as(token));
    await tab.settled();
    await expectWorkShown(tab);
    await expectWorkUndone(tab, server.as(token));
  },
);
