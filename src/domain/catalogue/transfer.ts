import * as z from 'zod/mini';
import { LIMITS } from '../limits.ts';
import { TODO_FIELDS } from '../todo-fields.ts';
import { PRIORITIES } from '../todo.ts';
import { COLUMN_FIELDS, DATE_ORDERS, EXPORT_FORMATS, IMPORT_FORMATS } from '../transfer.ts';
import * as field from './fields.ts';
import { reply } from './replies.ts';

const flag = (): z.ZodMiniType<boolean, boolean | 'true' | 'false'> =>
  z.pipe(
    z.literal([true, false, 'true', 'false']),
    z.transform((value) => value === true || value === 'true'),
  );

export const importParams = z.lazy(() =>
  z.strictObject({
    /** Helps to tell the format, and names the list of a Todoist project. */
    fileName: z.optional(field.text(LIMITS.title)),
    /** Default: told from the content. */
    format: z.optional(z.enum(IMPORT_FORMATS)),
    /** The name or id of the list that takes everything. A new name makes a list. */
    list: z.optional(field.name),
    /** The zone in which the file was written. Default: the caller's. */
    timeZone: z.optional(field.timeZone),
    /** Settles dates such as 03/04/2031. */
    dateOrder: z.optional(z.enum(DATE_ORDERS)),
    /** Of a file that is not Unicode, such as `windows-1251`. Default: told from the content. */
    encoding: z.optional(field.name),
    /** Which column of a spreadsheet serves as what, by name or number: `title=What,due=3`. */
    columns: z.optional(field.text(LIMITS.filter * 4)),
    dryRun: z.optional(flag()),
    /** Consecutive imports of one group are undone together. */
    group: z.optional(field.id),
    /** Answer with lines of JSON: `{progress}` now and then, and `{report}` or `{error}` last. */
    progress: z.optional(flag()),
  }),
);
export type ImportOptions = Omit<z.output<typeof importParams>, 'progress'>;

export const exportParams = z.lazy(() =>
  z.strictObject({
    /** Default: `json`. */
    format: z.optional(z.enum(EXPORT_FORMATS)),
    filter: z.optional(field.filter),
  }),
);
export type ExportOptions = z.output<typeof exportParams>;

export const importReport = reply(() => ({
  format: z.enum(IMPORT_FORMATS),
  /** Of a spreadsheet: the program that wrote it or "Workbook", and what each column served as. */
  program: z.nullable(z.string()),
  columns: z.array(z.object({ name: z.string(), field: z.enum(COLUMN_FIELDS) })),
  dryRun: z.boolean(),
  /** What `undo` takes to reverse this import. Null if it stored nothing. */
  commandNumber: z.nullable(z.int()),
  /** Todos that were added, or in a dry run would be. */
  created: z.int(),
  /** How many of those are completed, and how many discarded. */
  completed: z.int(),
  discarded: z.int(),
  /** Todos that were there already, and were left as they are. */
  existing: z.int(),
  lists: z.array(z.object({ name: z.string(), isNew: z.boolean(), created: z.int() })),
  savedFilters: z.int(),
  comments: z.int(),
  attachments: z.int(),
  /** The first 1,000. `file` is the member of a ZIP archive. One stands for `count` of its kind. */
  warnings: z.array(
    z.object({ file: z.nullable(z.string()), line: z.int(), message: z.string(), count: z.int() }),
  ),
  warningCount: z.int(),
  /** The first 100 of the created todos. */
  preview: z.array(
    z.object({
      id: z.string(),
      parentId: z.nullable(z.string()),
      line: z.int(),
      list: z.string(),
      section: z.nullable(z.string()),
      title: z.string(),
      priority: z.enum(PRIORITIES),
      dueDate: z.nullable(z.string()),
      repeat: TODO_FIELDS.repeat.reply(),
      tags: z.array(z.string()),
      completed: z.boolean(),
    }),
  ),
}));
export type ImportReport = z.output<typeof importReport>;

/** Todos stored so far, and in all. */
export interface ImportProgress {
  done: number;
  total: number;
}
