import { Check, Copy } from 'lucide-react';
import { useId, useRef, useState, type ReactNode } from 'react';
import { IconButton } from '../widgets/buttons.tsx';
import * as say from './wording.ts';

export function Section(props: { title: string; about?: string; children: ReactNode }): ReactNode {
  const id = useId();
  return (
    <section className="setting" aria-labelledby={id}>
      <div>
        <h2 id={id}>{props.title}</h2>
        {props.about && <p className="hint">{props.about}</p>}
      </div>
      <div className="stack">{props.children}</div>
    </section>
  );
}

export function Copyable({ label, text }: { label: string; text: string }): ReactNode {
  const id = useId();
  const field = useRef<HTMLInputElement & HTMLTextAreaElement>(null);
  const lines = text.split('\n').length;
  const Box = lines > 1 ? 'textarea' : 'input';
  const [copied, setCopied] = useState<string>();
  const copy = async (): Promise<void> => {
    field.current?.select();
    // eslint-disable-next-line @typescript-eslint/no-deprecated -- all there is over plain HTTP
    if (!isSecureContext) document.execCommand('copy');
    else await navigator.clipboard.writeText(text);
    setCopied(text);
  };
  return (
    <div className="field">
      <label htmlFor={id}>{label}</label>
      <div className="copyable">
        <Box
          {...(lines > 1 && { rows: lines })}
          ref={field}
          id={id}
          className="input"
          readOnly
          value={text}
          onFocus={({ target }) => target.select()}
        />
        <IconButton
          icon={copied === text ? Check : Copy}
          label={copied === text ? say.copied : say.copyLabel(label)}
          // If the browser refuses, the text is left selected for copying by hand.
          onClick={() => void copy().catch(() => undefined)}
        />
      </div>
    </div>
  );
}
