import { randomUUID } from 'node:crypto';
import type { Api, CommandOptions, CommandOutcome } from '../domain/catalogue/api.ts';
import {
  COMMANDS,
  ERASING_COMMANDS,
  type CommandBody,
  type CommandName,
  type ErasingName,
  type Step,
} from '../domain/catalogue/commands.ts';
import {
  QUERIES,
  type QueryName,
  type QueryParams,
  type QueryReply,
} from '../domain/catalogue/queries.ts';
import { validate } from '../domain/catalogue/validate.ts';
import { LIMITS } from '../domain/limits.ts';
import { serialSource } from '../domain/order.ts';
import type { Draft } from '../domain/rules/draft.ts';
import { readNotices } from '../domain/rules/notices.ts';
import type { Caller } from './caller.ts';
import { CallerClock } from './clock.ts';
import { EVENT_BYTES, Live } from './live.ts';
import type { PendingCache } from './read/pending-cache.ts';
import { ANSWERS } from './read/queries.ts';
import { changesSince } from './read/changes.ts';
import { SharedRead } from './read/shared-read.ts';
import { abandoned, View } from './read/view.ts';
import type { Store } from './store.ts';
import { Turns } from './turns.ts';
import { idempotencyOf, outsideUndo, type Intent } from './write/intent.ts';
import { withinScope } from './write/scope.ts';
import { ruleIntent, stepsIntent, type Precondition } from './write/steps.ts';
import { undoLast } from './undo/undo-last.ts';
import { Writer } from './write/writer.ts';

/** For each account. More would only take memory, and turns from other accounts. */
const QUERIES_AT_ONCE = 8;

/** Tickoff on one store. Every door reads and writes through this. */
export class App {
  readonly live: Live;
  /** In bytes. A server's settings replace them. */
  fileLimits = { largestFile: LIMITS.fileBytes as number, quota: LIMITS.fileQuota as number };
  /** A server sets it. A command that ends at once would only pay for filling it. */
  cache: PendingCache | null = null;
  private readonly writer: Writer;
  private readonly sharedRead: SharedRead;
  private readonly queries = new Turns(QUERIES_AT_ONCE);
  private isClosed = false;

  constructor(
    readonly store: Store,
    readonly now: () => number = Date.now,
  ) {
    const sources = { now, newId: () => randomUUID(), newSerial: serialSource(Math.random()) };
    this.writer = new Writer(store, sources, (commit) => this.live.announce(commit));
    this.sharedRead = new SharedRead(store);
    this.live = new Live(store, (caller, since) =>
      this.read(caller, (view) => changesSince(view, { since }, EVENT_BYTES)),
    );
  }

  /** The same interface that the HTTP client has. */
  as(caller: Caller): Api {
    return {
      command: (name, body, options) => this.command(caller, name, body, options),
      query: (name, params) => this.query(caller, name, params ?? {}),
    };
  }

  async command(
    caller: Caller,
    name: CommandName,
    input: unknown,
    { idempotencyKey, precondition }: CommandOptions & { precondition?: Precondition } = {},
  ): Promise<CommandOutcome> {
    const body = validate(COMMANDS[name].body, input);
    const idempotency = idempotencyOf(idempotencyKey, [name, body]);
    if (name === 'take-back' || (name === 'undo' && caller.agent)) {
      const { agentUndoIntent, takeBackIntent } = await import('./agents/take-back.ts');
      const clock = new CallerClock(this.now(), caller.timeZone);
      const intent =
        name === 'undo'
          ? agentUndoIntent(caller, body as CommandBody<'undo'>, clock)
          : takeBackIntent(caller, body as CommandBody<'take-back'>, clock);
      return this.submit(caller, { ...intent, idempotency });
    }
    if (name === 'undo') {
      const submit = (intent: Intent): Promise<CommandOutcome> => this.submit(caller, intent);
      return undoLast(this.store, caller.userId, submit, body as CommandBody<'undo'>, idempotency);
    }
    if (name in ERASING_COMMANDS) {
      const { runErasing } = await import('./erase/commands.ts');
      return runErasing(this, caller, name as ErasingName, body as { id?: string }, idempotency);
    }
    const intent = intentOf(name, body, precondition);
    intent.idempotency = idempotency;
    return this.submit(caller, intent);
  }

  /** For doors whose commands are not in the catalogue. */
  submit(caller: Caller, intent: Intent): Promise<CommandOutcome> {
    if (this.isClosed) return Promise.reject(abandoned());
    return this.writer.submit({ caller, intent: withinScope(caller, intent) });
  }

  async query<Name extends QueryName>(
    caller: Caller,
    name: Name,
    input: unknown,
    isAbandoned?: () => boolean,
  ): Promise<QueryReply<Name>> {
    const params = validate(QUERIES[name].params, input, 'query') as QueryParams<Name>;
    return this.read(caller, async (view) => ANSWERS[name](view, params), isAbandoned);
  }

  /** Runs `work` when it is the account's turn. `isAbandoned` says that nobody waits for it any more. */
  async read<Result>(
    caller: Caller,
    work: (view: View) => Promise<Result>,
    isAbandoned = (): boolean => false,
  ): Promise<Result> {
    const view = await this.view(caller, isAbandoned);
    return this.queries.run(caller.userId, async () => {
      if (this.isClosed || isAbandoned()) throw abandoned();
      return work(view).catch((error: unknown) => {
        throw this.isClosed ? abandoned() : error;
      });
    });
  }

  async view(caller: Caller, isAbandoned = (): boolean => false): Promise<View> {
    const lists = await this.sharedRead.listsOf(caller.userId);
    return new View(
      this.store,
      caller,
      new CallerClock(this.now(), caller.timeZone),
      lists,
      () => this.isClosed || isAbandoned(),
      this.cache,
    );
  }

  async close(): Promise<void> {
    this.isClosed = true;
    await this.writer.idle();
    await this.store.close();
  }
}

function intentOf(name: CommandName, body: unknown, precondition?: Precondition): Intent {
  if (name === 'read-notices') {
    const rule = (draft: Draft): void => readNotices(draft, body as CommandBody<'read-notices'>);
    // A look at the notices must not come between an edit and its undo.
    return outsideUndo(ruleIntent(name, { listItems: ['notices-read'] }, rule));
  }
  if (name !== 'run-commands') return stepsIntent(name, [{ name, body } as Step], precondition);
  const { commands } = body as CommandBody<'run-commands'>;
  // History says "tick-off-todo" for ten todos ticked off at once.
  const [only, ...others] = new Set(commands.map((step) => step.name));
  return stepsIntent(only !== undefined && others.length === 0 ? only : name, commands);
}
