import type { ReactNode } from 'react';

/** `[text](address)`, or an address without the punctuation after it. Only the web's own protocols. */
const LINK = /\[([^[\]]+)\]\((https?:\/\/[^\s)]+)\)|(https?:\/\/[^\s<>]*[^\s<>.,;:!?)'"])/;

export function LinkedTitle({ title }: { title: string }): ReactNode {
  const found = LINK.exec(title);
  if (found === null) return title;
  const [whole, text, named, bare] = found;
  return (
    <>
      {title.slice(0, found.index)}
      <a
        href={named ?? bare}
        title={named}
        target="_blank"
        rel="noopener noreferrer"
        tabIndex={-1}
        draggable={false}
        onClick={(event) => event.stopPropagation()}
      >
        {text ?? bare}
      </a>
      <LinkedTitle title={title.slice(found.index + whole.length)} />
    </>
  );
}
