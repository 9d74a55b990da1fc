import { FileUp } from 'lucide-react';
import { useEffect, useEffectEvent, useState, type ReactNode } from 'react';
import type {
  ImportOptions,
  ImportProgress,
  ImportReport,
} from '../../domain/catalogue/transfer.ts';
import { TickoffError } from '../../domain/errors.ts';
import { IMPORT_LIMITS } from '../../domain/transfer.ts';
import { useWorkspace } from '../workspace/context.ts';
import { Problem } from '../widgets/form.tsx';
import { useAnswer, useAttempt } from '../widgets/requests.ts';
import { sentenceOf } from '../widgets/words.ts';
import { columnsAskedAbout, ImportColumns } from './import-columns.tsx';
import { ImportSettings } from './import-settings.tsx';
import { ImportPreview, inAppWords, Warnings } from './import-preview.tsx';
import * as say from './wording.ts';

function DropZone({ onFile }: { onFile: (file: File) => void }): ReactNode {
  const [isOver, setOver] = useState(false);
  // The field covers the zone, and the browser itself takes a file that is dropped on it.
  return (
    <label className="drop-zone" data-drop={isOver ? 'onto' : undefined}>
      <FileUp />
      <strong>{say.dropFileHereOrChoose}</strong>
      <span className="hint">{say.nothingIsAddedUntil}</span>
      <input
        type="file"
        onDragEnter={() => setOver(true)}
        onDragLeave={() => setOver(false)}
        onChange={({ target }) => {
          const [file] = target.files ?? [];
          if (file) onFile(file);
        }}
      />
    </label>
  );
}

function Pending(props: { file: File; onDone: (report: ImportReport | null) => void }): ReactNode {
  const { file, onDone } = props;
  const { client, link } = useWorkspace();
  const [options, setOptions] = useState<ImportOptions>({ fileName: file.name });
  const [progress, setProgress] = useState<ImportProgress>();
  const importing = useAttempt();
  const { answer } = useAnswer(
    async (): Promise<{ options: ImportOptions; report?: ImportReport; error?: unknown }> => {
      if (file.size > IMPORT_LIMITS.bytes) {
        return {
          options,
          error: say.fileIsLargerThanMb(IMPORT_LIMITS.bytes / 1e6),
        };
      }
      return client.importFile(file, { ...options, dryRun: true }).then(
        (report) => ({ options, report }),
        (error: unknown) => ({ options, error }),
      );
    },
    options,
  );
  const { report, error } = answer ?? {};
  const isCurrent = answer?.options === options;
  const isAskedForOrder =
    error instanceof TickoffError && error.issues.some(({ field }) => field === 'dateOrder');
  const askedColumns = columnsAskedAbout(error);
  const addsAnything =
    report && (report.created + report.savedFilters > 0 || report.lists.some(({ isNew }) => isNew));

  const confirm = async (): Promise<void> => {
    onDone(await link.bypass(() => client.importFile(file, options, setProgress)));
  };
  return (
    <>
      <strong>{file.name}</strong>
      {!isCurrent && <progress aria-label={say.readingFile} />}
      {isCurrent && error !== undefined && <Problem text={inAppWords(sentenceOf(error))} />}
      {report && <ImportPreview report={report} />}
      <ImportColumns
        columns={report?.columns ?? askedColumns}
        choices={options.columns}
        isDisabled={importing.isBusy}
        onChange={(columns) => setOptions({ ...options, columns })}
      />
      <ImportSettings
        options={options}
        showsDateOrder={isAskedForOrder}
        isDisabled={importing.isBusy}
        onChange={setOptions}
      />
      {importing.isBusy && (
        <progress aria-label={say.importing} value={progress?.done} max={progress?.total} />
      )}
      <Problem text={importing.error} />
      <div className="buttons">
        <button
          className="button primary"
          disabled={!isCurrent || !addsAnything || importing.isBusy}
          onClick={() => importing.start(confirm)}
        >
          {report ? say.importTodos(report.created) : say.importLabel}
        </button>
        <button className="button" disabled={importing.isBusy} onClick={() => onDone(null)}>
          {say.cancel}
        </button>
      </div>
    </>
  );
}

function Outcome({ report, onUndone }: { report: ImportReport; onUndone: () => void }): ReactNode {
  const { client, link, notify } = useWorkspace();
  const { isBusy, error, start } = useAttempt();
  const { commandNumber } = report;
  const undo = async (number: number): Promise<void> => {
    await link.bypass(() => client.command('undo', { commandNumber: number }));
    notify({ text: say.undoneImport });
    onUndone();
  };
  // Before the page's own Undo, which knows only the edits that were made on this device.
  const onKeyDown = useEffectEvent((event: KeyboardEvent) => {
    const isUndo = event.key === 'z' && (event.ctrlKey || event.metaKey);
    if (!isUndo || commandNumber === null || isBusy || document.querySelector('dialog[open]'))
      return;
    event.preventDefault();
    start(() => undo(commandNumber));
  });
  useEffect(() => {
    const listener = (event: KeyboardEvent): void => onKeyDown(event);
    addEventListener('keydown', listener, true);
    return () => removeEventListener('keydown', listener, true);
  }, []);
  return (
    <>
      <div className="notice">
        <strong role="status">{say.importedTodos(report.created)}</strong>
        {commandNumber !== null && (
          <button
            className="button"
            disabled={isBusy}
            onClick={() => start(() => undo(commandNumber))}
          >
            {say.undoImport}
          </button>
        )}
      </div>
      <Problem text={error} />
      <Warnings report={report} />
    </>
  );
}

export function Import(): ReactNode {
  const [file, setFile] = useState<File | null>(null);
  const [imported, setImported] = useState<ImportReport | null>(null);
  const finish = (outcome: ImportReport | null): void => {
    setImported(outcome);
    setFile(null);
  };
  if (file) return <Pending file={file} onDone={finish} />;
  return (
    <>
      {imported && <Outcome report={imported} onUndone={() => setImported(null)} />}
      <DropZone onFile={setFile} />
    </>
  );
}
