import { MONTH_NAMES, WEEKDAY_NAMES } from './calendar.ts';

const LONGEST_PHRASE = 200;
const AMOUNTS = 'one two three four five six seven eight nine ten eleven twelve'.split(' ');
const ODD_ABBREVIATIONS = ['tues', 'weds', 'thur', 'thurs', 'sept'];
/** Short forms and common slips, each with the word that the readers know. */
const SPELLINGS: readonly [RegExp, string][] = [
  [/(?<=\d ?[ap])\.m\b\.?/g, 'm'],
  [/(?<=[a-z])\.(?= )|[.!:]+$/g, ''],
  [/(?<=^| )@ ?(?=\d|noon|mid)/g, 'at '],
  [/\b(?:tmrw?|tmw|tomm?orr?ow|2morr?ow?)\b/g, 'tomorrow'],
  [/(?<=\S) (?:at )?(?:around|about) (?=\d\d?(?::\d\d)? ?[ap]m)/g, ' at '],
  [/\btonite\b/g, 'tonight'],
];

/** Lower case, with single spaces and no commas: the form that the other readers here take. */
export function plainPhrase(text: string): string {
  if (text.length > LONGEST_PHRASE) return '';
  const spaced = text
    .toLowerCase()
    .replace(/[\s,]+/g, ' ')
    .trim();
  return reworded(spaced, SPELLINGS);
}

/** Applies each replacement in turn. */
export function reworded(phrase: string, replacements: readonly [RegExp, string][]): string {
  return replacements.reduce((text, [said, meant]) => text.replace(said, meant), phrase);
}

function indexOfName(names: readonly string[], word: string): number | null {
  const short = ODD_ABBREVIATIONS.includes(word) ? word.slice(0, 3) : word;
  const index = names.findIndex((name) =>
    [name, name.slice(0, 3)].some((form) => form.toLowerCase() === short),
  );
  return index < 0 ? null : index;
}

/** 0 is Sunday. */
export function readWeekday(word: string): number | null {
  return indexOfName(WEEKDAY_NAMES, word);
}

/** 1 is January. */
export function readMonth(word: string): number | null {
  const index = indexOfName(MONTH_NAMES, word);
  return index === null ? null : index + 1;
}

export function readAmount(word: string): number | null {
  if (/^\d{1,4}$/.test(word)) return Number(word);
  if (word === 'a' || word === 'an') return 1;
  return AMOUNTS.includes(word) ? AMOUNTS.indexOf(word) + 1 : null;
}

/** "10 june", "the 10th of june" or "jun 10th". The month may be too short for the date. */
export function readMonthAndDate(phrase: string): { month: number; date: number } | null {
  const { name = '', date = '' } =
    (
      /^(?:the )?(?<date>\d\d?)(?:st|nd|rd|th)? (?:of |in )?(?<name>[a-z]+)$/.exec(phrase) ??
      /^(?<name>[a-z]+) (?:the )?(?<date>\d\d?)(?:st|nd|rd|th)?$/.exec(phrase)
    )?.groups ?? {};
  const month = readMonth(name);
  return month === null || Number(date) < 1 || Number(date) > 31
    ? null
    : { month, date: Number(date) };
}
