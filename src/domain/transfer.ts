export const EXPORT_FORMATS = [
  'json',
  'ical',
  'todotxt',
  'taskwarrior',
  'csv',
  'markdown',
] as const;
export type ExportFormat = (typeof EXPORT_FORMATS)[number];

export const IMPORT_FORMATS = [
  ...EXPORT_FORMATS,
  'todoist',
  'ticktick',
  'google-tasks',
  'vikunja',
  'trello',
  'microsoft-todo',
  'tasks-org',
  'todoist-api',
  'super-productivity',
  'org',
  'logseq',
  'taskpaper',
] as const;
export type ImportFormat = (typeof IMPORT_FORMATS)[number];

export const FORMAT_NAMES: Record<ImportFormat, string> = {
  json: 'Tickoff JSON',
  ical: 'iCalendar',
  todotxt: 'todo.txt',
  taskwarrior: 'Taskwarrior',
  csv: 'CSV',
  markdown: 'Markdown',
  todoist: 'Todoist',
  ticktick: 'TickTick',
  'google-tasks': 'Google Tasks',
  vikunja: 'Vikunja',
  trello: 'Trello',
  'microsoft-todo': 'Microsoft To Do',
  'tasks-org': 'Tasks.org',
  'todoist-api': "Todoist's API",
  'super-productivity': 'Super Productivity',
  org: 'Org mode',
  logseq: 'Logseq',
  taskpaper: 'TaskPaper',
};

/** What a report calls the file that it is about. */
export function sourceOf({
  format,
  program,
}: {
  format: ImportFormat;
  program: string | null;
}): string {
  return program ?? FORMAT_NAMES[format];
}

export const EXPORT_FILES: Record<ExportFormat, { fileName: string; mediaType: string }> = {
  json: { fileName: 'tickoff.json', mediaType: 'application/json' },
  ical: { fileName: 'tickoff.ics', mediaType: 'text/calendar' },
  todotxt: { fileName: 'todo.txt', mediaType: 'text/plain' },
  taskwarrior: { fileName: 'taskwarrior.json', mediaType: 'application/json' },
  csv: { fileName: 'tickoff.csv', mediaType: 'text/csv' },
  markdown: { fileName: 'tickoff.md', mediaType: 'text/markdown' },
};

/** What a spreadsheet's column can serve as. */
export const COLUMN_FIELD_NAMES = {
  title: 'Title',
  description: 'Description',
  list: 'List',
  section: 'Section',
  priority: 'Priority',
  due: 'Due date',
  dueTime: 'Due time',
  start: 'Start date',
  timeZone: 'Time zone',
  repeat: 'Repeat',
  repeatFrom: 'Repeat counted from',
  reminders: 'Reminders',
  tags: 'Tags',
  completed: 'Completed, or status',
  completedAt: 'Completed on',
  discarded: 'Cancelled or archived',
  createdAt: 'Created on',
  id: 'ID',
  parent: 'Parent',
  subtasks: 'Subtasks',
  blockedBy: 'Blocked by',
  assignee: 'Assignee',
  comments: 'Comments',
  links: 'Links',
  other: 'Keep in the description',
  ignore: 'Leave out',
} as const;
export type ColumnField = keyof typeof COLUMN_FIELD_NAMES;
export const COLUMN_FIELDS = Object.keys(COLUMN_FIELD_NAMES) as ColumnField[];

/** Day first, or month first. */
export const DATE_ORDERS = ['dmy', 'mdy'] as const;
export type DateOrder = (typeof DATE_ORDERS)[number];

/** docs/import-export.md lists these for users. */
export const IMPORT_LIMITS = {
  /** Of a file, and of all that a ZIP archive unpacks to. */
  bytes: 100_000_000,
  todos: 250_000,
  archiveMembers: 2_000,
  sections: 2_000,
  /** What a JSON export holds of attachments, so that it can be imported again. */
  exportedFileBytes: 50_000_000,
  jsonDepth: 64,
  columns: 1_000,
  /** Characters of JSON that one todo or list may carry for other programs. */
  extras: 1_000_000,
} as const;
