import { FORMAT_NAMES, type ImportFormat } from '../../domain/transfer.ts';
import type { Choice } from '../tables/choices.ts';
import { withoutColors } from '../text/lines.ts';
import { NoTodos } from '../unreadable.ts';
import { kindOfJson } from './detect-json.ts';

export interface Detected {
  format: ImportFormat;
  /** False for plain lines and plain bullets, which any note has. */
  isMarked: boolean;
}

const SNIFFED = 65_536;
const BY_EXTENSION: ReadonlyMap<string, ImportFormat> = new Map([
  ['json', 'json'],
  ['ics', 'ical'],
  ['csv', 'csv'],
  ['tsv', 'csv'],
  ['md', 'markdown'],
  ['markdown', 'markdown'],
  ['org', 'org'],
  ['taskpaper', 'taskpaper'],
]);
const OTHER_KINDS = /^(ya?ml|toml|ini|xml|html?|opml|sql|log|js|ts|py|sh|css|tex|eml|vcf)$/;

const CHECKBOX = /^[ \t>]*(([-*+]|\d+[.)])[ \t]+)?\[[ xX/-]\]\s/;
const BULLET = /^[ \t]*([-*+]|\d+[.)])[ \t]+\S/;
const HEADING = /^#{1,6} /;
const DAY = '\\d{4}-\\d\\d-\\d\\d';
const TODO_TXT_FRONT = new RegExp(`^(\\([A-Z]\\)|(x )?${DAY}) `);
const TODO_TXT = new RegExp(
  `${TODO_TXT_FRONT.source}|^x |^[^-*#>\\s].* ([+@]\\p{L}|(due|t):${DAY})`,
  'u',
);
const LOG_LINE = new RegExp(`^${DAY} \\d\\d:\\d\\d`);
const KEYWORD = '(TODO|DONE|DOING|NEXT|LATER|NOW|WAIT|WAITING|CANCELL?ED|IN-PROGRESS)( |$)';
const ORG = new RegExp(`^\\*+ +${KEYWORD}|^#\\+((SEQ_|TYP_)?TODO|TITLE|title):`);
const LOGSEQ = new RegExp(`^\\s*- ${KEYWORD}`);
const TASKPAPER_TAG = /^\s*- .* @(done\b|(due|start|defer|parallel)\()/;

const isProject = (line: string): boolean => /^\s*[^-\s].*:( @\S+)*\s*$/.test(line.slice(0, 500));

/** For each format of lines, how many lines speak for it. */
function evidenceIn(lines: string[], named: ImportFormat | undefined): [ImportFormat, number][] {
  const count = (mark: RegExp): number =>
    lines.filter((line) => mark.test(line.slice(0, 500))).length;
  const [boxes, headlines] = [count(CHECKBOX), count(ORG)];
  const projects = lines.filter(
    (line, at) => isProject(line) && /^\t*- (?!\[)/.test(lines[at + 1] ?? ''),
  );
  const isMarkdown = named === 'markdown';
  // Check boxes below a headline are Org's own. Beside a name, a mere colon or marker says little.
  const org = isMarkdown && boxes > 0 ? 0 : headlines && headlines + boxes;
  const taskpaper = count(TASKPAPER_TAG) + (isMarkdown ? 0 : projects.length);
  return [
    ['org', org],
    ['markdown', boxes && boxes + count(HEADING)],
    ['logseq', count(LOGSEQ)],
    ['taskpaper', boxes > 0 ? 0 : taskpaper],
    [
      'todotxt',
      named !== undefined
        ? 0
        : count(boxes + headlines + taskpaper > 0 ? TODO_TXT_FRONT : TODO_TXT),
    ],
  ];
}

/** The same number of separators in every line, and none of them followed by a space as in prose. */
function looksLikeTable(lines: string[]): boolean {
  return [/\t/g, /,(?! )/g, /;(?! )/g].some((separator) => {
    const counts = lines.slice(0, 10).map(
      (line) =>
        line
          .trimStart()
          .replace(/"[^"]*"/g, '')
          .match(separator)?.length ?? 0,
    );
    return counts.length > 1 && counts.every((count) => count > 0 && count === counts[0]);
  });
}

/** Long lines whose sentences go on in the next one. */
export function looksLikeProse(text: string): boolean {
  const head = text.slice(0, SNIFFED);
  const runOn = head.match(/^.{55,200}(?=\n *\p{Ll})/gmu)?.length ?? 0;
  return runOn >= 2 && runOn * 4 >= (head.match(/\S$/gm)?.length ?? 0) && /\.\s/.test(head);
}

/** Null unless a header names the titles, and the lines around it are those of a table. */
async function kindOfTable(
  head: string,
  named: ImportFormat | undefined,
  choices: readonly Choice[],
): Promise<ImportFormat | null> {
  if (!/[,;\t|]/.test(head)) return /^"?title"?\n/i.test(head) ? 'csv' : null;
  const header = (await import('../tables/header.ts')).findHeader(head, choices);
  if (header === undefined || header.score === 0 || header.cells.length < 2) return null;
  if (named === 'csv' || header.kind !== 'csv') return header.kind;
  const upToHeader = head.split('\n', header.line);
  const line = upToHeader.at(-1) ?? '';
  const isItem = (text: string): boolean =>
    [CHECKBOX, BULLET, TODO_TXT_FRONT, ORG].some((mark) => mark.test(text));
  if (upToHeader.some(isItem) || HEADING.test(line) || line.startsWith('|')) return null;
  const isFirst = header.line === 1;
  const isProse = line.includes(`${header.delimiter} `) && header.delimiter !== '\t';
  if (isFirst && !isProse)
    return header.score > 1 || (header.regularity ?? 1) >= 0.5 ? 'csv' : null;
  if (named !== undefined || (!isFirst && header.score < 2)) return null;
  return (header.regularity ?? 0) >= (isProse ? 0.8 : 0.5) ? 'csv' : null;
}

/** Weighs the content and the file's name, and refuses what they leave open. */
export async function detect(
  text: string,
  fileName: string,
  choices: readonly Choice[],
): Promise<Detected> {
  const sure = (format: ImportFormat): Detected => ({ format, isMarked: true });
  const head = withoutColors(text.trimStart().slice(0, SNIFFED)).replaceAll('\u00a0', ' ');
  if (head === '') throw new NoTodos('The file is empty');
  if (/^(\[\s*)?\{\s*["}]|^\[\s*(\]\s*)?$/.test(head.replace(/^(\/\/.*\n\s*)+/, '')))
    return sure(kindOfJson(text));
  if (/^BEGIN:V[A-Z]+\s*\n/i.test(head)) return sure('ical');
  if (/^<(\?xml|!doctype|html|opml)|^\{\\rtf/i.test(head))
    throw new NoTodos('This is HTML, XML or RTF. Export the todos as CSV, JSON, iCalendar or text');

  const extension = /\.(\w+)$/.exec(fileName)?.[1]?.toLowerCase() ?? '';
  const named = BY_EXTENSION.get(extension);
  if (named === 'json') return sure(kindOfJson(text));
  const table = await kindOfTable(head, named, choices);
  if (table !== null) return sure(table);
  const lines = head.split('\n').filter((line) => line.trim() !== '');
  const isAll = (...marks: RegExp[]): boolean =>
    lines.every((line) => marks.some((mark) => mark.test(line)));
  const isLog = extension === 'log' && lines.some((line) => LOG_LINE.test(line));
  if (isAll(TODO_TXT_FRONT) && named !== 'csv' && !isLog) return sure('todotxt');
  if (/^BEGIN:(VCALENDAR|VTODO)$/im.test(head)) return sure('ical');
  if (named === 'org' || named === 'taskpaper' || named === 'ical') return sure(named);
  if (choices.length > 0 && fileName === '') return sure('csv');
  if (named === 'csv' && !isAll(CHECKBOX, HEADING)) return sure('csv');
  if (OTHER_KINDS.test(extension))
    throw new NoTodos(
      `This looks like a .${extension} file, which Tickoff cannot read. If each line is a todo, say so with --format todotxt (format in the API)`,
    );

  const none: [ImportFormat, number] = ['todotxt', 0];
  const ranked = evidenceIn(lines, named).sort((a, b) => b[1] - a[1]);
  const [[format, weight] = none, [rival, rivalWeight] = none] = ranked;
  if (weight > 0 && weight === rivalWeight && format !== 'org' && format !== named)
    throw new NoTodos(
      `This could be ${FORMAT_NAMES[format]} or ${FORMAT_NAMES[rival]}. Say which with --format ${format} or ${rival} (format in the API)`,
    );
  const isTable = named === undefined && looksLikeTable(lines);
  if (weight > 0 && !(isTable && format === 'todotxt' && weight < lines.length))
    return sure(format);
  if (named === undefined && /^\[\s*["[\d][^]*\]\s*$/.test(head)) return sure(kindOfJson(text));
  if (isTable) return sure('csv');
  if (lines.some((line) => /^\|[ :]*-{3}/.test(line)) && !lines.some((line) => BULLET.test(line)))
    throw new NoTodos(
      'This looks like a Markdown table. Paste it into a spreadsheet and import that, or make it a checklist',
    );
  const isOutline =
    lines.some((line) => BULLET.test(line)) &&
    lines.some((line) => HEADING.test(line) || /^\s+[-*+] /.test(line));
  return { format: named ?? (isOutline ? 'markdown' : 'todotxt'), isMarked: false };
}
