import { linesOf, withoutColors } from './lines.ts';

export interface MarkdownLine {
  line: number;
  /** The whole line, and the line without its indentation. */
  content: string;
  body: string;
  indent: number;
  /** How many quotations or callouts it is in. Their marks are not part of `body`. */
  quoted: number;
  /** In code, a comment or front matter, nothing is an item or a heading. */
  within: 'text' | 'code' | 'comment';
  followsGap: boolean;
}

const FRONT_MATTER = /^\s{0,10}---\n[\w-]+:(?:.*\n){1,200}?(?:---|\.\.\.)(?=\n|$)/;
const QUOTE_MARKS = /^(?:> ?){1,32}/;
const FENCE = /^(```|~~~)/;
const COMMENT_ENDS: Record<string, string> = { '<!--': '-->', '%%': '%%' };

/** The lines that are neither empty nor a rule. An indented quotation is left as it is. */
export function* markdownLines(text: string): Generator<MarkdownLine> {
  const frontLines = FRONT_MATTER.exec(text.slice(0, 65_536))?.[0].split('\n').length ?? 0;
  let fence: { mark: string; quoted: number } | undefined;
  let commentEnd: string | undefined;
  let followsGap = false;
  for (const { line, content: raw } of linesOf(text)) {
    const content = withoutColors(raw).replaceAll('\u00a0', ' ');
    const marks = fence?.quoted === 0 ? '' : (QUOTE_MARKS.exec(content)?.[0] ?? '');
    const quoted = marks.replaceAll(' ', '').length;
    const inner = content.slice(marks.length);
    const body = inner.trimStart();
    if (fence !== undefined && quoted < fence.quoted) fence = undefined;
    if (body === '' || /^(-{3,}|\*{3,}|={3,})\s*$/.test(body)) {
      followsGap = true;
      continue;
    }
    const opening = fence || commentEnd ? undefined : /^(<!--|%%)/.exec(body)?.[1];
    commentEnd ??= COMMENT_ENDS[opening ?? ''];
    const isComment = commentEnd !== undefined || line <= frontLines;
    if (commentEnd && body.slice(opening?.length).includes(commentEnd)) commentEnd = undefined;
    const within = isComment ? 'comment' : fence ? 'code' : 'text';
    const mark = isComment ? undefined : FENCE.exec(body)?.[1];
    if (mark !== undefined) fence = fence?.mark === mark ? undefined : (fence ?? { mark, quoted });
    const indent = inner.slice(0, -body.length).replaceAll('\t', '    ').length;
    yield { line, content, body, indent, quoted, within, followsGap };
    followsGap = false;
  }
}
