import { splitTime, withoutTimeRange } from '../dates/times.ts';
import { plainPhrase, readMonth, readWeekday } from '../dates/words.ts';
import { ADDRESSING, BINDING, NAMING, oneOf } from './vocabulary.ts';

/** Verbs that keep their "on", "by" or "at": "stop by tomorrow", "look at 5 tomorrow". */
const PHRASAL =
  /^(?:(?:stop|drop|come|swing|pass|stand) by|(?:log|sign|move|carry|hold) on|(?:look|glance|aim) at)$/i;
/** After these, "by 1/2" is an amount. */
const SCALING = oneOf('cut reduce increase raise lower shrink scale multiply divide shorten trim');
/** In a title with one of these, "on Sundays" describes something, and is not when to do it. */
const DESCRIBING = oneOf(
  'open opens closed closes free available parking hours no not why if whether about stop',
);
const ALSO_A_WORD = oneOf('sun sat wed');
const CAPITALIZED = /^\p{Lu}/u;

/** Whether `word` belongs to the verb before it, and so does not begin a date. */
export function isParticle(before: string, word: string): boolean {
  return PHRASAL.test(`${before} ${word}`);
}

/** "Black Friday", "USA Today", "Around the World in 80 Days". */
function continuesName(title: readonly string[], phrase: readonly string[]): boolean {
  const before = title.at(-1) ?? '';
  const [first = ''] = phrase;
  if (NAMING.test(before.toLowerCase()) && readWeekday(plainPhrase(first)) !== null) return true;
  if (first === 'The') return true;
  if (phrase.length > 1 && /^(?:Morning|Afternoon|Evening|Night)$/.test(phrase.at(-1) ?? ''))
    return true;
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
  // A capital A is a name, as in "Buy vitamin A tomorrow", and "due" always leads to a date.
  if (before === 'A' || plain.startsWith('due ')) return false;
  if (BINDING.test(before.toLowerCase()) || /\w['’]s$/.test(before)) return true;
  if (/^(?:twice|times)$/.test(before)) return /^\w+ly\b|^once/.test(plain);
  return title.length === 1 && before.toLowerCase() === 'plan';
}

/** Forms that are a date only when a word such as "on" or "by" ties them to the title. */
function needsLeadIn(title: readonly string[], plain: string, isCapitalized: boolean): boolean {
  const { rest, time } = splitTime(plain);
  // "Get some sun", but "Brunch sun 11am" and "Brunch Sun at 11am".
  if (ALSO_A_WORD.test(rest))
    return !/\d|noon/.test(plain) || (plain.includes(' at ') && !isCapitalized);
  // "Party 12/28 at 3pm": with a time it is no size.
  if (/^\d\d?[/.-]\d/.test(rest) && time !== null) return false;
  // "Finish the 3rd", "Close end of month", "Order pipe 3/4", "Submit EOD".
  if (
    /^(?:the \d+\w\w$|(?:the )?(?:end|start|beginning|middle) of |eo[dwmy]$|\d\d?[/.-]\d)/.test(
      rest,
    )
  )
    return true;
  // "I hate Mondays", but "Yoga Mondays at 7pm".
  if (/^(?:\w+day|weekend)s\b/.test(rest)) return time === null;
  if (/^on (?:\w+day|weekend)s\b/.test(rest))
    return time === null && title.some((word) => DESCRIBING.test(word));
  // "Install Firefox nightly", "Ask tod", "Extend trial +5 days", "Write report on EOD".
  if (/^(?:nightly|tod|\+.*|on eo[dwmy])$/.test(plain)) return true;
  return /^by \d\/\d$/.test(plain) && title.some((word) => SCALING.test(word));
}

/** Whether a phrase that reads as a date or a repeat might belong to the title after all. */
export function isAmbiguous(title: readonly string[], typed: readonly string[]): boolean {
  const phrase = typed.map((word) => word.replace(/[.!]+$/, ''));
  const plain = plainPhrase(typed.join(' '));
  if (continuesSentence(title, plain) || continuesName(title, phrase)) return true;
  // What has been is seldom a deadline: "Return the shoes bought yesterday".
  if (/^(?!due )(?:.* )?(?:yesterday|ago)\b|^(?:on )?last (?!.* of e)/.test(plain)) return true;
  // "Read John 3:16", "Watch High Noon".
  if (/^(?:[\d:]+|noon|midday|midnight)$/.test(plain)) return true;
  // Hours with no day are often what the title says: "Open 3-5pm".
  if (withoutTimeRange(plain) !== plain && splitTime(plain).rest === '') return true;
  // "Gym mon wed fri", or "Friday 13 June" in a year when that is no Friday.
  const followsWeekday = readWeekday(plainPhrase(title.at(-1) ?? '')) !== null;
  if (followsWeekday && !/^(?:to|every|due )/.test(plain)) return true;
  return needsLeadIn(title, plain, /^\p{Lu}\p{Ll}/u.test(typed[0] ?? ''));
}
