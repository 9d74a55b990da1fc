import { splitTime } from '../dates/times.ts';
import { plainPhrase, readWeekday } from '../dates/words.ts';
import type { Clock } from '../dates/zone.ts';
import { isAmbiguous, isParticle } from './ambiguity.ts';
import { isDateWord, leavesDateBehind } from './leftovers.ts';
import { isTimeOnly, MOST_WORDS, phraseOf, type Phrase } from './phrases.ts';
import { DETERMINER, LINKING, NOUN_OR_VERB, PLAIN_VERB } from './vocabulary.ts';
import type { Word } from './words.ts';

/** How far from a word such as "friday" its phrase may begin: "on the first friday". */
const LONGEST_LEAD = 4;
/** Bounds the work on a long line. A date has three pieces at most: day, time and repeat. */
const MOST_PHRASES = 4;

const textsOf = (words: readonly Word[]): string[] => words.map(({ text }) => text);

/** The longest phrase that ends the words, even if it might belong to the title. */
function lastPhrase(words: Word[], kinds: Phrase['kind'][], clock: Clock): Phrase | null {
  for (let index = Math.max(words.length - MOST_WORDS, 0); index < words.length; index++) {
    if (isParticle(words[index - 1]?.text ?? '', words[index]?.text ?? '')) continue;
    const phrase = phraseOf(words.slice(index), clock, kinds);
    if (phrase !== null) return phrase;
  }
  return null;
}

/** The longest phrase that begins the words. */
function firstPhrase(words: Word[], clock: Clock): Phrase | null {
  const texts = textsOf(words.slice(0, MOST_WORDS));
  if (!texts.slice(0, LONGEST_LEAD + 1).some((_, index) => isDateWord(texts, index))) return null;
  for (let length = texts.length; length > 0; length--) {
    const phrase = phraseOf(words.slice(0, length), clock);
    if (phrase !== null) return phrase;
  }
  return null;
}

/** The date, the repeat or both that end a text and leave a title, in the order written. */
function endingPhrases(words: Word[], clock: Clock): Phrase[] {
  const last = lastPhrase(words, ['repeat', 'date'], clock);
  if (last === null) return [];
  const rest = words.slice(0, -last.words.length);
  const other = lastPhrase(rest, [last.kind === 'date' ? 'repeat' : 'date'], clock);
  const isSafe = (before: Word[], phrase: Phrase): boolean =>
    before.length > 0 && !isAmbiguous(textsOf(before), textsOf(phrase.words));
  if (other !== null && isSafe(rest.slice(0, -other.words.length), other)) return [other, last];
  return isSafe(rest, last) ? [last] : [];
}

/** "Tomorrow call the bank" begins with its date. "Tomorrow never dies" and "Monday notes" do not. */
function opensTask(phrase: Phrase, after: string[], endsInTime: boolean): boolean {
  const [next, second = ''] = after;
  const plain = plainPhrase(phrase.text);
  if (
    next === undefined ||
    /yesterday|ago\b|^last |^\d+[/.:-]\d+$|^(?:sun|sat|wed|noon|mid\w+|eo\w)$/.test(plain)
  )
    return false;
  // "Daily" describes what follows, and "2031-06-10 meeting notes" is named after its day.
  if (/^(?:\w+ly|everyday|\w+s|[\d-]+|(?:the )?(?:end|start|beginning) of .*)$/.test(plain))
    return false;
  // The rest of a date that could not be read: "Friday 13th party", if the 13th is no Friday.
  if (/^\d+(?:st|nd|rd|th)$/.test(next)) return false;
  const { rest, isExact } = splitTime(plain);
  if (isExact && (rest !== '' || /^at /.test(plain)))
    return !LINKING.test(next) || /^[-–—]$/.test(next);
  if (/[:,]$/.test(phrase.text) || /^[-–—]$/.test(next)) return true;
  // Capitals in a row make a name: "Friday Night Lights".
  if (/^\p{Lu}/u.test(next) && /^\p{Lu}/u.test(second || next)) return false;
  if (endsInTime && !LINKING.test(next) && !/^(?:is|was|never)$/.test(next)) return true;
  if (second === '') return false;
  if (PLAIN_VERB.test(next)) return true;
  if (!NOUN_OR_VERB.test(next)) return false;
  const canDescribe = readWeekday(rest) !== null || /^(?:the )?\d|\d(?:st|nd|rd|th)?$/.test(rest);
  return !canDescribe || DETERMINER.test(second) || /^\p{Lu}|^(?:m[ou]m|dad)$/u.test(second);
}

/** "Dentist on Friday with Sam": the phrase is followed by a new part of the sentence. */
function standsApart(phrase: Phrase, before: string[], after: string[]): boolean {
  if (isParticle(before.at(-1) ?? '', phrase.words[0]?.text ?? '')) return false;
  // What follows "about" is the subject: "Ask about the party on Friday with Sam".
  if (before.some((word) => /^(?:about|re:?|regarding|for|that|if|whether)$/i.test(word)))
    return false;
  const isFollowed = after[0] === undefined || LINKING.test(after[0]) || phrase.text.endsWith(',');
  return isFollowed && !isAmbiguous(before, textsOf(phrase.words));
}

/**
 * The phrases that make up a line's date and repeat: at its end, at its start, and in between if
 * they complete one of those. None at all if a part of the date would stay in the title.
 */
export function findPhrases(words: Word[], clock: Clock): Phrase[] {
  const ending = endingPhrases(words, clock);
  const rest = words.slice(0, words.length - ending.flatMap((phrase) => phrase.words).length);
  const texts = textsOf(rest);
  const endsInTime = ending.length > 0 && ending.every(isTimeOnly);
  const found: Phrase[] = [];
  for (let index = 0, seen = 0; index < rest.length && seen < MOST_PHRASES; index++) {
    if (index > 0 && found.length + ending.length === 0) break;
    const phrase = firstPhrase(rest.slice(index, index + MOST_WORDS), clock);
    if (phrase === null) continue;
    seen++;
    const after = texts.slice(index + phrase.words.length);
    const isTaken =
      index === 0
        ? opensTask(phrase, after, endsInTime)
        : standsApart(phrase, texts.slice(0, index), after);
    if (isTaken) found.push(phrase);
    index += phrase.words.length - 1;
  }
  const phrases = [...found, ...ending];
  const taken = new Set(phrases.flatMap((phrase) => phrase.words));
  const title = words.filter((word) => !taken.has(word));
  return phrases.length === 0 || leavesDateBehind(title, phrases) ? [] : phrases;
}
