export interface Word {
  text: string;
  start: number;
  end: number;
  quoted: boolean;
}

/** Most texts have no quotes, and are spared compiling the pattern. */
function withQuotesMasked(text: string): string {
  if (!/["`'‘“„«「]/.test(text)) return text;
  // A quote opens only where no letter or digit comes before it, which rules out 5" and Bob's.
  const quoted =
    /(?<![\p{L}\p{N}])(?:"[^"]*"|`[^`]*`|['‘](?:[^'‘’]|(?<=\p{L})['’](?=\p{L}))*['’](?!\p{L}))|[“„][^“”„]*[”“]|«[^«»]*»|「[^「」]*」/gu;
  return text.replace(quoted, (quote) => '"'.repeat(quote.length));
}

export function wordsOf(text: string): Word[] {
  const masked = withQuotesMasked(text);
  return Array.from(masked.matchAll(/\S+/g), ({ 0: mask, index: start }) => {
    const end = start + mask.length;
    const word = text.slice(start, end);
    return { text: word, start, end, quoted: word !== mask };
  });
}
