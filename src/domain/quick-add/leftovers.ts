import { plainPhrase, readAmount, readMonth, readWeekday } from '../dates/words.ts';
import { isParticle } from './ambiguity.ts';
import { isTimeOnly, type Phrase } from './phrases.ts';
import { ADDRESSING, BINDING, LINKING, NAMING, oneOf } from './vocabulary.ts';
import type { Word } from './words.ts';

const DAY = oneOf('today tomorrow tonight yesterday weekends? weekdays? workdays? eod eow eom');
const UNIT = oneOf(
  '(?:sec|second|min|minute|hr|hour|day|night|week|wk|fortnight|month|quarter|year)s?',
);
const PART_OF_DAY = oneOf('(?:morning|afternoon|evening|night)s? lunchtime');
const FREQUENCY = oneOf(
  'hourly daily nightly everyday (?:bi-?)?(?:weekly|monthly) fortnightly quarterly yearly annually',
);
/** These are never read, but "on Christmas at 3pm" is not today at three either. */
const HOLIDAY = oneOf('christmas xmas easter halloween thanksgiving eve');
/** Nor is "wendesday at 5pm". */
const MISSPELLED_DAY = oneOf('(?:m[ou]n|tu|teu|we|th|fri|fir|sat|sun)[a-z]{0,6}day');
/** These make a unit into a span of time: "next week", "3 business days". */
const SPANNING = oneOf(
  'next this every! every each other per of few couple several business working',
);
/** Days and months that are also ordinary words or names. */
const ALSO_A_WORD = oneOf('sun sat wed may march mar april june august jan');
const POINTING = oneOf(
  'on in by next this coming every! every each other until till from of mid early late',
);
/** These tie a date to the task, so it cannot be what the title is about. */
const TIMING = oneOf(
  'on in at by @ due next this every! every each until till starting ending except',
);
const CLOCK_TIME =
  /^(?:\d\d?(?:[:.]\d\d)?[-–])?\d\d?(?:[:.]\d\d)?[ap]m\b|^\d\d?:\d\d[-–]|^o['’]?clock$/;

function plainWord(text = ''): string {
  return plainPhrase(text.replace(/^[([]+|[)\]:;?]+$/g, ''));
}

/** The hour of "half past 3" or "quarter to five". */
function isSpokenTime(texts: readonly string[], index: number): boolean {
  const lead = plainWord(texts.slice(Math.max(index - 2, 0), index).join(' '));
  return (
    /^(?:half|quarter) (?:past|to)$/.test(lead) && readAmount(plainWord(texts[index])) !== null
  );
}

/** Whether the word at `index` is a part of a date, a time or a repeat, to judge by its neighbours. */
export function isDateWord(texts: readonly string[], index: number): boolean {
  const [earlier = '', before = '', word = '', after = ''] = [-2, -1, 0, 1].map((offset) =>
    plainWord(texts[index + offset]),
  );
  const describesNoun = after !== '' && !LINKING.test(after);
  if (ALSO_A_WORD.test(word)) {
    const isWeekday = readWeekday(word) !== null;
    const isListed = isWeekday && (readWeekday(before) ?? readWeekday(after)) !== null;
    return (
      isListed ||
      POINTING.test(before) ||
      /^\d/.test(before) ||
      /^\d/.test(after) ||
      (isWeekday && index === 0) ||
      (isWeekday && !describesNoun && !BINDING.test(before) && before !== 'some')
    );
  }
  const names = word.split(/[-–/]/).map((name) => name.replace(/days$/, 'day'));
  if (names.every((name) => readWeekday(name) !== null || DAY.test(name))) return true;
  if (MISSPELLED_DAY.test(word)) return true;
  if (isSpokenTime(texts, index)) return !describesNoun;
  if (readMonth(word.replace(/^mid-/, '')) !== null) return true;
  if (CLOCK_TIME.test(word) || /^\d{4}-\d\d-\d\d$/.test(word)) return true;
  if (/^[ap]m$/.test(word)) return /^\d/.test(before);
  if (/^(?:noon|midday|midnight|\d\d?(?:[:.]\d\d)?)$/.test(word) && /^(?:at|@)$/.test(before)) {
    return !isParticle(earlier, before) && (!describesNoun || !/^\d+$/.test(word));
  }
  if (/^\d\d?[/.-]\d\d?(?:[/.-]\d+)?$|^\d\d?(?:st|nd|rd|th)$/.test(word)) {
    // "On the 20th call the bank" is a date, and "Meet on the 3rd floor" is not.
    const opensLine = index === 2 && /^(?:on|by)$/.test(earlier);
    return !describesNoun || opensLine || (word.includes('/') && /^(?:on|by|due)$/.test(before));
  }
  if (/^20\d\d$/.test(word)) return before === 'in' && !describesNoun;
  if (FREQUENCY.test(word) || HOLIDAY.test(word)) return !describesNoun;
  if (PART_OF_DAY.test(word)) {
    return /^(?:this|every|each|at)$/.test(before) || `${earlier} ${before}` === 'in the';
  }
  if (UNIT.test(word)) {
    if (SPANNING.test(before)) return true;
    // The amount need not be one that is read: "in thirty days", "in 1.5 hours".
    if (/^(?:in|within|after|every!?)$/.test(earlier) && word.endsWith('s') && !describesNoun)
      return true;
    // "Dentist 2 weeks on friday" is not this Friday.
    if (/^weeks?$/.test(word) && after === '' && readAmount(before) !== null) return true;
    if (`${earlier} ${before}` === 'of the' || /^(?:after|before|from)$/.test(after)) return true;
    return readAmount(before) !== null && /^(?:in|within|every!?|once|twice|times)$/.test(earlier);
  }
  // Todoist's short form, unless somebody is being called: "Dentist tom 5pm".
  if (texts[index] === 'tom')
    return after === '' && !ADDRESSING.test(before) && !BINDING.test(before) && before !== 'up';
  return /^(?:every!?|each)$/.test(word) && (after === '' || /^\d/.test(after));
}

/** "Slides for Friday", "Black Friday", "the Monday report": the date is what the title is about. */
function isSubject(texts: readonly string[], index: number): boolean {
  let start = index;
  while (
    start > 0 &&
    (isDateWord(texts, start - 1) || /^(?:\d+|the|next|this|last)$/i.test(texts[start - 1] ?? ''))
  )
    start--;
  const before = plainWord(texts[start - 1]);
  const after = plainWord(texts[index + 1]);
  if (HOLIDAY.test(plainWord(texts[index]))) return true;
  if (isSpokenTime(texts, index)) return false;
  if (TIMING.test(before) || /^(?:other|few|per|once|twice|times)$/.test(before)) return false;
  if (UNIT.test(plainWord(texts[index])) && /^(?:after|before|from)$/.test(after)) return false;
  if (NAMING.test(before) || (BINDING.test(before) && !/^(?:and|or|&)$/.test(before))) return true;
  // A version, a score or a size: "Release 2.1", "Order pipe 3/4".
  if (/^\d+[/.-][\d/.-]+$/.test(texts[index] ?? '')) return true;
  const isLabel =
    readWeekday(plainWord(texts[index])) !== null ||
    readMonth(plainWord(texts[index])) !== null ||
    CLOCK_TIME.test(plainWord(texts[index])) ||
    /^weekend$/i.test(texts[index] ?? '');
  return isLabel && after !== '' && !LINKING.test(after) && !isDateWord(texts, index + 1);
}

/** Whether taking these phrases would leave a part of the date in the title. */
export function leavesDateBehind(title: readonly Word[], phrases: readonly Phrase[]): boolean {
  const texts = title.map(({ text, quoted }) => (quoted ? 'quotation' : text));
  // A time alone means today or tomorrow, which any day in the title puts in doubt.
  const hasDay = !phrases.every(isTimeOnly);
  if (!hasDay && FREQUENCY.test(texts[0] ?? '')) return true;
  return texts.some((_, index) => isDateWord(texts, index) && !(hasDay && isSubject(texts, index)));
}
