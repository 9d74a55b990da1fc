import { counted, quoted } from '../widgets/words.ts';

// assistant-activity.tsx
export const calls = 'Calls';
export const andMoreChanges = (changes: number): string => `And ${changes} more`;
export const showEarlier = 'Show earlier';
export const bringItBack = 'Bring it back';
export const takeBackCalls = (count: number): string => `Take back ${counted(count, 'call')}`;
export const whatAssistantsDid = 'What assistants did';
export const since = 'Since';
export const tryHoursAgoTodayMonday = 'Try 2 hours ago, today, monday or yesterday 5pm.';
export const assistant = 'Assistant';
export const noAssistantHasChangedAnything = 'No assistant has changed anything in that time.';

// assistants.tsx
export const assistants = 'Assistants';
export const letAiAssistantRead =
  'Let an AI assistant read and change your todos, over MCP. Clients that need OAuth are not served yet.';
export const mcpAddress = 'MCP address';
export const connectAssistant = 'Connect an assistant';
export const assistantsName = 'Assistant’s name';
export const historyShowsItBesideEach = 'History shows it beside each change.';
export const itMayOnlyRead = 'It may only read';
export const linesToPasteInto = 'Lines to paste into its MCP settings';
export const copyThemNow =
  'Copy them now: the token in them will not be shown again. You can revoke it under API tokens.';
export const reviewWhatAssistantsDid = 'Review what assistants did';

// channels.tsx
export const push = 'Push';
export const email = 'E-mail';
export const remindByEmail = 'Remind by e-mail';
export const add = 'Add';
export const address = 'Address';
export const channels = 'Channels';
export const whereYourRemindersGo = 'Where your reminders go. Without one, only CalDAV apps ring.';
export const thisDevice = 'This device';
export const notifyThisDevice = 'Notify this device';
export const sendEmail = 'Send e-mail';
export const addNtfyTopic = 'Add ntfy topic';
export const ntfyTopic = 'ntfy topic';
export const httpsNtfyShSecretName = 'https://ntfy.sh/a-secret-name';
export const accessTokenOptional = 'Access token (optional)';

// connections.tsx
export const copyItNow = 'Copy it now. It will not be shown again.';
export const caldav = 'CalDAV';
export const forAppleRemindersThunderbirdTasks =
  'For Apple Reminders, Thunderbird, Tasks.org and other CalDAV apps.';
export const serverAddress = 'Server address';
export const thisServerHasNoAccounts =
  'This server has no accounts, so any user name and password will do.';
export const userName = 'User name';
export const makePasswordForCaldav = 'Make a password for CalDAV';
export const caldavPassword = 'CalDAV password';
export const toWithdrawItRevokeToken = 'To withdraw it, revoke the token “CalDAV”.';
export const fullAccess = 'Full access';
export const todosOnly = 'Todos only';
export const formerList = 'a former list';
export const todosInNames = (names: string): string => `Todos in ${names}`;
export const readOnly = 'Read-only';
export const madeWhen = (when: string): string => `Made ${when}`;
export const expiresWhen = (when: string): string => `Expires ${when}`;
export const chooseAtLeastOneList = 'Choose at least one list';
export const revokeName = (name: string): string => `Revoke ${quoted(name)}?`;
export const revoke = 'Revoke';
export const whateverUsesThisTokenWill = 'Whatever uses this token will stop working.';
export const apiTokens = 'API tokens';
export const forScriptsCommandLine = 'For scripts, the command line and other apps.';
export const tokens = 'Tokens';
export const revokeLabel = (name: string): string => `Revoke ${name}`;
export const yourNewToken = 'Your new token';
export const makeToken = 'Make token';
export const tokenName = 'Token name';
export const lastDayOptional = 'Last day (optional)';
export const access = 'Access';
export const todosInEveryList = 'Todos in every list';
export const todosInSomeLists = 'Todos in some lists';
export const fullAlsoSharingTokens = 'Full: also sharing, tokens and accounts';
export const lists = 'Lists';

// dates.tsx
export const clock = 'Clock';
export const pm = '5:30 PM';
export const dateOrder = 'Date order';
export const dec = '31 Dec, 31/12';
export const decLabel = 'Dec 31, 12/31';
export const firstDayOfWeek = 'First day of the week';
export const datesAndTimes = 'Dates and times';
export const forThisBrowserOnly =
  'For this browser only. They follow its language unless you choose.';
export const automaticAutomatic = (automatic: string): string => `Automatic (${automatic})`;
export const automatic = 'Automatic';

// destination-row.tsx
export const offUntilTestSucceeds = 'Off until a test succeeds';
export const nextTryWhen = (when: string): string => `Next try ${when}`;
export const lastSentWhen = (when: string): string => `Last sent ${when}`;
export const nothingSentYet = 'Nothing sent yet';
export const testWasAccepted = 'The test was accepted';
export const testName = (name: string): string => `Test ${name}`;
export const test = 'Test';
export const removeName = (name: string): string => `Remove ${name}`;
export const remove = 'Remove';

