import { readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { vi } from 'vitest';
import { connectMarionette } from './marionette.ts';
import { startProgram } from './process.ts';

/** A profile that asks nothing, and reaches for nothing but the test's server. */
const PREFERENCES = {
  'marionette.port': 0,
  'app.update.enabled': false,
  'datareporting.policy.dataSubmissionEnabled': false,
  'toolkit.telemetry.enabled': false,
  'network.dns.disabled': true,
  'network.manage-offline-status': false,
  'offline.autoDetect': false,
  'mail.shell.checkDefaultClient': false,
  'mailnews.start_page.enabled': false,
  'signon.rememberSignons': true,
  'mail.accountmanager.accounts': 'account1',
  'mail.accountmanager.localfoldersserver': 'server1',
  'mail.account.account1.server': 'server1',
  'mail.server.server1.hostname': 'Local Folders',
  'mail.server.server1.type': 'none',
  'mail.server.server1.userName': 'nobody',
};
const SCRIPT = readFileSync(join(import.meta.dirname, 'in-thunderbird.js'), 'utf8');

/** Debian's Thunderbird without a display, subscribed to the Inbox. Gives a way to call the actions of in-thunderbird.js. */
export async function startThunderbird({ server, email, token, home, env }) {
  const lines = Object.entries(PREFERENCES).map(
    (pair) => `user_pref(${pair.map((each) => JSON.stringify(each)).join()});`,
  );
  writeFileSync(join(home, 'user.js'), lines.join('\n'));
  const flags = ['--headless', '--marionette', '--remote-allow-system-access', '--no-remote'];
  await startProgram('thunderbird', [...flags, '--profile', home], env);
  const marionette = await vi.waitFor(
    () => connectMarionette(Number(readFileSync(join(home, 'MarionetteActivePort'), 'utf8'))),
    { timeout: 180_000, interval: 500 },
  );
  await marionette.send('WebDriver:NewSession', { timeouts: { script: 120_000 } });
  await marionette.send('Marionette:SetContext', { value: 'chrome' });

  async function act(name, input = {}) {
    const { value, error } = await marionette.send('WebDriver:ExecuteAsyncScript', {
      script: SCRIPT,
      args: [name, input],
    });
    if (error) throw new Error(`Thunderbird could not ${name}: ${error}`);
    return value;
  }
  await act('connect', { url: `${server.url}/dav/`, email, token });
  return act;
}
