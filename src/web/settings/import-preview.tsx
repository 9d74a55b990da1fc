import type { ReactNode } from 'react';
import type { ImportReport } from '../../domain/catalogue/transfer.ts';
import { FORMAT_NAMES } from '../../domain/transfer.ts';
import { useWorkspace } from '../workspace/context.ts';
import { counted, shortWhen } from '../widgets/words.ts';

/** The server's advice names a flag of the command line, which is a field here. */
export function inAppWords(message: string): string {
  return message.replace(/ with --[^(]*\(\w+ in the API\)/, ' in the options');
}

export function Warnings({
  report: { warnings, warningCount },
}: {
  report: ImportReport;
}): ReactNode {
  if (warningCount === 0) return null;
  return (
    <>
      <h3 className="warning">{counted(warningCount, 'warning')}</h3>
      <ul className="excerpt" aria-label="Warnings" tabIndex={0}>
        {warnings.map(({ file, line, message }, index) => (
          <li key={index}>
            <span>{inAppWords(message)}</span>
            <span className="hint">
              {file} line {line}
            </span>
          </li>
        ))}
      </ul>
    </>
  );
}

export function ImportPreview({ report }: { report: ImportReport }): ReactNode {
  const { clock } = useWorkspace();
  const { format, created, completed, discarded, existing, savedFilters, lists, preview } = report;
  const facts = [
    `${FORMAT_NAMES[format]}: ${counted(created, 'new todo')}`,
    completed > 0 && `${completed} of them completed`,
    discarded > 0 && `${discarded} discarded`,
    existing > 0 && `${existing} here already`,
    savedFilters > 0 && counted(savedFilters, 'saved filter'),
  ];
  return (
    <>
      <p role="status">{facts.filter(Boolean).join(', ')}</p>
      <div className="chips">
        {lists.map(({ name, isNew, created: count }, index) => (
          <span key={index} className="chip">
            <span className="clipped">{name}</span>
            <span className="hint">{isNew ? `new, ${count}` : count}</span>
          </span>
        ))}
      </div>
      {preview.length > 0 && (
        <ul className="excerpt" aria-label="Preview" tabIndex={0}>
          {preview.map(({ id, title, list, dueDate }) => (
            <li key={id}>
              <span>{title}</span>
              <span className="hint">
                {dueDate ? `${shortWhen(dueDate, clock)} · ${list}` : list}
              </span>
            </li>
          ))}
        </ul>
      )}
      <Warnings report={report} />
    </>
  );
}
