// These ask only the addresses that the settings name.
import { CALLBACK_PATH } from '../../app/accounts/sso/settings.ts';
import { messageOf } from '../../domain/errors.ts';
import { addressOf } from '../../server/address.ts';
import { isLocalHost } from '../../server/http/origin.ts';
import type { Settings } from '../settings.ts';
import { findingsOf, type Finding } from './finding.ts';

const ANSWER_MS = 8000;

const NO_STORE = 'the server there cannot reach its store';

/** Null if a Tickoff server is ready there. */
async function problemAt(address: string): Promise<string | null> {
  try {
    const signal = AbortSignal.timeout(ANSWER_MS);
    const response = await fetch(`${address}/ready`, { signal, redirect: 'manual' });
    const body = await response.text();
    if (response.ok && body === '{"status":"ready"}') return null;
    if (body.includes('"store_unavailable"')) return NO_STORE;
    const target = response.headers.get('location');
    if (target !== null) return `it redirects to ${target}`;
    return response.ok ? 'another program answers' : `it answers with status ${response.status}`;
  } catch (error) {
    const cause = (error as Error).cause ?? error;
    return messageOf(cause instanceof AggregateError ? cause.errors[0] : cause);
  }
}

/** With `hasStoreFault`, a server that misses its store has been explained already. */
export async function checkAddress(settings: Settings, hasStoreFault: boolean): Promise<Finding[]> {
  const { ok, warning, fault } = findingsOf('address');
  const { publicUrl, host, port, trustProxy } = settings;
  const address = addressOf(publicUrl, host, port);
  if (publicUrl === null) {
    return [
      isLocalHost(host)
        ? ok(`${address}, for this machine alone.`)
        : warning(
            `Links in messages lead to ${address}. Set PUBLIC_URL to the address that people use.`,
          ),
    ];
  }
  const problem = await problemAt(address);
  const findings = [
    problem === null || (problem === NO_STORE && hasStoreFault)
      ? ok(`${address} answers.`)
      : fault(
          problem === NO_STORE
            ? `${address} answers, but ${problem}. Read its log, and compare its settings with these.`
            : `${address}/ready cannot be reached from here: ${problem}. Check that the server runs, and PUBLIC_URL and the proxy.`,
        ),
  ];
  if (publicUrl.protocol === 'https:' && trustProxy === 0)
    findings.push(warning('Behind a proxy, all visitors share one rate limit. Set TRUST_PROXY.'));
  if (publicUrl.protocol === 'http:' && !isLocalHost(publicUrl.hostname))
    findings.push(
      warning(
        'Without https, passwords travel in the clear and the web app does not work offline.',
      ),
    );
  return findings;
}

export async function checkMail({ mail }: Settings): Promise<Finding[]> {
  const { ok, fault } = findingsOf('mail');
  if (mail === null) return [ok('Off. SMTP_URL and MAIL_FROM turn it on.')];
  const { host } = new URL(mail.url);
  try {
    await (await import('../../notify/outbound/mail.ts')).verifyMailServer(mail);
    return [ok(`${host} accepts the connection. No mail was sent.`)];
  } catch (error) {
    return [
      fault(`${host}: ${messageOf(error)}. Check the host, port, user and password in SMTP_URL.`),
    ];
  }
}

export async function checkSignOn({ sso, publicUrl, host, port }: Settings): Promise<Finding[]> {
  const { ok, fault } = findingsOf('sign-on');
  if (sso === null) return [ok('Off. OIDC_ISSUER and OIDC_CLIENT_ID turn it on.')];
  const problem = await (await import('../../app/accounts/sso/provider.ts')).checkProvider(sso);
  const callback = addressOf(publicUrl, host, port) + CALLBACK_PATH;
  return [
    problem === null
      ? ok(`${sso.issuer} answers. It must allow the redirect to ${callback}.`)
      : fault(`${problem}.`),
  ];
}
