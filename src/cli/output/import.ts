import type { ImportReport } from '../../domain/catalogue/transfer.ts';
import { exactWhen } from '../../domain/dates/describe.ts';
import type { Clock } from '../../domain/dates/zone.ts';
import { outlineOf } from '../../domain/outline.ts';
import { describeRepeat } from '../../domain/repeats/describe.ts';
import { plural } from '../../domain/text/plural.ts';
import { sourceOf } from '../../domain/transfer.ts';
import { paint, say } from './terminal.ts';

const PREVIEWED = 10;

type Previewed = ImportReport['preview'][number];

function previewLine({ todo, depth }: { todo: Previewed; depth: number }, clock: Clock): string {
  const { title, completed, section, dueDate, repeat, priority, tags } = todo;
  const details = [
    dueDate && exactWhen(dueDate, clock),
    repeat && describeRepeat(repeat),
    priority !== 'none' && priority,
    section && `in ${section}`,
    ...tags.map((tag) => `@${tag}`),
  ].filter(Boolean);
  const box = `${'  '.repeat(depth)}[${completed ? 'x' : ' '}]`;
  return `  ${box} ${paint(title)}  ${paint(details.join(', '), 'dim')}`.trimEnd();
}

/** With the words that --column takes. A server of release 1 reports no columns. */
function columnLines({ columns = [] }: Partial<ImportReport>): string[] {
  const named = (wanted: string): string[] =>
    columns.filter(({ field }) => field === wanted).map(({ name }) => name);
  const used = columns.filter(({ field }) => field !== 'other' && field !== 'ignore');
  const groups = {
    'Columns (change them with --column)': used.map(({ name, field }) => `${field}=${name}`),
    'Kept in the description': named('other'),
    'Left out': named('ignore'),
  };
  return Object.entries(groups).flatMap(([heading, names]) =>
    names.length === 0 ? [] : paint(`  ${heading}: ${names.join(', ')}`, 'dim'),
  );
}

export function reportLines(path: string, report: ImportReport, clock: Clock): string[] {
  const { created, completed, discarded, existing, savedFilters, warningCount } = report;
  const counts = [
    `${report.dryRun ? 'would create' : 'created'} ${plural(created, 'todo')}`,
    completed > 0 && `${completed} of them completed`,
    discarded > 0 && `${discarded} of them discarded`,
    report.comments > 0 && plural(report.comments, 'comment'),
    report.attachments > 0 && plural(report.attachments, 'attachment'),
    savedFilters > 0 && plural(savedFilters, 'saved filter'),
    existing > 0 && `${existing} already there`,
    warningCount > 0 && plural(warningCount, 'warning'),
  ].filter(Boolean);
  const preview = outlineOf(report.preview.map((todo) => ({ ...todo, listId: '' }))).slice(
    0,
    PREVIEWED,
  );
  const unshown = created - discarded - preview.length;
  return [
    paint(`${path} (${sourceOf(report)}): ${counts.join(', ')}`, 'bold'),
    ...columnLines(report),
    ...report.lists.map((list) =>
      paint(`  ${list.name}${list.isNew ? ' (new list)' : ''}: ${plural(list.created, 'todo')}`),
    ),
    ...preview.map((todo) => previewLine(todo, clock)),
    ...(unshown > 0 ? [`  … and ${plural(unshown, 'more todo')}`] : []),
  ];
}

export function sayWarnings(path: string, { warnings, warningCount }: ImportReport): void {
  for (const { file, line, message } of warnings)
    say(`warning: ${file ?? path}, line ${line}: ${message}`);
  if (warningCount > warnings.length)
    say(`… and ${plural(warningCount - warnings.length, 'more warning')}`);
}
