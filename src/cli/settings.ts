import { readFileSync } from 'node:fs';
import { parseEnv } from 'node:util';
import type { LevelWithSilent } from 'pino';
import { codeOf, messageOf } from '../domain/errors.ts';
import { LIMITS } from '../domain/limits.ts';
import type { ServerOptions } from '../server/options.ts';
import { STORES, type StoreChoice, type StoreType } from '../stores/stores.ts';
import { Failure } from './failure.ts';
import { dataDirectory, variable } from './installation.ts';
import {
  DAYS,
  type Form,
  HOST,
  HOSTS_AND_RANGES,
  MAIL_FROM,
  MEGABYTES,
  oneOf,
  ORIGINS,
  PORT,
  PROXIES,
  PUBLIC_URL,
  RATE_LIMIT,
  SECRET,
  SMTP_URL,
  TOKEN,
} from './setting-forms.ts';
import { readBackups, readStore } from './store-settings.ts';
import { readSignInSettings, type SignInSettings } from './sign-in-settings.ts';

export interface Settings
  extends
    Pick<
      ServerOptions,
      | 'environment'
      | 'corsOrigins'
      | 'rateLimit'
      | 'publicUrl'
      | 'trustProxy'
      | 'restEnvelope'
      | 'metricsToken'
      | 'backups'
      | 'eraseAfterDays'
      | 'outboundAllow'
      | 'mail'
    >,
    SignInSettings {
  fileLimits: { largestFile: number; quota: number };
  port: number;
  host: string;
  storeType: StoreType;
  store: StoreChoice;
  dataDirectory: string;
  /** What is allowed, but may not be what was meant. */
  warnings: string[];
  auth: 'none' | 'accounts' | undefined;
  signUp: boolean;
  jwtSecret: string | undefined;
  logLevel: LevelWithSilent;
}

type Environment = NodeJS.Dict<string>;

const SECRET_SETTINGS = new Set([
  'JWT_SECRET',
  'STORE_OPTIONS',
  'MONGODB_URI',
  'DATABASE_URL',
  'METRICS_TOKEN',
  'SMTP_URL',
]);

/** The environment, over the `.env` file of the working folder if there is one. */
export function serverEnvironment(): Environment {
  try {
    return { ...parseEnv(readFileSync('.env', 'utf8').replace(/^\uFEFF/, '')), ...process.env };
  } catch (error) {
    // A folder of that name is somebody's Python environment.
    if (['ENOENT', 'EISDIR'].includes(codeOf(error))) return process.env;
    throw new Failure(`Cannot read .env: ${messageOf(error)}`);
  }
}

/** Names every wrong setting at once. */
export function readSettings(environment: Environment): Settings {
  const problems: string[] = [];
  function read<Value>(name: string, [expected, parse]: Form<Value>): Value | undefined {
    const text = variable(environment, name);
    const value = text === undefined ? undefined : parse(text);
    if (text !== undefined && value === undefined) {
      problems.push(
        `${name} must be ${expected}${SECRET_SETTINGS.has(name) ? '' : `, not "${text}"`}`,
      );
    }
    return value;
  }

  const warnings: string[] = [];
  const reading = { environment, read, problems, warnings };
  const namedStore = read('STORE_TYPE', oneOf(...(Object.keys(STORES) as StoreType[])));
  const { storeType, store } = readStore(reading, namedStore);
  const [smtpUrl, from] = [read('SMTP_URL', SMTP_URL), read('MAIL_FROM', MAIL_FROM)];
  if (smtpUrl !== undefined && variable(environment, 'MAIL_FROM') === undefined)
    problems.push('SMTP_URL needs MAIL_FROM, the address that mail comes from');
  const settings = {
    port: read('PORT', PORT) ?? 3000,
    host: read('HOST', HOST) ?? 'localhost',
    environment: variable(environment, 'NODE_ENV') ?? 'development',
    storeType,
    dataDirectory: dataDirectory(environment),
    warnings,
    auth: read('AUTH', oneOf('none', 'accounts')),
    signUp: read('SIGN_UP', oneOf('closed', 'open')) === 'open',
    ...readSignInSettings(read, problems),
    jwtSecret: read('JWT_SECRET', SECRET),
    corsOrigins: read('CORS_ORIGIN', ORIGINS) ?? [],
    rateLimit: read('RATE_LIMIT', RATE_LIMIT) ?? 'default',
    publicUrl: read('PUBLIC_URL', PUBLIC_URL) ?? null,
    trustProxy: read('TRUST_PROXY', PROXIES) ?? 0,
    restEnvelope: read('REST_ENVELOPE', oneOf('true', 'false')) === 'true',
    metricsToken: read('METRICS_TOKEN', TOKEN),
    outboundAllow: read('OUTBOUND_ALLOW', HOSTS_AND_RANGES) ?? [],
    mail: smtpUrl === undefined || from === undefined ? null : { url: smtpUrl, from },
    fileLimits: {
      largestFile: read('ATTACHMENT_MAX_MB', MEGABYTES) ?? LIMITS.fileBytes,
      quota: read('ATTACHMENT_QUOTA_MB', MEGABYTES) ?? LIMITS.fileQuota,
    },
    backups: readBackups(reading, store),
    eraseAfterDays: read('ERASE_AFTER_DAYS', DAYS),
    logLevel:
      read('LOG_LEVEL', oneOf('trace', 'debug', 'info', 'warn', 'error', 'fatal', 'silent')) ??
      'info',
  };
  const [first, ...others] = problems;
  if (first !== undefined || store === undefined) throw new Failure(first ?? '', others);
  return { ...settings, store };
}
