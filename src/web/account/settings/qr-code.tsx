import type { ReactNode } from 'react';
import { useAnswer } from '../../widgets/requests.ts';

/** The blank margin that the standard asks for, in squares. */
const QUIET_ZONE = 4;

/** Drawn here, because the page's policy allows no inline image. Dark on white in either theme. */
export function QrCode({ text, label }: { text: string; label: string }): ReactNode {
  const { answer: code } = useAnswer(
    async () => (await import('uqr')).encode(text, { border: QUIET_ZONE }),
    text,
  );
  const squares = code?.data.flatMap((row, y) =>
    row.map((isDark, x) => (isDark ? `M${x} ${y}h1v1h-1z` : '')),
  );
  const size = code?.size ?? 1;
  return (
    <svg className="qr-code" viewBox={`0 0 ${size} ${size}`} role="img" aria-label={label}>
      <path d={squares?.join('')} />
    </svg>
  );
}
