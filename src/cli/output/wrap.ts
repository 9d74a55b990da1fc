/** Never too high, so that a table which fits is left alone. Wide scripts may break anywhere. */
function leastWidth(text: string): number {
  // Styles, accents, skin tones and what a joiner attaches take no column.
  // eslint-disable-next-line no-control-regex
  const unseen = /\x1b\[\d+m|\u200d.|[\p{M}\p{Cf}\u1160-\u11ff]|\p{Emoji_Modifier}/gu;
  return Array.from(text.replace(unseen, '')).length;
}

function wrappedLine(line: string, width: number): string {
  if (line.length <= width || leastWidth(line) <= width) return line;
  const indent = /^ {0,8}/.exec(line)?.[0] ?? '';
  let [text, used] = ['', 0];
  for (const [piece, word = ''] of line.matchAll(/ *([^ ]+)/g)) {
    const breaks = used > 0 && used + leastWidth(piece) > width;
    text += breaks ? `\n${indent}${word}` : piece;
    used = breaks ? indent.length + leastWidth(word) : used + leastWidth(piece);
  }
  return text;
}

/** Breaks lines between words. A longer word, such as an address, stays whole so that it can be copied. */
export function wrapped(text: string, width: number | null): string {
  if (width === null) return text;
  return text
    .split('\n')
    .map((line) => wrappedLine(line, width))
    .join('\n');
}
