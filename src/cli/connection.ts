import type { Accounts } from '../app/accounts/accounts.ts';
import type { Actor } from '../app/accounts/actor.ts';
import { App } from '../app/app.ts';
import { FIRST_USER_ID, LOCAL_CALLER } from '../app/caller.ts';
import { CallerClock, SYSTEM_ZONE, systemTimeZone } from '../app/clock.ts';
import type { TickoffClient } from '../client/client.ts';
import type { AccountApi } from '../domain/catalogue/accounts.ts';
import type { Api } from '../domain/catalogue/api.ts';
import type { SignInApi } from '../domain/catalogue/sign-in.ts';
import type { Clock } from '../domain/dates/zone.ts';
import { STORES, type StoreChoice } from '../stores/stores.ts';
import { dataDirectory } from './installation.ts';
import { say } from './output/terminal.ts';
import { localDateOrder } from './locale.ts';
import { serverStoreIn } from './server-store.ts';
import type { SignInSettings } from './sign-in-settings.ts';
import { serverOf, type GlobalOptions, type Server } from './target.ts';

/** The todos that a command works on. It behaves the same on a store and on a server. */
export interface Connection {
  api: Api & AccountApi;
  signIn: SignInApi;
  clock: Clock;
  place: { server: Server; client: TickoffClient } | { store: StoreChoice; app: App };
  close(): Promise<void>;
}

function localClock(): Clock {
  // Like the zone, the order is looked up only if a date needs it.
  return Object.defineProperty(new CallerClock(Date.now(), SYSTEM_ZONE), 'dateOrder', {
    get: localDateOrder,
  });
}

async function connectToServer(server: Server): Promise<Connection> {
  const { TickoffClient } = await import('../client/client.ts');
  const client = new TickoffClient({
    url: server.url,
    token: server.token,
    timeZone: systemTimeZone(),
    timeoutMs: 30_000,
  });
  return {
    api: client,
    signIn: async (name, input) =>
      (await import('../client/sign-in.ts')).signInApi(client)(name, input),
    clock: localClock(),
    place: { server, client },
    close: () => Promise.resolve(),
  };
}

async function connectToStore(store: StoreChoice, settings?: SignInSettings): Promise<Connection> {
  const app = new App(await store.open());
  const asOperator = async (): Promise<{ accounts: Accounts; actor: Actor }> => {
    const { Accounts } = await import('../app/accounts/accounts.ts');
    const accounts = new Accounts(app, { open: 'until-accounts', signUp: false, ...settings });
    const user = await accounts.users.get(FIRST_USER_ID);
    return { accounts, actor: { identity: user && { user }, address: 'local', isOperator: true } };
  };
  const account: AccountApi['account'] = async (name, input) => {
    const { runAction } = await import('../app/accounts/actions.ts');
    const { accounts, actor } = await asOperator();
    return runAction(accounts, name, input ?? {}, actor);
  };
  const signIn: SignInApi = async (name, input) => {
    const { runSignInAction } = await import('../app/accounts/sign-in-actions.ts');
    const { accounts, actor } = await asOperator();
    return runSignInAction(accounts, name, input ?? {}, actor);
  };
  return {
    api: { ...app.as({ ...LOCAL_CALLER, timeZone: SYSTEM_ZONE }), account },
    signIn,
    clock: localClock(),
    place: { store, app },
    close: () => app.close(),
  };
}

/** Reads TODO_* alone, so that another project's settings never choose the store. */
export function connect(options: GlobalOptions): Promise<Connection> {
  const server = serverOf(options);
  if (server !== null) return connectToServer(server);
  const folder = dataDirectory(process.env);
  const elsewhere = options.local ? null : serverStoreIn(folder);
  if (elsewhere !== null) {
    say(`The server here uses another store, ${elsewhere}, and this works on a local file.`);
    say('To reach the server, run "todo login" or set TODO_URL. To hide this, add --local.');
  }
  return connectToStore(STORES.Sqlite({}, { dataDirectory: folder, report: say }));
}

/** For `todo admin`: the store that `todo serve` would use here, unless --url names a server. */
export async function connectAsOperator(options: GlobalOptions): Promise<Connection> {
  if (options.url !== undefined) return connect(options);
  const { readSettings, serverEnvironment } = await import('./settings.ts');
  const { store, sso, passwordsOff } = readSettings(serverEnvironment());
  return connectToStore(store, { sso, passwordsOff });
}
