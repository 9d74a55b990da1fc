import type { LucideIcon } from 'lucide-react';
import { useEffectEvent, useLayoutEffect, useRef } from 'react';
import { isComposing } from '../widgets/typing.ts';

/** Something to do, declared once for its shortcut, the menus, the palette and the `?` sheet. */
export interface Action {
  label: string;
  /** Its heading in the sheet. */
  group?: 'general' | 'places' | 'moving' | 'selected';
  /** Such as `mod+k`, `shift+ArrowDown` or the sequence `g t`. The first is the one shown. */
  keys?: string[];
  /** Without one, it stays out of menus and the palette. */
  icon?: LucideIcon;
  color?: string | null | undefined;
  detail?: string;
  /** In a menu, a line sets it and those that follow apart. */
  startsGroup?: boolean;
  /** Null while there is nothing for it to work on. */
  run: (() => void) | null;
}

const SEQUENCE_MS = 1500;
const PRESS = 'tickoff-press';
const MODIFIERS = ['Shift', 'Control', 'Alt', 'Meta', 'AltGraph'];

function strokeOf(event: KeyboardEvent): string {
  const { key, code } = event;
  const isLetter = /^\p{L}$/u.test(key);
  // On a Cyrillic or Greek layout, a key does what the Latin letter in its place would.
  const letter = /^[a-z]$/i.test(key) ? key : code.replace('Key', '');
  // A sign such as ? or ] is itself, whatever it takes to type it. Alt with a digit picks a tab.
  if (key.length === 1 && !isLetter && !/[ \d]/.test(key)) {
    return event.metaKey || (event.ctrlKey && !event.altKey) ? `mod+${key}` : key;
  }
  return [
    (event.ctrlKey || event.metaKey) && 'mod',
    event.altKey && 'alt',
    event.shiftKey && !/^\d$/.test(key) && 'shift',
    isLetter ? letter.toLowerCase() : key === ' ' ? 'Space' : key,
  ]
    .filter(Boolean)
    .join('+');
}

/** Whether the element that has the focus has a use of its own for the key. */
function isTaken(stroke: string, target: EventTarget | null): boolean {
  if (document.querySelector('dialog[open]') !== null) return true;
  if (stroke === 'mod+c' && getSelection()?.isCollapsed === false) return true;
  if (!(target instanceof HTMLElement)) return false;
  if (target.matches('input, textarea, select')) return stroke !== 'mod+k';
  return ['Enter', 'Space'].includes(stroke) && target.matches('a, button, summary');
}

/** Lets a button do exactly what a shortcut does. */
export function pressKeys(keys: string): void {
  dispatchEvent(new CustomEvent(PRESS, { detail: keys }));
}

export function useShortcuts(actions: readonly Action[]): void {
  const previous = useRef({ stroke: '', at: 0 });
  const find = (keys: string): Action | undefined =>
    actions.find((action) => action.keys?.includes(keys));
  const onPress = useEffectEvent((event: Event) => {
    find((event as CustomEvent<string>).detail)?.run?.();
  });
  const onKeyDown = useEffectEvent((event: KeyboardEvent) => {
    // Autofill sends key events that have no key.
    if (!event.key || event.defaultPrevented || isComposing(event)) return;
    const stroke = strokeOf(event);
    if (MODIFIERS.includes(event.key) || isTaken(stroke, event.target)) return;
    const follows = event.timeStamp - previous.current.at < SEQUENCE_MS;
    const action = (follows && find(`${previous.current.stroke} ${stroke}`)) || find(stroke);
    previous.current = { stroke: action ? '' : stroke, at: event.timeStamp };
    if (!action?.run) return;
    event.preventDefault();
    action.run();
  });
  // Before the page is painted, so that no key can fall between two pages.
  useLayoutEffect(() => {
    const stopping = new AbortController();
    addEventListener('keydown', (event) => onKeyDown(event), { signal: stopping.signal });
    addEventListener(PRESS, (event) => onPress(event), { signal: stopping.signal });
    return () => stopping.abort();
  }, []);
}
