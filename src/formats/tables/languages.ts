import { MONTH_NAMES } from '../../domain/dates/calendar.ts';
import { fold } from '../../domain/text/fold.ts';

const MOST_LANGUAGES = 50;
/** The little words in "20 de nov às 10:00" and "20. Nov um 10:00 Uhr". */
const FILLERS = new Set('de del a as las alle um uhr om kl o в'.split(' '));

/** Month names and "today" and "tomorrow" of a language, in English, as the engine knows them. */
function vocabularyOf(language: string): Map<string, string> {
  const words = new Map<string, string>();
  for (const month of ['long', 'short'] as const) {
    const format = new Intl.DateTimeFormat(language, { day: 'numeric', month, timeZone: 'UTC' });
    MONTH_NAMES.forEach((name, index) => {
      const part = format.formatToParts(Date.UTC(2000, index)).find(({ type }) => type === 'month');
      const word = fold(part?.value ?? '').replace('.', '');
      if (/^\p{L}+$/u.test(word)) words.set(word, name);
    });
  }
  const relative = new Intl.RelativeTimeFormat(language, { numeric: 'auto' });
  ['today', 'tomorrow'].forEach((name, days) =>
    words.set(fold(relative.format(days, 'day')), name),
  );
  return words;
}

/** Puts simple dates into English. Repeats in other languages are beyond it. */
export class Translator {
  private readonly vocabularies = new Map<string, Map<string, string>>();

  english(text: string, dateLanguage: string): string {
    const language = /^[a-z]{2}(?![a-z])/.exec(dateLanguage.toLowerCase())?.[0] ?? 'en';
    if (language === 'en' || this.vocabularies.size > MOST_LANGUAGES) return text;
    const vocabulary = this.vocabularies.get(language) ?? vocabularyOf(language);
    this.vocabularies.set(language, vocabulary);
    const words = fold(text.slice(0, 200))
      .replaceAll("'", '’')
      .split(/\.? +|\.$/)
      .filter((word) => word !== '' && !FILLERS.has(word));
    if (!words.some((word) => vocabulary.has(word))) return text;
    return words.map((word) => vocabulary.get(word) ?? word).join(' ');
  }
}
