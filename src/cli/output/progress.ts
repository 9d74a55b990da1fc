import { isatty } from 'node:tty';
import { say } from './terminal.ts';

const LOG_EVERY_MS = 2000;

interface Progress {
  done: number;
  total: number;
}

/** One line that is redrawn on a terminal. A log gets a new line now and then. */
export function progressLine(doing: string): {
  show: (progress: Progress) => void;
  clear: () => void;
} {
  const isRedrawn = isatty(2) && process.env.TERM !== 'dumb';
  const redraw = (text: string): void => {
    if (isRedrawn) process.stderr.write(`\r\x1b[K${text}`);
  };
  let loggedAt = performance.now();
  return {
    show({ done, total }) {
      const text = `${doing}: ${done} of ${total} (${Math.floor((done / total) * 100)}%)`;
      redraw(text);
      if (isRedrawn || performance.now() - loggedAt < LOG_EVERY_MS) return;
      loggedAt = performance.now();
      say(text);
    },
    clear: () => redraw(''),
  };
}
