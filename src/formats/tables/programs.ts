// The CSV files of other programs: what their columns mean, where the usual names do not say it.
import { isDay } from '../../domain/dates/when.ts';
import { wallTimeOf } from '../../domain/dates/zone.ts';
import type { Priority } from '../../domain/todo.ts';
import type { ColumnField } from '../../domain/transfer.ts';
import type { PlainTodo } from '../format.ts';
import type { Row } from './row.ts';

export interface Program {
  name: string;
  /** Columns that only it has together. A bar stands between alternatives. */
  signs: string;
  /** Where a field takes one value, the first of these columns that is filled gives it. */
  columns: Partial<Record<ColumnField, string>>;
  /** Its own bookkeeping, which would only clutter a description. */
  ignored?: RegExp;
  /** Its statuses are the columns of a board. */
  hasBoard?: boolean;
  priorities?: Record<string, Priority>;
  /** Completes a todo, or says that the row is a list or nothing at all. */
  adjust?(todo: PlainTodo, row: Row, timeZone: string): 'list' | 'nothing' | undefined;
}

/** Linear puts an apostrophe before more signs than those that begin a formula. */
const LINEAR_GUARD = /^'(?=[<>＜＞≤≥≠±÷×∑√∏])/;

const PROGRAMS: Program[] = [
  {
    name: 'Linear',
    signs: 'id team title status',
    columns: { list: 'project team', id: 'id uuid' },
    ignored: /id$|^(updated|started|triaged|cycle(number|start|end)|slastatus|timeinstatus.*)$/,
    hasBoard: true,
    adjust(todo) {
      todo.dueDate &&= todo.dueDate.replace('T00:00:00.000Z', '');
      todo.title = todo.title.replace(LINEAR_GUARD, '');
      todo.description &&= todo.description.replace(LINEAR_GUARD, '');
      return undefined;
    },
  },
  {
    name: 'Jira',
    signs: 'summary issuekey',
    columns: {
      list: 'projectname',
      id: 'issueid issuekey',
      parent: 'parentid parent parentkey parentsummary customfieldepiclink',
      start: 'customfieldstartdate',
      tags: 'labels components',
      completed: 'status statuscategory resolution',
      comments: 'comment',
      blockedBy: 'inwardissuelinkblocks',
    },
    ignored:
      /id$|^(project(key|type|lead|description|url)|updated|lastviewed|votes|watchers|creator|workratio|statuscategorychanged|customfieldrank|outwardissuelinkblocks|σ.*)$/,
    hasBoard: true,
  },
  {
    name: 'OmniFocus',
    signs: 'taskid type name project flagged',
    columns: { priority: 'flagged' },
    ignored: /^type$/,
    adjust(todo, row) {
      const type = row.code('type');
      if (type === 'project') return 'list';
      if (/^(folder|context|tag)$/.test(type)) return 'nothing';
      // 1.2.3 is below 1.2, and 1.2 is an action of project 1.
      const above = /^([\d.]+)\.\d+$/.exec(row.get('taskid'))?.[1];
      if (above !== undefined && (above.includes('.') || !todo.list)) todo.parent ??= above;
      return undefined;
    },
  },
  {
    name: 'ClickUp',
    signs: 'taskid taskname spacename|taskcontent',
    columns: {
      description: 'taskcontent taskdescription',
      list: 'listname',
      subtasks: 'checklists',
    },
    ignored: /ids?$|^(date|due|start).*text$|^(time(estimated|spent)|rolledup.*|assignedcomments)$/,
    hasBoard: true,
    priorities: { 1: 'high', 2: 'high', 3: 'medium', 4: 'low' },
    adjust(todo, _row, timeZone) {
      todo.description = todo.description?.replaceAll('\\n', '\n');
      // ClickUp gives a date without a time as four in the morning.
      for (const field of ['dueDate', 'startDate'] as const) {
        const when = todo[field];
        const wall = when && !isDay(when) ? wallTimeOf(when, timeZone) : null;
        if (wall?.time === '04:00:00') todo[field] = wall.day;
      }
      return undefined;
    },
  },
  {
    name: 'Trello',
    signs: 'cardname listname',
    columns: {
      list: 'boardname',
      section: 'listname',
      completed: 'duecomplete',
      assignee: 'members',
      links: 'attachmentlinks',
    },
    ignored: /(id|count)$|^lastactivitydate$/,
    adjust(todo) {
      // A label is written "Name (green)", and may have no name.
      todo.tags = todo.tags?.map((tag) => tag.replace(/(?<=\S) \(\w+\) ?$|^ ?\((\w+)\)$/, '$1'));
      return undefined;
    },
  },
];

export function programOf(wholeKeys: readonly string[]): Program | undefined {
  const isThere = (sign: string): boolean => sign.split('|').some((key) => wholeKeys.includes(key));
  return PROGRAMS.find(({ signs }) => signs.split(' ').every(isThere));
}
