import { useEffect, useEffectEvent, useState } from 'react';

function isForUs(event: Event, data: DataTransfer | null): data is DataTransfer {
  const isTaken = event.defaultPrevented || document.querySelector('dialog[open]') !== null;
  return !isTaken && data?.types.includes('Files') === true;
}

/** Takes the files that are dropped or pasted anywhere in the window. True while some are held over it. */
export function useIncomingFiles(onFiles: (files: File[]) => void): boolean {
  const [isHeld, setHeld] = useState(false);
  const take = useEffectEvent(onFiles);
  useEffect(() => {
    const listening = new AbortController();
    const options = { signal: listening.signal };
    const onDragOver = (event: DragEvent): void => {
      if (!isForUs(event, event.dataTransfer)) return;
      event.preventDefault();
      setHeld(true);
    };
    const onDrop = (event: DragEvent): void => {
      setHeld(false);
      if (!isForUs(event, event.dataTransfer)) return;
      event.preventDefault();
      take([...event.dataTransfer.files]);
    };
    const onPaste = (event: ClipboardEvent): void => {
      const data = event.clipboardData;
      if (!isForUs(event, data)) return;
      // Office programs copy text together with a picture of it. In a field, the text is meant.
      const isInField = event.target instanceof Element && event.target.matches('input, textarea');
      if (isInField && data.types.includes('text/plain')) return;
      event.preventDefault();
      take([...data.files]);
    };
    addEventListener('dragover', onDragOver, options);
    addEventListener('dragleave', ({ relatedTarget }) => relatedTarget ?? setHeld(false), options);
    addEventListener('drop', onDrop, options);
    addEventListener('paste', onPaste, options);
    return () => listening.abort();
  }, []);
  return isHeld;
}
