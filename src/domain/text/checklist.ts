const FENCE = /^\s*(```|~~~)/;
const TICKED = /^([\s>]*(?:[-*+]|\d{1,9}[.)]) +)\[[xX]\](?=\s|$)/;

/** Markdown with every `- [x]` open again. Fenced code stays as it is. */
export function withChecklistCleared(markdown: string): string {
  if (!/\[[xX]\]/.test(markdown)) return markdown;
  let openFence: string | undefined;
  const lines = markdown.split('\n').map((line) => {
    const fence = FENCE.exec(line)?.[1];
    if (fence !== undefined && (openFence ?? fence) === fence)
      openFence = openFence ? undefined : fence;
    return openFence === undefined ? line.replace(TICKED, '$1[ ]') : line;
  });
  return lines.join('\n');
}
