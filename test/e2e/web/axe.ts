import { mkdirSync } from 'node:fs';
import { join } from 'node:path';
import AxeBuilder from '@axe-core/playwright';
import { expect } from './browser.ts';

/** With SCREENSHOTS set to a folder, every screen that is checked is also saved there. */
const { SCREENSHOTS } = process.env;

/** Gives the function that runs axe on the page as it stands, in both themes. */
export function checker({ page }, size) {
  return async (name) => {
    for (const colorScheme of ['light', 'dark']) {
      await page.emulateMedia({ colorScheme });
      if (SCREENSHOTS) {
        mkdirSync(SCREENSHOTS, { recursive: true });
        await page.screenshot({ path: join(SCREENSHOTS, `${size}-${name}-${colorScheme}.png`) });
      }
      // Describing the elements that pass is much of axe's work, and nothing here reads it.
      const axe = new AxeBuilder({ page }).setLegacyMode().options({ resultTypes: ['violations'] });
      const { violations } = await axe.analyze();
      const found = violations.flatMap(({ id, nodes }) =>
        nodes.map(({ html, failureSummary }) => `${id}: ${html.slice(0, 160)} ${failureSummary}`),
      );
      expect(found, `${name}, ${colorScheme}`).toEqual([]);
    }
    const isTooWide = await page.evaluate(() => document.documentElement.scrollWidth > innerWidth);
    expect(isTooWide, `${name} scrolls sideways`).toBe(false);
  };
}
