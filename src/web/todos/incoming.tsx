import { useEffect, useEffectEvent } from 'react';
import { useWorkspace } from '../workspace/context.ts';
import { pastedLines, PastedLines } from './pasted-lines.tsx';
import { defaultsHere, QuickAdd } from './quick-add.tsx';

/** Offers to add what comes from other apps: lines pasted onto the page, and what a phone shares. */
export function useIncomingText(canAdd: boolean): void {
  const { snapshot, clock, show } = useWorkspace();
  const onPaste = useEffectEvent((event: ClipboardEvent) => {
    if (!canAdd || document.querySelector('dialog[open], input:focus, textarea:focus')) return;
    const lines = pastedLines(event);
    if (lines) show(<PastedLines lines={lines} fields={defaultsHere(snapshot, clock)} />);
  });
  useEffect(() => {
    const listener = (event: ClipboardEvent): void => onPaste(event);
    addEventListener('paste', listener);
    return () => removeEventListener('paste', listener);
  }, []);

  // The manifest's share_target names these parameters.
  useEffect(() => {
    const query = new URLSearchParams(location.search);
    const parts = ['title', 'text', 'url'].flatMap((name) => query.get(name)?.trim() ?? []);
    const [first, ...rest] = [...new Set(parts)].filter(Boolean);
    if (first === undefined) return;
    history.replaceState(null, '', `${location.pathname}#/inbox`);
    dispatchEvent(new Event('hashchange'));
    show(<QuickAdd text={first.replace(/\s+/g, ' ')} description={rest.join('\n')} />);
  }, [show]);
}
