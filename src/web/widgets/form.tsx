import { useId, type ComponentProps, type ReactNode } from 'react';
import { useWorkspace } from '../workspace/context.ts';
import { Dialog } from './dialog.tsx';
import { useAttempt } from './requests.ts';
import { isComposing } from './typing.ts';
import * as say from './wording.ts';

export function Problem({ text }: { text: string | null | undefined }): ReactNode {
  if (!text) return null;
  return (
    <p className="error" role="alert">
      {text}
    </p>
  );
}

export function Field({
  label,
  hint,
  ...input
}: { label: string; hint?: string | undefined } & ComponentProps<'input'>): ReactNode {
  const id = useId();
  return (
    <div className="field">
      <label htmlFor={id}>{label}</label>
      <input id={id} className="input" aria-describedby={hint && `${id}-hint`} {...input} />
      {hint && (
        <p className="hint" id={`${id}-hint`}>
          {hint}
        </p>
      )}
    </div>
  );
}

export function Select({
  label,
  ...select
}: { label: string } & ComponentProps<'select'>): ReactNode {
  const id = useId();
  return (
    <div className="field">
      <label htmlFor={id}>{label}</label>
      <select id={id} className="input" {...select} />
    </div>
  );
}

export function Option({
  label,
  ...input
}: { label: string } & ComponentProps<'input'>): ReactNode {
  return (
    <label className="option">
      <input type="checkbox" {...input} />
      {label}
    </label>
  );
}

interface FormProps {
  submit: string;
  isDangerous?: boolean;
  /** For a dialog with nothing to fill in, where Enter should accept. */
  isSubmitFocused?: boolean;
  className?: string;
  /** Gets the fields by name. What it throws is shown; if it succeeds, the form is emptied. */
  onSubmit: (value: (name: string) => string) => unknown;
  /** Beside the button that submits. */
  buttons?: ReactNode;
  children?: ReactNode;
}

export function Form(props: FormProps): ReactNode {
  const { submit, isDangerous, className = '', onSubmit, buttons, children } = props;
  const { isBusy, error, start } = useAttempt();
  return (
    <form
      className={`form ${className}`}
      onKeyDown={(event) => {
        if (event.key === 'Enter' && isComposing(event.nativeEvent)) event.preventDefault();
      }}
      onSubmit={(event) => {
        event.preventDefault();
        if (isBusy) return;
        const form = event.currentTarget;
        const data = new FormData(form);
        start(async () => {
          await onSubmit((name) => (data.get(name) as string | null) ?? '');
          form.reset();
        });
      }}
    >
      {children}
      <Problem text={error} />
      <div className="buttons">
        {buttons}
        <button
          className={`button ${isDangerous ? 'danger' : 'primary'}`}
          aria-busy={isBusy}
          data-autofocus={props.isSubmitFocused}
        >
          {submit}
        </button>
      </div>
    </form>
  );
}

/** Closes when its form has succeeded. */
export function FormDialog({ title, ...form }: FormProps & { title: string }): ReactNode {
  const { close } = useWorkspace();
  return (
    <Dialog title={title}>
      <Form
        {...form}
        className="dialog-body"
        onSubmit={async (value) => {
          const outcome = form.onSubmit(value);
          // Without waiting, it closes before the next key arrives.
          if (outcome instanceof Promise) await outcome;
          close();
        }}
        buttons={
          <>
            {form.buttons}
            <button type="button" className="button" onClick={close}>
              {say.cancel}
            </button>
          </>
        }
      />
    </Dialog>
  );
}
