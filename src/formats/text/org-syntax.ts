// How Org mode and Logseq write a headline.
import { linkTo } from '../format.ts';

export interface Syntax {
  /** Its first group is as long as the headline is deep. */
  headline: RegExp;
  /** Gives the title, without tags and the marks of links. */
  words(text: string): { title: string; tags: string[] };
  /** Whether a headline that is no task names a list or a section. */
  hasHeadings: boolean;
}

const OPEN = 'TODO NEXT DOING STARTED NOW LATER WAIT WAITING HOLD SOMEDAY IN-PROGRESS'.split(' ');
export const LINK = /\[\[([^[\]]{1,2000})\](?:\[([^[\]]{1,1000})\])?\]/g;

export const ORG: Syntax = {
  headline: /^(\*+)[ \t]+/,
  words(text) {
    const last = text.slice(Math.max(text.lastIndexOf(' '), text.lastIndexOf('\t')) + 1);
    const hasTags = /^:[\p{L}\p{N}_@#%:-]+:$/u.test(last);
    const title = (hasTags ? text.slice(0, -last.length) : text).replace(/ \[\d*[/%]\d*\]/, '');
    return { title, tags: hasTags ? last.split(':') : [] };
  },
  hasHeadings: true,
};

export const LOGSEQ: Syntax = {
  headline: /^([ \t]*-)(?: +(?!\[[ xX]\] )|$)/,
  words(text) {
    const tags: string[] = [];
    const title = text.replace(
      /(?:^|\s)#(?:\[\[([^\]]{1,100})\]\]|(\p{L}[\p{L}\p{N}_/-]*))/gu,
      (_all, page?: string, word?: string) => (tags.push(page ?? word ?? ''), ''),
    );
    return { title, tags };
  },
  hasHeadings: false,
};

/** Each keyword, and whether it means done. `#+TODO: A B | C` adds to the usual ones. */
export function keywordsOf(text: string): Map<string, boolean> {
  const keywords = new Map(OPEN.map((word) => [word, false]));
  for (const word of ['DONE', 'CANCELED', 'CANCELLED']) keywords.set(word, true);
  for (const [, line = ''] of text.matchAll(/^#\+(?:SEQ_|TYP_)?TODO:(.{0,500})/gim)) {
    const words: string[] = line.replace(/\([^()]*\)/g, '').match(/\||[^\s|]+/g) ?? [];
    const firstDone = words.includes('|') ? words.indexOf('|') : words.length - 1;
    words.forEach((word, index) => word !== '|' && keywords.set(word, index >= firstDone));
  }
  return keywords;
}

export function titleOf(text: string): { title: string; links: string[] } {
  const links: string[] = [];
  const title = text.replace(LINK, (_all, target: string, name?: string) => {
    if (name !== undefined) links.push(linkTo(name, target));
    return name ?? target;
  });
  return { title: title.trim(), links };
}
