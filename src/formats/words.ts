// What people and programs call priorities and states.
import { fold } from '../domain/text/fold.ts';
import type { Priority } from '../domain/todo.ts';

/** `underWay` is open too, but says more than that. */
export type State = 'done' | 'cancelled' | 'open' | 'underWay';

const PRIORITIES: [RegExp, Priority][] = [
  [
    /^(high|highest|very high|urgent|critical|blocker|important|top|asap|h|a|p0|p?1|!!!|hoch|dringend|haute|elevee|urgente|alta|высокии|高)$/,
    'high',
  ],
  [/^(medium|med|mid|normal|normale|major|m|b|p?2|!!|mittel|moyenne|media|среднии|中)$/, 'medium'],
  [
    /^(low|lowest|very low|minor|trivial|l|c|p?3|!|niedrig|basse|faible|baja|baixa|bassa|низкии|低)$/,
    'low',
  ],
  [/^(none|no|no priority|0|p?4|-|)$/, 'none'],
];
const STATES: [RegExp, State][] = [
  [
    /^(true|yes|y|1|x|\[x\]|[✓✔✅☑]\ufe0f?|done|completed?|finished|closed|resolved|fixed|shipped|checked|100 ?%?|wahr|ja|erledigt|fertig|abgeschlossen|vrai|oui|terminee?|fait|si|sim|verdadero|hech[oa]|completad[oa]|terminad[oa]|finalizad[oa]|concluid[oa]|feito|fatto|completat[oa]|klaar|да|готово|выполнен[оа]|(已)?完成|完了|완료)$/u,
    'done',
  ],
  [
    /^(cancell?ed|dropped|abandoned|duplicate|won.?t (do|fix)|abgebrochen|annulee?|cancelad[oa]|отменен[оа]|已取消)$/,
    'cancelled',
  ],
  [
    /^(false|no|n|0|0 ?%|-|\[ ?\]|☐|open|pending|to[ -]?do|new|active|available|unresolved|not started|not done|incomplete|needs[ -]?action|falsch|nein|offen|nicht begonnen|faux|non|a faire|falso|pendiente|pendente|нет|未完成|未着手)$/,
    'open',
  ],
  [
    /^(in[ _-]?progress|doing|started|ongoing|(in )?review|backlog|blocked|waiting|on hold|deferred|planned|triage|in bearbeitung|en cours|en curso|em andamento|в работе|进行中|進行中|\d\d? ?%?|0[.,]\d+)$/,
    'underWay',
  ],
];

/** The text as it is, and then its words without signs and numbers. */
function spellings(text: string): string[] {
  const plain = fold(text.slice(0, 100))
    .trim()
    .replace(/^(\d)[.,]0+$/, '$1');
  if (/^[a-z]*$/.test(plain)) return [plain];
  const words = plain.replace(/\bp?\d+\b|[^\p{L}' ]/gu, ' ').trim();
  return words === '' ? [plain] : [plain, words.replace(/ +/g, ' ')];
}

function meaningOf<Meaning>(table: [RegExp, Meaning][], texts: string[]): Meaning | undefined {
  for (const text of texts) {
    const found = table.find(([words]) => words.test(text));
    if (found !== undefined) return found[1];
  }
  return undefined;
}

/** "High", "P0", "1 - High", "🔴 High priority". */
export function priorityNamed(text: string): Priority | undefined {
  const texts = spellings(text);
  return meaningOf(PRIORITIES, [...texts, ...texts.map((each) => each.replace(/ priority$/, ''))]);
}

/** "Done", "✅ Done", "Terminé". */
export function stateNamed(text: string): State | undefined {
  return meaningOf(STATES, spellings(text));
}