// feeds.tsx
export const askRevokeThisFeed = 'Revoke this feed?';
export const calendarsThatSubscribe = 'Calendars that subscribe to it will get nothing more.';
export const calendarFeeds = 'Calendar feeds';
export const showDatedTodosInAny = 'Show dated todos in any calendar, by a secret address.';
export const feeds = 'Feeds';
export const allPendingTodos = 'All pending todos';
export const revokeFeedOf = (filter: string): string => `Revoke the feed of ${filter}`;
export const revokeFeedOfAllPending = 'Revoke the feed of all pending todos';
export const yourNewFeed = 'Your new feed';
export const copyItNowLabel =
  'Copy it now. It will not be shown again, and whoever has it can read these todos.';
export const makeFeed = 'Make feed';
export const filterOptional = 'Filter (optional)';
export const workOrP1 = '+work or p1';

// general.tsx
export const appearance = 'Appearance';
export const forThisBrowserOnlyLabel = 'For this browser only.';
export const theme = 'Theme';
export const system = 'System';
export const light = 'Light';
export const dark = 'Dark';
export const nameSaved = 'Name saved';
export const name = 'Name';
export const shownToPeopleWithWhom = 'Shown to the people with whom you share a list.';
export const saveName = 'Save name';
export const yourName = 'Your name';
export const timeZoneSaved = 'Time zone saved';
export const timeZone = 'Time zone';
export const decidesWhenTodayEnds = 'Decides when today ends, on all your devices.';
export const zone = 'Zone';
export const eachDevicesOwnHere = (zone: string): string => `Each device’s own (here ${zone})`;
export const askSignOutAndLoseChanges = 'Sign out and lose changes?';
export const signOutAnyway = 'Sign out anyway';
export const serverDoesNotHaveChanges = (count: number): string =>
  `The server does not have ${counted(count, 'change')} from this device:`;
export const signingOutRemovesYourTodos = 'Signing out removes your todos from this browser.';
export const signOut = 'Sign out';

// import-columns.tsx
export const whatEachColumnHolds = 'What each column holds';

// import-preview.tsx
export const inOptions = ' in the options';
export const warningCount = (count: number): string => counted(count, 'warning');
export const warnings = 'Warnings';
export const lineLine = (file: string, line: number): string => `${file} line ${line}`;
export const newTodoCount = (count: number): string => counted(count, 'new todo');
export const ofThemCompleted = (completed: number): string => `${completed} of them completed`;
export const discardedDiscarded = (discarded: number): string => `${discarded} discarded`;
export const commentCount = (count: number): string => counted(count, 'comment');
export const attachmentCount = (count: number): string => counted(count, 'attachment');
export const hereAlreadyExisting = (existing: number): string => `${existing} here already`;
export const savedFilterCount = (count: number): string => counted(count, 'saved filter');
export const newCount = (count: number): string => `new, ${count}`;
export const preview = 'Preview';

// import-settings.tsx
export const dayFirst = 'Day first: 03/04 is 3 April';
export const monthFirst = 'Month first: 03/04 is 4 March';
export const options = 'Options';
export const intoList = 'Into the list';
export const asFileSays = 'As the file says';
export const timeZoneOfFile = 'Time zone of the file';
export const mineTimeZone = (timeZone: string): string => `Mine (${timeZone})`;
export const format = 'Format';
export const detectIt = 'Detect it';
export const encoding = 'Encoding';
export const orderOfDayAndMonth = 'Order of day and month';
export const chooseOne = 'Choose one';

// import.tsx
export const dropFileHereOrChoose = 'Drop a file here, or choose one';
export const nothingIsAddedUntil = 'Nothing is added until you have seen a preview.';
export const fileIsLargerThanMb = (megabytes: number): string =>
  `The file is larger than ${megabytes} MB. Split it up`;
export const readingFile = 'Reading the file';
export const importing = 'Importing';
export const importTodos = (count: number): string => `Import ${counted(count, 'todo')}`;
export const importLabel = 'Import';
export const cancel = 'Cancel';
export const undoneImport = 'Undone: the import';
export const importedTodos = (count: number): string => `Imported ${counted(count, 'todo')}`;
export const undoImport = 'Undo the import';

// invites.tsx
export const inviteByLink = 'Invite by link';
export const linkMakesOneAccountWithin = (inviteDays: number): string =>
  `A link makes one account within ${inviteDays} days. They choose their own password.`;
export const makeLink = 'Make link';
export const onlyForAddress = 'Only for the address';
export const optionalWithoutItTheyChoose = 'Optional. Without it, they choose their address too.';
export const shareList = 'Share a list';
export const none = 'None';
export const role = 'Role';
export const canEdit = 'Can edit';
export const canView = 'Can view';
export const sendThemThisLink = 'Send them this link. It is shown only now.';
export const openLinks = 'Open links';
export const anybodyWithLink = 'Anybody with the link';
export const list = 'a list';
export const intoName = (name: string): string => `Into ${name}`;
export const endsWhen = (when: string): string => `Ends ${when}`;
export const revokeLinkFor = (email: string): string => `Revoke the link for ${email}`;
export const revokeLinkForAnybody = 'Revoke the link for anybody';

