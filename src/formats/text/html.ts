import { linkTo } from '../format.ts';

/** More than a description can hold, and little enough to convert without a pause. */
const LONGEST = 300_000;
const ENTITIES: Record<string, string> = {
  amp: '&',
  lt: '<',
  gt: '>',
  quot: '"',
  apos: "'",
  nbsp: ' ',
};

/** The text of an editor's HTML, with its paragraphs, lists and links as Markdown. */
export function textOfHtml(html: string): string {
  if (html.length > LONGEST) return html;
  if (!/^\s*<(p|div|ul|ol|h\d|html|body|pre|blockquote|table|br)\b/i.test(html)) return html;
  return html
    .replace(/<(head|style)>[^]{0,5000}?<\/\1>|(?<=<li\b[^<>]{0,200}>)<p>/gi, '')
    .replace(
      /<a\b[^<>]{0,500}?href="([^"<>]{1,2000})"[^<>]{0,500}>([^<]{0,1000})<\/a>/gi,
      (_all, url: string, name: string) =>
        linkTo(name, url).replace(/[<>]/g, (sign) => (sign === '<' ? '&lt;' : '&gt;')),
    )
    .replace(/<\/?[a-z][^<>]*>/gi, (tag) => {
      const name = /^<(\/?\w+)/.exec(tag)?.[1]?.toLowerCase() ?? '';
      const box = /data-checked="(\w+)"/.exec(tag)?.[1];
      if (name === 'li') return `\n- ${box === undefined ? '' : box === 'true' ? '[x] ' : '[ ] '}`;
      if (name === 'img') return /src="(http[^"]*)"/.exec(tag)?.[1] ?? '';
      if (name === '/td' || name === '/th') return ' ';
      return /^(br|\/tr)$/.test(name) ? '\n' : /^\/(p|h\d|ul|ol|pre|div)$/.test(name) ? '\n\n' : '';
    })
    .replace(/&(?:([a-z]{2,4})|#(x[\da-f]{1,5}|\d{1,6}));/g, (all, name?: string, code?: string) =>
      name ? (ENTITIES[name] ?? all) : String.fromCodePoint(Number(`0${code ?? ''}`)),
    )
    .replace(/\n{3,}/g, '\n\n')
    .replace(/\n\n(?=- )(?<=^- .{0,500}\n\n)/gm, '\n')
    .trim();
}
