import type { Logger } from 'pino';
import { Accounts, type AccountOptions, type Mailer } from '../app/accounts/accounts.ts';
import { needsSetup, newSetupToken } from '../app/accounts/administration.ts';
import { adoptPlainTodos } from '../app/adopt.ts';
import type { App } from '../app/app.ts';
import { codeOf } from '../domain/errors.ts';
import { isLocalHost } from '../server/http/origin.ts';
import { startServer, type RunningServer } from '../server/start.ts';
import { Failure } from './failure.ts';
import { built, version } from './installation.ts';
import type { Settings } from './settings.ts';

interface WiredServer extends RunningServer {
  accounts: Accounts;
  /** While the first administrator is still to be made. */
  setupLink: string | null;
}

function listenFailure(error: unknown, { host, port }: Settings): unknown {
  const reasons: Record<string, string> = {
    EADDRINUSE: `Port ${port} is already in use. Stop the program that has it, or choose another with PORT.`,
    EACCES: `This user may not listen on port ${port}. Choose one above 1023 with PORT.`,
    EADDRNOTAVAIL: `HOST must be an address of this machine, and ${host} is not.`,
    ENOTFOUND: `HOST must be an address of this machine, and ${host} is unknown.`,
    EAI_AGAIN: `HOST must be an address of this machine, and ${host} could not be looked up.`,
  };
  const reason = reasons[codeOf(error)];
  return reason === undefined ? error : new Failure(reason);
}

async function adopt(app: App, log: Logger): Promise<void> {
  const { adopted, unfit } = await adoptPlainTodos(app);
  if (adopted > 0)
    log.info(`Adopted ${adopted} from the "todos" collection, which is left as it was`);
  if (unfit > 0)
    log.warn(
      `Passed over ${unfit} in the "todos" collection for lack of an id, a timestamp or a title`,
    );
}

function mailerOf({ mail: settings }: Settings, log: Logger): Mailer | null {
  if (settings === null) return null;
  return {
    async load() {
      const { sendMail } = await import('../notify/outbound/mail.ts');
      return (mail) => sendMail(settings, mail);
    },
    report: (error) => log.warn({ err: error }, 'A link to reset a password was not sent'),
  };
}

/** Puts a server in front of an app, as the settings say. */
export async function wireServer(
  app: App,
  settings: Settings,
  log: Logger,
  overrides: Pick<AccountOptions, 'passwordCost'> & {
    webDirectory?: string;
    version?: string;
  } = {},
): Promise<WiredServer> {
  const { auth, host, jwtSecret, sso, passwordsOff } = settings;
  app.fileLimits = settings.fileLimits;
  const accounts = new Accounts(app, {
    open:
      auth === 'none' || (auth === undefined && sso === null && isLocalHost(host))
        ? 'until-accounts'
        : 'never',
    signUp: settings.signUp && auth !== 'none' && !passwordsOff,
    sso,
    passwordsOff,
    mailer: mailerOf(settings, log),
    jwtSecret,
    passwordCost: overrides.passwordCost,
  });
  const isOpen = await accounts.isOpen();
  if (auth === 'none' && !isOpen) {
    throw new Failure(
      'AUTH=none is refused because this store has accounts. Leave AUTH unset, or set it to accounts.',
    );
  }
  await adopt(app, log);
  const setupToken = !isOpen && (await needsSetup(accounts)) ? await newSetupToken(accounts) : null;
  const options = {
    ...settings,
    version: overrides.version ?? version(),
    webDirectory: overrides.webDirectory ?? built('web'),
    localOnlyWhileOpen: auth === undefined,
  };
  const server = await startServer({ app, accounts, options, log }, settings).catch(
    (error: unknown) => {
      throw listenFailure(error, settings);
    },
  );
  accounts.url = server.url;
  // In the fragment, the token reaches no proxy's log.
  return { ...server, accounts, setupLink: setupToken && `${server.url}/#setup=${setupToken}` };
}
