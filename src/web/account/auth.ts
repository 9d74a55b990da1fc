import type { ActionReply } from '../../domain/catalogue/accounts.ts';
import { messageOf } from '../../domain/errors.ts';
import { Device } from '../sync/device.ts';
import { Link } from '../sync/link.ts';
import type { Server } from '../sync/server.ts';
import { Store } from '../sync/store.ts';
import {
  currentProfile,
  openProfile,
  rememberedProfile,
  rememberProfile,
  storageName,
  type Profile,
} from './profile.ts';

export interface SignedOut extends ActionReply<'auth-status'> {
  kind: 'signed-out';
  hasExpired: boolean;
}

export interface SignedIn {
  kind: 'signed-in';
  profile: Profile;
  store: Store;
  link: Link;
}

type Phase = { kind: 'opening' } | { kind: 'failed'; reason: string } | SignedOut | SignedIn;

/** Takes the page from signed out to signed in and back, together with the other tabs. */
export class Auth {
  phase: Phase = { kind: 'opening' };
  private readonly listeners = new Set<() => void>();
  private turns = Promise.resolve();

  constructor(readonly server: Server) {}

  readonly subscribe = (listener: () => void): (() => void) => {
    this.listeners.add(listener);
    return () => this.listeners.delete(listener);
  };

  async start(): Promise<void> {
    addEventListener('storage', ({ key }) => {
      if (key === null || key === storageName(this.server, 'profile')) void this.resume();
    });
    const wasRemembered = rememberedProfile(this.server) !== null;
    await this.resume();
    if (!wasRemembered) return;
    // The account may have changed meanwhile. Any trouble is for the link to report.
    const profile = await currentProfile(this.server).catch(() => null);
    if (profile !== null && this.phase.kind === 'signed-in') await this.signIn(profile);
  }

  resume(): Promise<void> {
    return this.inTurn(async () => {
      const profile = rememberedProfile(this.server);
      await (profile === null ? this.askServer(false) : this.enter(profile));
    });
  }

  signIn(profile: Profile): Promise<void> {
    return this.inTurn(() => this.enter(profile));
  }

  /** Needs the server, which alone can end the sign-in and clear its cookies. */
  async signOut(): Promise<void> {
    if (this.phase.kind !== 'signed-in') return;
    await this.phase.link.pauseFor(() => this.server.client().account('logout'));
    await this.inTurn(async () => {
      const device = this.leave();
      rememberProfile(this.server, null);
      await device?.erase();
      history.replaceState(null, '', this.server.base);
      await this.askServer(false);
    });
  }

  private expire(store: Store): Promise<void> {
    return this.inTurn(async () => {
      // Somebody else may have signed in from another tab since.
      if (this.phase.kind !== 'signed-in' || this.phase.store !== store) return;
      const device = this.leave();
      rememberProfile(this.server, null);
      await device?.forgetTodos().catch(() => undefined);
      device?.close();
      await this.askServer(true);
    });
  }

  private async askServer(hasExpired: boolean): Promise<void> {
    this.leave()?.close();
    const status = await this.server.client().account('auth-status');
    if (status.accounts) this.show({ ...status, kind: 'signed-out', hasExpired });
    else await this.enter(await openProfile(this.server));
  }

  private async enter(profile: Profile): Promise<void> {
    rememberProfile(this.server, profile);
    if (this.phase.kind === 'signed-in' && this.phase.profile.userId === profile.userId) {
      this.show({ ...this.phase, profile });
      return;
    }
    this.leave()?.close();
    const device = await Device.open(storageName(this.server, profile.userId));
    const store = new Store(device, profile.userId);
    const link = new Link(store, this.server, () => void this.expire(store));
    await store.refresh();
    link.start();
    this.show({ kind: 'signed-in', profile, store, link });
  }

  private leave(): Device | undefined {
    if (this.phase.kind !== 'signed-in') return undefined;
    const { link, store } = this.phase;
    link.stop();
    this.show({ kind: 'opening' });
    return store.device;
  }

  private inTurn(step: () => Promise<void>): Promise<void> {
    return (this.turns = this.turns
      .then(step)
      .catch((error: unknown) => this.show({ kind: 'failed', reason: messageOf(error) })));
  }

  private show(phase: Phase): void {
    this.phase = phase;
    for (const listener of this.listeners) listener();
  }
}
