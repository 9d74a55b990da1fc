import { Download } from 'lucide-react';
import { useState, type ReactNode } from 'react';
import {
  EXPORT_FILES,
  EXPORT_FORMATS,
  FORMAT_NAMES,
  type ExportFormat,
} from '../../domain/transfer.ts';
import { useWorkspace } from '../workspace/context.ts';
import { Field, Problem } from '../widgets/form.tsx';
import { useAttempt } from '../widgets/requests.ts';
import { Import } from './import.tsx';
import { Section } from './section.tsx';
import * as say from './wording.ts';

/** A browser may still be asking where to save the file. */
const KEEP_MS = 600_000;

function Export(): ReactNode {
  const { client, link } = useWorkspace();
  const { isBusy, error, start } = useAttempt();
  const [filter, setFilter] = useState('');
  // Not a plain link, which could not renew a sign-in that has run out.
  const download = async (format: ExportFormat): Promise<void> => {
    await link.sync();
    const href = URL.createObjectURL(await (await client.exportFile({ format, filter })).blob());
    Object.assign(document.createElement('a'), {
      href,
      download: EXPORT_FILES[format].fileName,
    }).click();
    setTimeout(() => URL.revokeObjectURL(href), KEEP_MS);
  };
  return (
    <>
      <Field
        label={say.onlyThoseThatMatch}
        hint={say.filterAsInSearch}
        placeholder={say.workNotIsDone}
        value={filter}
        onChange={({ target }) => setFilter(target.value)}
      />
      <div className="buttons">
        {EXPORT_FORMATS.map((format) => (
          <button
            key={format}
            className="button"
            aria-busy={isBusy}
            onClick={() => start(() => download(format))}
          >
            <Download /> {FORMAT_NAMES[format]}
          </button>
        ))}
      </div>
      <Problem text={error} />
    </>
  );
}

export function Transfer(): ReactNode {
  return (
    <>
      <Section title={say.importLabel} about={say.fromTodoistMicrosoftToDo}>
        <Import />
      </Section>
      <Section title={say.exportLabel} about={say.downloadYourTodos}>
        <Export />
      </Section>
    </>
  );
}
