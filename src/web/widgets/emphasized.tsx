import type { ReactNode } from 'react';

/** Sets off a part of a sentence, so that the sentence itself can stay whole in the wording. */
export function Emphasized(props: {
  sentence: string;
  part: string;
  as?: 'strong' | 'code';
}): ReactNode {
  const { sentence, part, as: Tag = 'strong' } = props;
  const at = sentence.indexOf(part);
  if (at < 0) return sentence;
  return (
    <>
      {sentence.slice(0, at)}
      <Tag>{part}</Tag>
      {sentence.slice(at + part.length)}
    </>
  );
}
