/** One at a time, so that a large file is not held twice. */
export function* linesOf(text: string): Generator<{ line: number; content: string }> {
  for (let [start, line] = [0, 1]; start < text.length; line++) {
    const found = text.indexOf('\n', start);
    const end = found === -1 ? text.length : found;
    yield { line, content: text.slice(start, end) };
    start = end + 1;
  }
}

export function oneLine(text: string): string {
  return text.replace(/[\n\r\v\f\u0085\u2028\u2029]+/g, ' ');
}

/** Without the codes that color a terminal's text, which a redirected listing still has. It resets them. */
export function withoutColors(text: string): string {
  // eslint-disable-next-line no-control-regex -- such a code begins with the escape character
  return /\x1b\[(0*|39)m/.test(text) ? text.replace(/\x1b\[[\d;]{0,40}[mK]/g, '') : text;
}
