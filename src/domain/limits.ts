/** Lengths count Unicode characters. docs/limits.md lists these for users. */
export const LIMITS = {
  title: 1_000,
  description: 100_000,
  name: 200,
  tag: 100,
  tagsPerTodo: 100,
  repeatRule: 500,
  /** Of each kind in one series: dates that are left out, added or moved. */
  exceptions: 1_000,
  subtaskDepth: 32,
  /** The todos that one todo waits for. */
  blockers: 100,
  comment: 20_000,
  commentsPerTodo: 2_000,
  /** Of one todo's comments together. */
  commentCharacters: 1_000_000,
  mentions: 50,
  /** For each word of a search. */
  todosFoundByComment: 10_000,
  listsPerUser: 500,
  /** Past this many lists even a trusted sender has to ask, so that there is room for one's own. */
  listsWithoutAsking: 400,
  /** Lists that wait to be accepted. They do not count toward `listsPerUser`. */
  invitations: 60,
  invitationsFromOneSender: 20,
  blockedSenders: 1_000,
  sectionsPerList: 100,
  membersPerList: 200,
  /** Of the todos of someone who leaves a list. */
  unassignedAtOnce: 2_000,
  savedFilters: 200,
  filter: 2_000,
  /** A user's settings for lists, and again for views. */
  settings: 5_000,
  formerListNames: 10,
  filterTerms: 100,
  filterDepth: 20,
  /** It has to fit in a URL. */
  cursor: 12_000,
  pageSize: 1_000,
  /** A page ends early before it would be larger, as `sizeOf` counts. */
  pageBytes: 4_000_000,
  /** A listing keeps its order through this many changes. Following more would slow each page. */
  changesWhilePaging: 2_000,
  commandsAtOnce: 1_000,
  /** An import of more changes is undone part by part. */
  undoneAtOnce: 10_000,
  /** How far back an agent's undo looks, and a review unless it is told. */
  agentDays: 30,
  /** The user's commands, their own too, that a review or a take-back reads. */
  commandsReviewed: 10_000,
  /** The changes that a review shows of one command. */
  changesReviewed: 50,
  /** In one call of an MCP tool, and on one page of its answer. */
  todosPerCall: 100,
  idempotencyKey: 200,
  shortestPassword: 8,
  password: 1_000,
  /** Invitation links that are open at once, and how long each works. */
  invites: 200,
  inviteDays: 7,
  tokensPerUser: 200,
  remindersPerTodo: 20,
  usualReminders: 5,
  /** A year. */
  minutesBefore: 527_040,
  /** A reminder that could not be sent for this long is dropped. */
  reminderDaysLate: 30,
  snoozes: 200,
  /** A user's channels, and again their webhooks. */
  destinations: 20,
  feeds: 20,
  todosInFeed: 10_000,
  address: 2_000,
  /** Notices come from the last days and the last entries of each list. The newest are grouped, and then shown. */
  noticeDays: 30,
  noticeEntries: 5_000,
  noticeHappenings: 1_000,
  notices: 100,
  fileName: 255,
  attachmentsPerTodo: 100,
  /** These two are the defaults of ATTACHMENT_MAX_MB and ATTACHMENT_QUOTA_MB. */
  fileBytes: 25_000_000,
  fileQuota: 1_000_000_000,
} as const;
