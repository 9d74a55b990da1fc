/** Spreadsheets run a cell that begins so. Leading apostrophes count, to make the guard reversible. */
const FORMULA = /^'*(?:\s*[=+\-@＝＋－＠]|[\t\r\n])/;

/** An apostrophe keeps a cell text. */
export function guarded(text: string): string {
  return FORMULA.test(text) ? `'${text}` : text;
}

export function unguarded(cell: string): string {
  return cell.startsWith("'") && FORMULA.test(cell) ? cell.slice(1) : cell;
}

export function joinTags(tags: readonly string[]): string {
  // In brackets, the cell would be read as a list that another program wrote.
  return tags.map((tag) => tag.replace(/[\\,;]|^\[/g, '\\$&')).join(', ');
}

export function splitTags(cell: string): string[] {
  const tags = [''];
  for (const [piece, escaped] of cell.matchAll(/\\([\\,;[])|[,;]|[^\\,;]+|\\/g)) {
    if (piece === ',' || piece === ';') tags.push('');
    else tags.push((tags.pop() ?? '') + (escaped ?? piece));
  }
  return tags;
}
