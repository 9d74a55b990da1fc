import { zipSync } from 'fflate';
import { onTestFinished } from 'vitest';
import { FIRST_USER_ID } from '../../src/app/caller.ts';
import { selectForExport } from '../../src/app/transfer/export.ts';
import { importFile } from '../../src/app/transfer/import.ts';
import { readFile } from '../../src/formats/read-file.ts';
import { writeFile } from '../../src/formats/write-file.ts';
import { testApp } from '../support/app.ts';
import { storeUnderTest } from '../support/stores.ts';

/** The real app in Berlin on 20 December 2026, with import and export joined to it as the doors do. */
export function transferApp({ timeZone = 'Europe/Berlin', ...options } = {}) {
  const tested = testApp({ timeZone, ...options });
  const caller = { userId: FIRST_USER_ID, readOnly: false, timeZone };

  const take = (content, importOptions = {}, onProgress = undefined) => {
    const read = readFile.bind(null, Buffer.from(content), importOptions);
    return importFile(tested.app, caller, read, importOptions, onProgress);
  };

  async function give(format, filter = undefined) {
    const selected = await selectForExport(await tested.app.view(caller), { format, filter });
    let text = '';
    for await (const piece of writeFile(format, selected)) text += piece;
    return text;
  }

  /** Every todo, discarded ones too, with names and titles for what it refers to. */
  async function stored() {
    const { lists, todos } = JSON.parse(await give('json'));
    return todos.map((todo) => ({
      ...todo,
      list: lists.find(({ id }) => id === todo.listId).name,
      section:
        lists.flatMap(({ sections = [] }) => sections).find(({ id }) => id === todo.sectionId)
          ?.name ?? null,
      blockers: todo.blockedBy.map((other) => todos.find(({ id }) => id === other)?.title),
      parent: todos.find(({ id }) => id === todo.parentId)?.title ?? null,
    }));
  }
  return { ...tested, take, give, stored };
}

/** `transferApp` on the kind of store that this test project runs on. */
export async function transferAppUnderTest() {
  const tested = transferApp({ store: await storeUnderTest() });
  onTestFinished(() => tested.app.close());
  return tested;
}

/** Imports into an empty app. `warnings` read "3: message". */
export async function imported(content, options = {}) {
  const { take, stored } = transferApp();
  const report = await take(content, options);
  const todos = await stored();
  return {
    report,
    todos,
    byTitle: Object.fromEntries(todos.map((todo) => [todo.title, todo])),
    warnings: report.warnings.map(({ line, message }) => `${line}: ${message}`),
  };
}

export const zip = (files) =>
  zipSync(
    Object.fromEntries(
      Object.entries(files).map(([name, content]) => [name, Buffer.from(content)]),
    ),
    { mtime: '2026-01-01' },
  );

/** An .xlsx file. A cell is a text, a number, a boolean, `{ date: serial }` or `{ xml }`; null is left out. */
export function workbook(sheets, { settings = '', strings = [] } = {}) {
  const content = (cell) => {
    if (cell.xml) return cell.xml;
    if (cell.date) return `s="1"><v>${cell.date}</v>`;
    if (typeof cell === 'string') return `t="s"><v>${strings.push(cell) - 1}</v>`;
    return `${typeof cell === 'boolean' ? 't="b"' : ''}><v>${Number(cell)}</v>`;
  };
  const row = (cells, index) =>
    `<row r="${index + 1}">${cells.map((cell, place) => (cell === null ? '' : `<c r="${'ABCDEFGH'[place]}${index + 1}" ${content(cell)}</c>`)).join('')}</row>`;
  const names = Object.keys(sheets);
  const each = (write) => names.map(write).join('');
  return zip({
    '[Content_Types].xml': '<Types/>',
    'xl/workbook.xml': `<workbook>${settings}<sheets>${each((name, id) => `<sheet name="${name}" r:id="r${id}"/>`)}</sheets></workbook>`,
    'xl/_rels/workbook.xml.rels': `<Relationships>${each((_, id) => `<Relationship Id="r${id}" Target="worksheets/s${id}.xml"/>`)}</Relationships>`,
    'xl/styles.xml':
      '<styleSheet><numFmts><numFmt numFmtId="164" formatCode="dd/mm/yy"/></numFmts><cellXfs><xf numFmtId="0"/><xf numFmtId="164"/></cellXfs></styleSheet>',
    ...Object.fromEntries(
      names.map((name, id) => [
        `xl/worksheets/s${id}.xml`,
        `<worksheet><sheetData>${sheets[name].map(row).join('')}</sheetData></worksheet>`,
      ]),
    ),
    'xl/sharedStrings.xml': `<sst>${strings.map((text) => `<si><t>${text}</t></si>`).join('')}</sst>`,
  });
}

export const lines = (...texts) => `${texts.join('\n')}\n`;
export const uuid = (number) => `00000000-0000-4000-8000-${String(number).padStart(12, '0')}`;
