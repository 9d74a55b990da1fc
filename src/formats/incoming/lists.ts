import { LIMITS } from '../../domain/limits.ts';
import type { IncomingSection } from '../../domain/rules/import-belongings.ts';
import type { IncomingList, Origin, Remark } from '../../domain/rules/import.ts';
import { spellingOf } from '../../domain/text/fold.ts';
import { cut } from '../../domain/text/length.ts';
import { IMPORT_LIMITS } from '../../domain/transfer.ts';
import { quoted, unreadable } from '../unreadable.ts';
import { storable } from './fit.ts';

export const storableName = (name: string): string =>
  cut(storable(name).trim(), LIMITS.name).trimEnd();

/** The lists of a file, with their sections. */
export class Lists {
  readonly inbox: IncomingList = { name: 'Inbox', inbox: true };
  private readonly lists = new Map<string, IncomingList>();
  private sections = 0;

  constructor(private readonly remarks: Remark[]) {}

  get all(): Iterable<IncomingList> {
    return this.lists.values();
  }

  /** By its name, or by the id that the file declares. No name means the Inbox. */
  find(name = ''): IncomingList | undefined {
    return name.trim() === '' ? this.inbox : this.lists.get(spellingOf(name.trim()));
  }

  add({ sections = [], ...given }: IncomingList, origin: Origin): IncomingList {
    const name = storableName(given.name) || this.inbox.name;
    if (name !== given.name.trim()) {
      const message = `The list ${quoted(given.name)} is called ${quoted(name)}`;
      this.remarks.push({ ...origin, message });
    }
    const key = given.id ?? spellingOf(given.name.trim());
    const list = this.lists.get(key) ?? { ...given, name };
    if (this.lists.set(key, list).size > LIMITS.listsPerUser * 2) {
      const cause = `The file has more lists than the ${LIMITS.listsPerUser} that you can have. Put everything in one with --list`;
      throw unreadable(cause, origin.line, 'list');
    }
    for (const section of sections) this.addSection(list, section);
    return list;
  }

  /** Undefined if there is no room for it. */
  addSection(
    list: IncomingList,
    { id, name: given }: IncomingSection,
  ): IncomingSection | undefined {
    const name = storableName(given);
    const spelling = spellingOf(name);
    const sections = list.sections ?? [];
    const known = sections.find((other) =>
      id ? other.id === id : spellingOf(other.name) === spelling,
    );
    if (known !== undefined || name === '') return known;
    if (sections.length === LIMITS.sectionsPerList || this.sections === IMPORT_LIMITS.sections)
      return undefined;
    this.sections++;
    list.sections = [...sections, { id, name }];
    return { id, name };
  }
}
