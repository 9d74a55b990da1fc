import { plural } from '../../domain/text/plural.ts';
import { findingsOf, type Finding } from '../doctor/finding.ts';
import { checkAddress, checkMail, checkSignOn } from '../doctor/services.ts';
import { checkDisks, checkStore } from '../doctor/storage.ts';
import { Failure, UsageError } from '../failure.ts';
import { paint, print, printJson, type Style } from '../output/terminal.ts';
import { readSettings, serverEnvironment, type Settings } from '../settings.ts';
import type { GlobalOptions } from '../target.ts';

const STYLES: Record<Finding['level'], Style> = { ok: 'green', warning: 'yellow', fault: 'red' };

async function examine(): Promise<Finding[]> {
  const { ok, warning, fault } = findingsOf('settings');
  let settings: Settings;
  try {
    settings = readSettings(serverEnvironment());
  } catch (error) {
    if (!(error instanceof Failure)) throw error;
    return [error.message, ...error.details].map(fault);
  }
  const warnings = [...settings.warnings];
  if (settings.auth === 'none')
    warnings.push('AUTH=none lets anyone who can reach the server read and change every todo.');
  // First and alone: SQLite's check of its file would use up the time that the others wait.
  const ofStore = await checkStore(settings);
  const hasStoreFault = ofStore.some(({ check, level }) => check === 'store' && level === 'fault');
  const others = await Promise.all([
    checkAddress(settings, hasStoreFault),
    checkMail(settings),
    checkSignOn(settings),
  ]);
  return [
    ...(warnings.length > 0 ? warnings.map(warning) : [ok('All are valid.')]),
    ...ofStore,
    ...checkDisks(settings),
    ...others.flat(),
  ];
}

export async function doctor({ url, json }: GlobalOptions): Promise<void> {
  if (url !== undefined)
    throw new UsageError(
      'This does not work through --url. Run it where the server runs, with its settings.',
    );
  const findings = await examine();
  const line = ({ check, level, message }: Finding): string =>
    `${paint(level.padEnd(7), STYLES[level])}  ${check.padEnd(10)}  ${paint(message)}`;
  if (json) printJson({ findings });
  else print(findings.map(line));
  const faults = findings.filter(({ level }) => level === 'fault').length;
  if (faults > 0) throw new Failure(`Found ${plural(faults, 'fault')}.`);
}
