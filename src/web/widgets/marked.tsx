import type { ReactNode } from 'react';

/** A copy of a field's text, to lie behind it and give these parts a background. */
export function Marked(props: {
  text: string;
  parts: readonly { start: number; end: number }[];
}): ReactNode {
  const { text, parts } = props;
  return (
    <>
      {parts.flatMap((part, index) => [
        text.slice(parts[index - 1]?.end ?? 0, part.start),
        <mark key={part.start}>{text.slice(part.start, part.end)}</mark>,
      ])}
      {`${text.slice(parts.at(-1)?.end ?? 0)} `}
    </>
  );
}
