import { useEffect, useEffectEvent, useRef, useState } from 'react';
import type { Step } from '../../domain/catalogue/commands.ts';
import { clockNow } from '../workspace/clock.ts';
import { useWorkspace } from '../workspace/context.ts';
import { sentenceOf } from '../widgets/words.ts';

const PAUSE_MS = 800;
/** Each save stores the whole text, so a long one is saved less often: the longest once a minute. */
const MS_BETWEEN_SAVES_PER_CHARACTER = 0.6;

interface SavedText {
  text: string;
  type: (text: string) => void;
  /** Saves now, and from here on shows what is stored again. */
  finish: () => void;
}

/**
 * Text that is saved at pauses in the typing, and on leaving. From the first key until `finish`, the field
 * shows what was typed, whatever arrives from other devices.
 */
export function useSavedText(
  stored: string,
  editOf: (text: string) => { step: Step; label: string } | null,
): SavedText {
  const { store, clock } = useWorkspace();
  const [typed, setTyped] = useState<string | null>(null);
  const unsaved = useRef<string | null>(null);
  const savedAt = useRef(-Infinity);
  const refusedKey = useRef<string | null>(null);

  const save = (): void => {
    const edit = unsaved.current === null ? null : editOf(unsaved.current);
    unsaved.current = null;
    if (edit === null) return;
    savedAt.current = performance.now();
    // This text takes the place of any that was refused at an earlier pause.
    if (refusedKey.current !== null) void store.dismiss({ key: refusedKey.current });
    refusedKey.current = null;
    try {
      store.run([edit.step], edit.label, clockNow(clock));
    } catch (error) {
      refusedKey.current = store.keepRefused(
        [edit.step],
        edit.label,
        clockNow(clock),
        sentenceOf(error),
      );
    }
  };
  const saveLater = useEffectEvent(save);
  useEffect(() => {
    const due = savedAt.current + (typed?.length ?? 0) * MS_BETWEEN_SAVES_PER_CHARACTER;
    const timer = setTimeout(() => saveLater(), Math.max(PAUSE_MS, due - performance.now()));
    return () => clearTimeout(timer);
  }, [typed]);
  useEffect(() => {
    const stopping = new AbortController();
    for (const leaving of ['beforeunload', 'visibilitychange']) {
      addEventListener(leaving, () => saveLater(), { signal: stopping.signal });
    }
    return () => {
      stopping.abort();
      saveLater();
    };
  }, []);

  return {
    text: typed ?? stored,
    type(text) {
      unsaved.current = text;
      setTyped(text);
    },
    finish() {
      save();
      refusedKey.current = null;
      setTyped(null);
    },
  };
}
