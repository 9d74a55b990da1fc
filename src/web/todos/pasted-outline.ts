const BULLET = /^(\s*)((?:(?:[-*+•]|\d+[.)])\s+)?(?:\[([ xX])\]\s*)?)/;
const QUOTATION = /^\s*> ?/;

export interface Line {
  text: string;
  isDone: boolean;
  /** The lines that it is indented under, nearest first. */
  parents: Line[];
  description: string[];
}

/**
 * Reads a todo from each line, without bullets and checkboxes. As "Copy as Markdown" writes them,
 * a bullet indented under another is its subtask, and a quotation there is its description.
 */
export function readOutline(pasted: string): Line[] {
  const lines: Line[] = [];
  let open: { line: Line; indent: number }[] = [];
  for (const written of pasted.split(/[\r\n]+/)) {
    const [start = '', { length: indent } = '', bullet, box] = BULLET.exec(written) ?? [];
    const text = written.slice(start.length).trim();
    if (text === '') continue;
    open = open.filter((above) => above.indent < indent);
    const parents = open.map(({ line }) => line);
    if (parents[0] && QUOTATION.test(written)) {
      parents[0].description.push(written.replace(QUOTATION, ''));
      continue;
    }
    const line = {
      text,
      isDone: Boolean(box?.trim()),
      parents: bullet ? parents : [],
      description: [],
    };
    lines.push(line);
    if (bullet) open.unshift({ line, indent });
  }
  return lines;
}
