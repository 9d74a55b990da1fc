import type { ExportFormat, ImportFormat } from '../domain/transfer.ts';
import type { OutlineWriter, Read, Write, WriteContext } from './format.ts';

type Writing = { write: Write } | { outline: (context: WriteContext) => OutlineWriter };

// Each format is loaded when it is needed, with the library that it uses.
export const READERS: Record<ImportFormat, () => Promise<Read>> = {
  json: async () => (await import('./json/tickoff.ts')).readTickoff,
  ical: async () => (await import('./ical/read.ts')).readIcal,
  todotxt: async () => (await import('./text/todotxt.ts')).readTodoTxt,
  taskwarrior: async () => (await import('./taskwarrior/read.ts')).readTaskwarrior,
  csv: async () => (await import('./tables/spreadsheet.ts')).readSpreadsheet,
  markdown: async () => (await import('./text/markdown-read.ts')).readMarkdown,
  todoist: async () => (await import('./tables/todoist.ts')).readTodoist,
  ticktick: async () => (await import('./tables/ticktick.ts')).readTickTick,
  'google-tasks': async () => (await import('./json/google-tasks.ts')).readGoogleTasks,
  vikunja: async () => (await import('./json/vikunja.ts')).readVikunja,
  trello: async () => (await import('./json/trello.ts')).readTrello,
  'microsoft-todo': async () => (await import('./json/microsoft-todo.ts')).readMicrosoftTodo,
  'tasks-org': async () => (await import('./json/tasks-org.ts')).readTasksOrg,
  'todoist-api': async () => (await import('./json/todoist-api.ts')).readTodoistApi,
  'super-productivity': async () =>
    (await import('./json/super-productivity.ts')).readSuperProductivity,
  org: async () => (await import('./text/org.ts')).readOrg,
  logseq: async () => (await import('./text/org.ts')).readLogseq,
  taskpaper: async () => (await import('./text/taskpaper.ts')).readTaskPaper,
};

export const WRITERS: Record<ExportFormat, () => Promise<Writing>> = {
  json: async () => ({ write: (await import('./json/tickoff-write.ts')).writeTickoff }),
  ical: async () => ({ write: (await import('./ical/write.ts')).writeIcal }),
  todotxt: async () => ({ outline: (await import('./text/todotxt.ts')).writeTodoTxt }),
  taskwarrior: async () => ({ write: (await import('./taskwarrior/write.ts')).writeTaskwarrior }),
  csv: async () => ({ write: (await import('./tables/write.ts')).writeCsv }),
  markdown: async () => ({ outline: (await import('./text/markdown-write.ts')).writeMarkdown }),
};
