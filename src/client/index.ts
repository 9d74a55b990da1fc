// What `import … from 'tickoff'` gives.
export { TickoffClient, type EventOptions } from './client.ts';
export type { ClientOptions } from './transport.ts';
export { TickoffError, type ErrorCode, type Issue } from '../domain/errors.ts';
export type {
  ActionInput,
  ActionName,
  ActionReply,
  TokenView as ApiToken,
  UserView as User,
} from '../domain/catalogue/accounts.ts';
export type { Api, CommandOptions, CommandOutcome } from '../domain/catalogue/api.ts';
export type { CommandInput, CommandName } from '../domain/catalogue/commands.ts';
export type { QueryInput, QueryName, QueryReply } from '../domain/catalogue/queries.ts';
export type {
  ChangesPage,
  EntryView as Entry,
  ListView as List,
} from '../domain/catalogue/replies.ts';
export type {
  ExportOptions,
  ImportOptions,
  ImportProgress,
  ImportReport,
} from '../domain/catalogue/transfer.ts';
export type { Priority, Repeat, TodoView as Todo } from '../domain/todo.ts';
export { notifyApi } from './notify.ts';
export type { ChannelView, FeedView, NotifyApi, WebhookView } from '../domain/catalogue/notify.ts';
export type { Reminder } from '../domain/todo.ts';
