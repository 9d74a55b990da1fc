import {
  useLayoutEffect,
  useRef,
  type ClipboardEvent,
  type KeyboardEvent,
  type MouseEvent,
  type ReactNode,
} from 'react';
import type { QuickAddPart } from '../../domain/quick-add/parse.ts';
import { oneLine } from '../widgets/typing.ts';
import { Marked } from '../widgets/marked.tsx';
import * as say from './wording.ts';

interface Props {
  text: string;
  parts: QuickAddPart[];
  onChange: (text: string) => void;
  onPartClick: (part: QuickAddPart) => void;
  onKeyDown: (event: KeyboardEvent) => void;
  onPaste: (event: ClipboardEvent) => void;
}

/** A real text area over a copy of its text, in which the recognized parts have a background. */
export function SmartField({
  text,
  parts,
  onChange,
  onPartClick,
  onKeyDown,
  onPaste,
}: Props): ReactNode {
  const copy = useRef<HTMLDivElement>(null);
  const area = useRef<HTMLTextAreaElement>(null);
  useLayoutEffect(() => {
    const end = area.current?.value.length ?? 0;
    area.current?.setSelectionRange(end, end);
  }, []);

  const onClick = ({
    clientX: x,
    clientY: y,
    currentTarget,
  }: MouseEvent<HTMLTextAreaElement>): void => {
    if (currentTarget.selectionStart !== currentTarget.selectionEnd) return;
    const index = [...(copy.current?.querySelectorAll('mark') ?? [])].findIndex((mark) =>
      [...mark.getClientRects()].some(
        ({ left, right, top, bottom }) => x >= left && x <= right && y >= top && y <= bottom,
      ),
    );
    const part = parts[index];
    if (part) onPartClick(part);
  };
  return (
    <div className="smart-field">
      <div ref={copy} aria-hidden="true">
        <Marked text={text} parts={parts} />
      </div>
      <textarea
        ref={area}
        rows={1}
        aria-label={say.newTodo}
        placeholder={say.payRentEveryMonthHome}
        enterKeyHint="done"
        data-autofocus
        value={text}
        onChange={({ target }) => onChange(oneLine(target.value))}
        onClick={onClick}
        onKeyDown={onKeyDown}
        onPaste={onPaste}
      />
    </div>
  );
}
