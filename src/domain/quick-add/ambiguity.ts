import { plainPhrase, readMonth, readWeekday, splitTime } from '../dates/words.ts';

const oneOf = (words: string): RegExp => new RegExp(`^(?:${words.replaceAll(' ', '|')})$`);

/** After these, a date is what the title talks about: "the daily", "slides for Monday". */
const BINDING = oneOf(
  'the a an my your his our their its of for from to about with without and or & nor not but ' +
    'than since until till before after between through except per every! every each other next ' +
    'last past previous at around starting called named titled ' +
    'is was are were vs versus',
);
/** These make a weekday into a name, or into some other day than the coming one. */
const NAMING = oneOf(
  'black cyber good holy maundy ash palm easter whit shrove fat super giving casual patch taco ' +
    'blue bloody freaky ruby manic first second third fourth',
);
/** Verbs that keep their "on" or "by": "stop by tomorrow". */
const PHRASAL = /^(?:(?:stop|drop|come|swing|pass|stand) by|(?:log|sign|move|carry|hold) on)$/i;
/** The name after these is a person's, and ends before the day: "Call Sam Friday". */
const ADDRESSING = oneOf('call phone ring text email e-mail message meet visit ask remind pay');
const PART_OF_DAY = / (?:morning|afternoon|evening)$/;
const ALSO_A_WORD = oneOf('sun sat wed');
const DATE_WORD = oneOf('today tomorrow tonight morning afternoon evening night week weekend');
const CAPITALIZED = /^\p{Lu}/u;

/** Whether `word` ends the verb before it rather than leading into a date. */
export function isParticle(before: string, word: string): boolean {
  return PHRASAL.test(`${before} ${word}`);
}

/** "Black Friday", "USA Today", "Around the World in 80 Days". */
function continuesName(title: readonly string[], phrase: readonly string[]): boolean {
  const before = title.at(-1) ?? '';
  const [first = ''] = phrase;
  if (NAMING.test(before.toLowerCase()) && readWeekday(plainPhrase(first)) !== null) return true;
  if (first === 'The') return true;
  if (phrase.length > 1 && /^(?:Morning|Afternoon|Evening)$/.test(phrase.at(-1) ?? '')) return true;
  const isComingDay = first === 'Tomorrow' || readWeekday(first.toLowerCase()) !== null;
  if (isComingDay && ADDRESSING.test(title[0]?.toLowerCase() ?? '')) return false;
  // The first word of any title may have a capital, and a comma ends a name.
  if (title.length < 2 || !CAPITALIZED.test(before) || before.endsWith(',')) return false;
  const last = phrase.at(-1) ?? '';
  if (!CAPITALIZED.test(last) || /^[ap]m$/i.test(last)) return false;
  const name = last.toLowerCase();
  return readMonth(name) === null && (readWeekday(name) === null || CAPITALIZED.test(first));
}

/** "Sam's birthday is Friday", "Plan next week", "Take twice daily". */
function continuesSentence(title: readonly string[], plain: string): boolean {
  const before = title.at(-1) ?? '';
  // "Buy vitamin A tomorrow".
  if (before === 'A' || plain.startsWith('due ')) return false;
  if (BINDING.test(before.toLowerCase()) || /\w['’]s$/.test(before)) return true;
  if (/^(?:twice|times)$/.test(before)) return /^\w+ly\b/.test(plain);
  return title.length === 1 && before.toLowerCase() === 'plan';
}

/** The rest of a date that could not be read: "3/4 5pm" must not become today at five. */
function endsInDate(title: readonly string[]): boolean {
  const [last = '', before = ''] = title.slice(-2).map(plainPhrase).reverse();
  if (DATE_WORD.test(last) || /^\d+(?:[-/.]\d+|st$|nd$|rd$|th$)/.test(last)) return true;
  if (readMonth(last) !== null || /^[-–]$/.test(last)) return /^\d|^of$/.test(before);
  return /^\d+$/.test(last) && readMonth(before) !== null;
}

/** Whether a phrase that reads as a date or a repeat might belong to the title after all. */
export function isAmbiguous(title: readonly string[], phrase: readonly string[]): boolean {
  const plain = plainPhrase(phrase.join(' '));
  if (continuesSentence(title, plain) || continuesName(title, phrase)) return true;
  // What has been is seldom a deadline: "Return the shoes bought yesterday".
  if (/^(?!due )(?:.* )?(?:yesterday|ago)\b|^(?:on )?last /.test(plain)) return true;
  // "Read John 3:16", "Watch High Noon".
  if (/^(?:[\d:]+|noon|midday|midnight)$/.test(plain)) return true;
  // "Call at 7 tomorrow morning" is not at the hour that "morning" stands for.
  if (PART_OF_DAY.test(plain) && /^\d|^[ap]\.?m\b|clock$/i.test(title.at(-1) ?? '')) return true;
  const { rest, time } = splitTime(plain);
  if (ALSO_A_WORD.test(rest.replace(PART_OF_DAY, '')) && (time === null || plain.includes(' at ')))
    return true;
  // "Finish the 3rd" and "Close end of month" need an "on" or a "by".
  if (/^(?:the \d+\w\w$|(?:the )?end of )/.test(rest)) return true;
  // "Gym mon wed fri", or "Friday 13 June" in a year when that is no Friday.
  const followsWeekday = readWeekday(plainPhrase(title.at(-1) ?? '')) !== null;
  if (followsWeekday && !/^(?:to|every|due )/.test(plain)) return true;
  return time !== null && /^(?:due)?$/.test(rest) && endsInDate(title);
}
