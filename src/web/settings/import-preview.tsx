import type { ReactNode } from 'react';
import type { ImportReport } from '../../domain/catalogue/transfer.ts';
import { outlineOf } from '../../domain/outline.ts';
import { sourceOf } from '../../domain/transfer.ts';
import { useWorkspace } from '../workspace/context.ts';
import { shortWhen } from '../widgets/words.ts';
import * as say from './wording.ts';

/** The server's advice names a flag of the command line, which is a field here. */
export function inAppWords(message: string): string {
  return message.replace(/ with --[^(]*\(\w+ in the API\)/, say.inOptions);
}

export function Warnings({
  report: { warnings, warningCount },
}: {
  report: ImportReport;
}): ReactNode {
  if (warningCount === 0) return null;
  return (
    <>
      <h3 className="warning">{say.warningCount(warningCount)}</h3>
      <ul className="excerpt" aria-label={say.warnings} tabIndex={0}>
        {warnings.map(({ file, line, message }, index) => (
          <li key={index}>
            <span>{inAppWords(message)}</span>
            <span className="hint">{say.lineLine(file ?? '', line)}</span>
          </li>
        ))}
      </ul>
    </>
  );
}

export function ImportPreview({ report }: { report: ImportReport }): ReactNode {
  const { clock } = useWorkspace();
  const { created, completed, discarded, existing, savedFilters, lists, preview } = report;
  const facts = [
    `${sourceOf(report)}: ${say.newTodoCount(created)}`,
    completed > 0 && say.ofThemCompleted(completed),
    discarded > 0 && say.discardedDiscarded(discarded),
    report.comments > 0 && say.commentCount(report.comments),
    report.attachments > 0 && say.attachmentCount(report.attachments),
    existing > 0 && say.hereAlreadyExisting(existing),
    savedFilters > 0 && say.savedFilterCount(savedFilters),
  ];
  return (
    <>
      <p role="status">{facts.filter(Boolean).join(', ')}</p>
      <div className="chips">
        {lists.map(({ name, isNew, created: count }, index) => (
          <span key={index} className="chip">
            <span className="clipped">{name}</span>
            <span className="hint">{isNew ? say.newCount(count) : count}</span>
          </span>
        ))}
      </div>
      {preview.length > 0 && (
        <ul className="excerpt" aria-label={say.preview} tabIndex={0}>
          {outlineOf(preview.map((todo) => ({ ...todo, listId: '' }))).map(({ todo, depth }) => (
            <li key={todo.id} style={{ paddingInlineStart: Math.min(depth, 6) * 20 }}>
              {todo.completed ? <s>{todo.title}</s> : <span>{todo.title}</span>}
              <span className="hint">
                {[
                  todo.dueDate && shortWhen(todo.dueDate, clock),
                  depth === 0 && [todo.list, todo.section].filter(Boolean).join(' › '),
                ]
                  .filter(Boolean)
                  .join(' · ')}
              </span>
            </li>
          ))}
        </ul>
      )}
      <Warnings report={report} />
    </>
  );
}