// notices.tsx
export const assignments = 'Assignments';
export const mentions = 'Mentions';
export const comments = 'Comments';
export const invitations = 'Invitations';
export const unmutedType = (type: string): string => `Unmuted ${type}`;
export const mutedType = (type: string): string => `Muted ${type}`;
export const notices = 'Notices';
export const whatOthersDoThatConcerns =
  'What others do that concerns you, here and in your channels.';
export const noticesThatYouGet = 'Notices that you get';

// page.tsx
export const general = 'General';
export const reminders = 'Reminders';
export const otherApps = 'Other apps';
export const importAndExport = 'Import and export';
export const signingIn = 'Signing in';
export const users = 'Users';
export const settings = 'Settings';

// reminders.tsx
export const changedHowYouAreReminded = 'Changed how you are reminded';
export const dueAtTime = 'Due at a time';
export const forTodosThatHaveNo = 'For todos that have no reminders of their own.';
export const usualReminders = 'Usual reminders';
export const ringIn = 'Ring in';
export const channelsAndCaldavApps = 'Channels and CalDAV apps';
export const channelsOnly = 'Channels only';
export const caldavAppsOnly = 'CalDAV apps only';
export const dueOnDay = 'Due on a day';
export const theseComeTogetherInOne = 'These come together, in one message.';
export const summaryAt = 'Summary at';
export const noSummary = 'No summary';
export const inZone = 'In the zone';
export const whereChannelWasAdded = 'Where a channel was added';
export const listWithoutTickIsMuted = 'A list without a tick is muted, for you alone.';
export const listsThatRemindYou = 'Lists that remind you';
export const unmutedName = (name: string): string => `Unmuted ${quoted(name)}`;
export const mutedName = (name: string): string => `Muted ${quoted(name)}`;

// section.tsx
export const copied = 'Copied';
export const copyLabel = (label: string): string => `Copy: ${label}`;

// transfer.tsx
export const onlyThoseThatMatch = 'Only those that match';
export const filterAsInSearch = 'A filter, as in search. Leave it empty to export everything.';
export const workNotIsDone = '+work not is:done';
export const fromTodoistMicrosoftToDo =
  'From Todoist, Microsoft To Do, TickTick, Google Tasks, Trello, Vikunja and others, or from a spreadsheet, a calendar or a checklist.';
export const exportLabel = 'Export';
export const downloadYourTodos = 'Download your todos. Tickoff JSON holds the most.';

// users.tsx
export const resetPassword = 'Reset password';
export const reset = 'Reset';
export const resetPasswordOf = (email: string): string => `Reset the password of ${email}`;
export const thisSignsOutEverywhere = (email: string): string =>
  `This signs ${email} out everywhere. It also ends their tokens, webhooks, feeds, and reminders by push and ntfy, and any link to single sign-on, which they will have to set up again.`;
export const newPassword = 'New password';
export const askResetSecondFactor = 'Reset the second factor?';
export const willSignInWithoutCode = (email: string): string =>
  `${email} will sign in without a code. Make sure that it is really they who asked.`;
export const removeEmail = (email: string): string => `Remove ${email}?`;
export const theirSharedListsPass =
  'Their shared lists pass to another member. Their other todos are erased for good.';
export const makeOrdinaryUser = 'Make an ordinary user';
export const makeAdministrator = 'Make an administrator';
export const resetPasswordDots = 'Reset password…';
export const resetSecondFactorDots = 'Reset second factor…';
export const enable = 'Enable';
export const disable = 'Disable';
export const removeDots = 'Remove…';
export const administrator = 'Administrator';
export const disabled = 'Disabled';
export const manageEmail = (email: string): string => `Manage ${email}`;
export const accounts = 'Accounts';
export const everybodyWhoCanSign = 'Everybody who can sign in here.';
export const newAccount = 'New account';
export const withFirstPasswordWhich = 'With a first password, which you pass on yourself.';
export const addUser = 'Add user';
export const emailAddress = 'E-mail address';
export const firstPassword = 'First password';

// webhooks.tsx
export const latestDeliveries = 'Latest deliveries';
export const nothingHasBeenSentYet = 'Nothing has been sent yet.';
export const deliveries = 'Deliveries';
export const chooseAtLeastOneEvent = 'Choose at least one event';
export const askRemoveThisWebhook = 'Remove this webhook?';
export const itsSecretEnds =
  'Its secret ends with it, and what is still to be delivered is dropped.';
export const allLists = 'All lists';
export const formerListLabel = 'A former list';
export const allEvents = 'All events';
export const webhooks = 'Webhooks';
export const haveChangesPostedToChat = 'Have changes posted to a chat or a program of yours.';
export const logOfUrl = (url: string): string => `Log of ${url}`;
export const log = 'Log';
export const itsSigningSecret = 'Its signing secret';
export const addWebhook = 'Add webhook';
export const postTo = 'Post to';
export const https = 'https://';
export const changesIn = 'Changes in';
export const events = 'Events';
