import { unreadable } from '../unreadable.ts';

/** One content line. Values stay as they were written, so that what we cannot read survives. */
export interface Property {
  /** In upper case. */
  name: string;
  /** Each with its `;` before it. */
  parameters: string;
  value: string;
  /** The line as it arrived, folds included. */
  source?: string;
}

export interface Component {
  name: string;
  properties: Property[];
  components: Component[];
}

const DEEPEST_NESTING = 8;
const LONGEST_LINE = 75;
const NAME = /^[\w-]+$/;
/** Neither iCalendar nor XML can carry these. */
const UNWRITABLE = /[^\t\n\r -~\u0080-\ufffd]/g;

export function property(name: string, value: string, parameters = ''): Property {
  return { name, parameters, value };
}

export function component(
  name: string,
  properties: Property[],
  parts: Component[] = [],
): Component {
  return { name, properties, components: parts };
}

export function first({ properties }: Component, name: string): Property | undefined {
  return properties.find((candidate) => candidate.name === name);
}

export function parameter({ parameters }: Property, name: string): string | undefined {
  if (parameters === '') return undefined;
  for (const [, key, quoted, plain] of parameters.matchAll(/;([\w-]+)=(?:"([^"]*)"|([^;]*))/g)) {
    if (key?.toUpperCase() === name) return quoted ?? plain;
  }
  return undefined;
}

export function writable(text: string): string {
  return text.replace(UNWRITABLE, '\ufffd');
}

/** The text as it is after being written and read again. */
export function plainText(text: string): string {
  return writable(text).replace(/\r\n?/g, '\n');
}

export function escapeText(text: string): string {
  return plainText(text).replace(/[\\;,\n]/g, (mark) => (mark === '\n' ? '\\n' : `\\${mark}`));
}

export function unescapeText(value: string): string {
  return value.replace(/\\([\\;,nN])/g, (_, mark: string) => (/n/i.test(mark) ? '\n' : mark));
}

export function textOf(parent: Component, name: string): string | undefined {
  const found = first(parent, name);
  return found && unescapeText(found.value);
}

function parseProperty(source: string): Property | null {
  const line = source.replace(/\r\n[ \t]/g, '');
  const nameEnd = line.search(/[;:]/);
  const name = line.slice(0, Math.max(nameEnd, 0));
  if (!NAME.test(name)) return null;
  let isQuoted = false;
  for (let index = nameEnd; index < line.length; index++) {
    if (line[index] === '"') isQuoted = !isQuoted;
    if (line[index] !== ':' || isQuoted) continue;
    const parameters = line.slice(nameEnd, index);
    return { name: name.toUpperCase(), parameters, value: line.slice(index + 1), source };
  }
  return null;
}

/** Gives the outermost components. A line that is no property goes to `onStray`, or is refused. */
export function parse(text: string, firstLine = 1, onStray?: (line: string) => void): Component[] {
  const root = component('', []);
  const open: Component[] = [];
  const lines = writable(text.toWellFormed()).split(/\r\n?|\n/);
  for (let index = 0; index < lines.length; index++) {
    const line = firstLine + index;
    let source = lines[index] ?? '';
    while (/^[ \t]/.test(lines[index + 1] ?? '')) source += `\r\n${lines[++index] ?? ''}`;
    if (source.trim() === '') continue;
    const found = parseProperty(source);
    const current = open.at(-1);
    if (found?.name === 'BEGIN') {
      const begun = component(found.value.trim().toUpperCase(), []);
      if (!NAME.test(begun.name)) throw unreadable('BEGIN names no component', line);
      (current ?? root).components.push(begun);
      if (open.push(begun) > DEEPEST_NESTING) {
        throw unreadable(`Components are nested more than ${DEEPEST_NESTING} deep`, line);
      }
    } else if (found?.name === 'END') {
      if (open.pop()?.name !== found.value.trim().toUpperCase()) {
        throw unreadable('This END does not match the BEGIN before it', line);
      }
    } else if (found !== null && current !== undefined) current.properties.push(found);
    else if (onStray !== undefined) onStray(source);
    else throw unreadable('This is not a property of an iCalendar component', line);
  }
  const unended = open.at(-1);
  if (unended !== undefined) throw unreadable(`BEGIN:${unended.name} has no END`);
  return root.components;
}

export function lineOf({ name, parameters, value }: Property): string {
  return `${name}${parameters}:${value}`;
}

/** Counts bytes, and never folds within a character. */
function folded(line: string): string {
  if (Buffer.byteLength(line) <= LONGEST_LINE) return line;
  const bytes = Buffer.from(line);
  const pieces: string[] = [];
  for (let start = 0; start < bytes.length;) {
    let end = start + LONGEST_LINE - (start === 0 ? 0 : 1);
    while (((bytes[end] ?? 0) & 0xc0) === 0x80) end--;
    pieces.push(bytes.toString('utf8', start, end));
    start = end;
  }
  return pieces.join('\r\n ');
}

export function serializeProperties(properties: readonly Property[]): string {
  return properties.map((each) => `${each.source ?? folded(lineOf(each))}\r\n`).join('');
}

export function serialize({ name, properties, components }: Component): string {
  const inner = serializeProperties(properties) + components.map(serialize).join('');
  return `BEGIN:${name}\r\n${inner}END:${name}\r\n`;
}

/** Puts the new properties where the first of the old ones stood. */
export function replaced(
  properties: Property[],
  isOld: (candidate: Property) => boolean,
  fresh: Property[],
): Property[] {
  const others = properties.filter((each) => !isOld(each));
  const place = properties.findIndex(isOld);
  return others.toSpliced(place === -1 ? others.length : place, 0, ...fresh);
}

export function withProperty(properties: Property[], fresh: Property): Property[] {
  return replaced(properties, ({ name }) => name === fresh.name, [fresh]);
}
