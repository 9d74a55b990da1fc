// A list's todos by section: as rows under headings, or as the columns of a board.
import { useMemo, useState } from 'react';
import type { Section } from '../../domain/kinds/section.ts';
import type { Todo } from '../../domain/todo.ts';
import { outlineRows, type Folding, type Row, type TodoRow } from './rows.ts';

export interface Column {
  /** Null for the todos that are in none. They come first. */
  section: Section | null;
  rows: TodoRow[];
}

/** A subtask goes where its parent is. */
export function columnsOf(todos: readonly Todo[], sections: readonly Section[]): Column[] {
  const loose: Column = { section: null, rows: [] };
  const byId = new Map(
    sections.map((section): [string, Column] => [section.id, { section, rows: [] }]),
  );
  let column = loose;
  for (const row of outlineRows(todos)) {
    if (row.depth === 0) column = byId.get(row.todo.sectionId ?? '') ?? loose;
    column.rows.push(row);
  }
  return [loose, ...byId.values()];
}

/** Subtasks are counted on their parent's card. */
export function boardOf(todos: readonly Todo[], sections: readonly Section[]): Column[] {
  return columnsOf(todos, sections)
    .filter(({ section, rows }) => section !== null || rows.length > 0 || sections.length === 0)
    .map(({ section, rows }) => ({ section, rows: rows.filter(({ depth }) => depth === 0) }));
}

export function sectionRows(columns: readonly Column[], foldingOf: (id: string) => Folding): Row[] {
  return columns.flatMap(({ section, rows }): Row[] => {
    if (section === null) return rows;
    const folding = { ...foldingOf(section.id), count: rows.length };
    return [
      { key: section.id, title: section.name, section, folding },
      ...(folding.isOpen ? rows : []),
    ];
  });
}

const STORAGE_KEY = 'tickoff-folded';
const MOST_REMEMBERED = 500;

/** Folding is kept on the device. As a command it would stand in the way of undo. */
export function useFoldedSections(): (id: string) => Folding {
  const [folded, setFolded] = useState(() => localStorage.getItem(STORAGE_KEY)?.split(',') ?? []);
  return useMemo(
    () => (id) => {
      const isOpen = !folded.includes(id);
      const toggle = (): void => {
        const next = isOpen
          ? [...folded, id].slice(-MOST_REMEMBERED)
          : folded.filter((other) => other !== id);
        setFolded(next);
        localStorage.setItem(STORAGE_KEY, next.join());
      };
      return { isOpen, toggle };
    },
    [folded],
  );
}
