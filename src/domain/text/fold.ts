const NON_ASCII = /[\u0080-\uffff]/;
// Only the Latin, Greek and Cyrillic accents: in other scripts a mark makes a different letter.
const ACCENTS = /[\u0300-\u036f]/g;
const PLAIN_LETTERS: Record<string, string> = {
  ß: 'ss',
  æ: 'ae',
  œ: 'oe',
  ø: 'o',
  ł: 'l',
  đ: 'd',
  ı: 'i',
  ς: 'σ',
};

/** Removes the differences that a search ignores: case, accents and full-width forms. */
export function fold(text: string): string {
  if (!NON_ASCII.test(text)) return text.toLowerCase();
  return text
    .normalize('NFKD')
    .toLowerCase()
    .replace(ACCENTS, '')
    .replace(/[ßæœøłđıς]/g, (letter) => PLAIN_LETTERS[letter] ?? letter)
    .normalize('NFC');
}

/** Like `fold`, but keeps accents, which can make another word: two names are one if this agrees. */
export function spellingOf(text: string): string {
  return (NON_ASCII.test(text) ? text.normalize('NFKC') : text).toLowerCase();
}
