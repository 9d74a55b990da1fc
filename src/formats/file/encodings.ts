// Tells which code page a text that is not Unicode is in, or says that it cannot.
import { TextDecoder } from 'node:util';
import { analyse } from 'chardet';

export const WESTERN = 'windows-1252';

/** Western languages share a code page. Elsewhere, a text must keep to one language's letters. */
const LATIN_ALPHABETS: Record<string, string[]> = {
  [WESTERN]: ['àâæçéèêëîïôœùûüÿ', 'äöüßé', 'áéíñóúü', 'áàâãçéêíóôõú', 'àèéìòù', 'åäöæøé'],
  'windows-1250': [
    'ąćęłńóśźż',
    'áčďéěíňóřšťúůýž',
    'áäčďéíĺľňóôŕšťúýž',
    'áéíóöőúüű',
    'ăâîşţ',
    'čćđšž',
  ],
  'windows-1254': ['çğıöşüâîû'],
  'windows-1257': ['ąčęėįšųūž', 'āčēģīķļņšūž'],
  macintosh: ['àâçéèêëîïôùûü', 'äöüßé', 'áéíñóúü'],
};
const CYRILLIC = 'оеаинтсрвлкмдпуі';
/** The letters that make up some four fifths of a text. */
const COMMON_LETTERS: Record<string, string> = {
  'windows-1251': CYRILLIC,
  'koi8-r': CYRILLIC,
  ibm866: CYRILLIC,
  'windows-1253': 'αάοόεέτιίνσςρπκμηλ',
  'windows-1255': 'יוהלתברמאשנםקעח',
  'windows-1256': 'اليمونرتبةعدفسه',
};
const MULTI_BYTE = ['shift_jis', 'euc-jp', 'gb18030', 'big5', 'euc-kr'];
const SURE = { letters: 10, share: 0.7, lead: 0.15, confidence: 70 };

/** What Western text does not have: other scripts, signs inside words, and words of accented letters alone. */
const ODD =
  /[\x80-\x9f¨¯¸¤¦¬\u0180-\u1fff\u2c00-\ud7ff]|[\p{Ll}][À-ÞŠŒŽŸ]|\p{L}[¡-¨«¬¯±¶¹¼-¿‚„†‡‰‹›]\p{L}|\p{L}[³¹¿±]|[£¥¯]\p{L}|[À-ÿ]{4}|(?<!\p{L})[À-ÿ¡-¿]{2,}(?!\p{L})/gu;

/**
 * Western letters where no Western language puts them. They stand for other code pages' letters:
 * Polish ć and ń, Czech ě and ř, Russian words of one letter, and halves of Chinese characters.
 */
const MISPLACED =
  /[aeiouy]æ(?!\p{L})|\p{L}ñ(?![aeiouáéíóú])|\p{L}ì\p{L}|[aiu]ø|(?<!\S)[âçêîñÿÂÑ](?!\S)|¶\p{L}|µ[À-ÿ]/gu;

export interface Guess {
  /** Null unless it is sure. */
  encoding: string | null;
  candidates: string[];
}

function decoded(bytes: Buffer, encoding: string): string | null {
  try {
    // The sample may end within a character.
    return new TextDecoder(encoding, { fatal: true }).decode(bytes, { stream: true });
  } catch {
    return null;
  }
}

const foreignIn = (text: string): string[] => text.match(/\P{ASCII}/gu) ?? [];

function fitsAlphabet(text: string | null, alphabets: string[] = []): boolean {
  if (text === null) return false;
  const letters = foreignIn(text.replaceAll('İ', 'i').toLowerCase()).filter(
    (sign) => !/[\s€£§°ºª«»–—‘’“”„…•·×¡¿©®™½²´]/.test(sign),
  );
  return alphabets.some((alphabet) => letters.every((letter) => alphabet.includes(letter)));
}

/** Capitals count only at the start of a word, which tells code pages apart that swap the cases. */
function shareOfCommon(text: string | null, common: string): number {
  const words = (text ?? '').match(/\p{L}+/gu) ?? [];
  const letters = words
    .filter((word) => !/[a-z]/i.test(word))
    .flatMap((word) => Array.from(word.charAt(0).toLowerCase() + word.slice(1)));
  const count = foreignIn(text ?? '').length;
  return letters.filter((letter) => common.includes(letter)).length / Math.max(count, 1);
}

/** `sample` holds lines that are not UTF-8, and `western` is how they read as Windows-1252. */
export function guessEncoding(sample: Buffer, western: string): Guess {
  const foreign = foreignIn(western).length;
  const misplaced = western.match(MISPLACED)?.length ?? 0;
  // A rare word or a name may break those rules, in a text that is otherwise Western.
  const odd = (western.match(ODD)?.length ?? 0) + (misplaced * 3 >= foreign ? misplaced : 0);
  const isWestern = odd <= foreign / 50;
  if (isWestern && fitsAlphabet(western, LATIN_ALPHABETS[WESTERN]))
    return { encoding: WESTERN, candidates: [] };

  const isLatin = (western.match(/[a-z][^ -~\n]|[^ -~\n][a-z]/gi)?.length ?? 0) * 2 >= foreign;
  const latin = Object.keys(LATIN_ALPHABETS).filter(
    (name) =>
      isLatin && name !== WESTERN && fitsAlphabet(decoded(sample, name), LATIN_ALPHABETS[name]),
  );
  // Names from several languages fit no one alphabet.
  if (isWestern && latin.length === 0) return { encoding: WESTERN, candidates: [] };
  const [only] = latin;
  if (only !== undefined && latin.length === 1 && foreign >= 3)
    return { encoding: only, candidates: [] };

  const wide = analyse(sample)
    .map(({ name, confidence }) => ({ name: name.toLowerCase(), confidence }))
    .filter(({ name }) => MULTI_BYTE.includes(name) && decoded(sample, name) !== null);
  const [firstWide, secondWide] = wide;
  if (
    firstWide &&
    firstWide.confidence >= Math.max(SURE.confidence, (secondWide?.confidence ?? 0) + 20)
  )
    return { encoding: firstWide.name, candidates: [] };

  const narrow = Object.entries(COMMON_LETTERS)
    .map(([name, common]) => ({ name, share: shareOfCommon(decoded(sample, name), common) }))
    .sort((a, b) => b.share - a.share);
  const [first, second] = narrow;
  const least = Math.max(SURE.share, (second?.share ?? 0) + SURE.lead);
  // The rarer a code page, the more text it takes.
  if (
    first &&
    foreign >= SURE.letters * (first.name === 'windows-1251' ? 1 : 2) &&
    first.share >= least
  )
    return { encoding: first.name, candidates: [] };
  // A word of accented letters alone, which makes no sense in another script.
  if (foreign >= 4 && (first?.share ?? 0) < 0.6 && fitsAlphabet(western, LATIN_ALPHABETS[WESTERN]))
    return { encoding: WESTERN, candidates: [] };
  const likely = narrow.filter(({ share }) => share >= 0.3).map(({ name }) => name);
  const candidates = isLatin
    ? [...latin, WESTERN, 'windows-1250']
    : [...likely.slice(0, 3), ...wide.map(({ name }) => name)];
  return { encoding: null, candidates: [...new Set(candidates)] };
}
