import { compareText } from '../../domain/text/compare.ts';
import { Dates } from '../dates/dates.ts';
import {
  linkTo,
  paragraphs,
  subtaskOf,
  type FileContext,
  type PlainComment,
  type PlainTodo,
} from '../format.ts';
import { Strays } from '../strays.ts';
import { isJsonArray } from './cursor.ts';
import { addTo, gather, todosAt, type JsonNode } from './walk.ts';

const byPosition = (a: JsonNode, b: JsonNode): number => a.number('pos') - b.number('pos');

/** A board is a list, and its lists are sections. One card alone, or an array of them, works too. */
export function* readTrello(text: string, context: FileContext): Generator<PlainTodo | null> {
  const dates = new Dates(text, context);
  const strays = new Strays(context);
  const columns = new Map<string, JsonNode>();
  const names = new Map<string, string>();
  const checklists = new Map<string, JsonNode[]>();
  const comments = new Map<string, PlainComment[]>();
  const isBoard = /"cards"\s*:\s*\[/.test(text);
  let list: string | undefined;
  const addComment = (action: JsonNode): void => {
    if (action.text('type') !== 'commentCard') return;
    addTo(comments, action.text('data.card.id'), {
      text: action.text('data.text'),
      author: action.text('memberCreator.fullName'),
      createdAt: dates.instant('time of a comment', action.text('date'), action),
    });
  };
  yield* gather(text, {
    name: (name) => isBoard && (list = name.text()),
    desc: (about) => isBoard && strays.add(about.line, about.text()),
    'lists.*': (column) => columns.set(column.text('id'), column),
    'labels.*': (label) => names.set(label.text('id'), label.text('name') || label.text('color')),
    'members.*': (member) => names.set(member.text('id'), member.text('fullName')),
    'checklists.*': (checklist) => addTo(checklists, checklist.text('idCard'), checklist),
    'actions.*': addComment,
  });
  const sections = [...columns.values()]
    .filter((column) => !column.flag('closed'))
    .sort(byPosition)
    .map((column) => ({ name: column.text('name') }));
  if (list) context.declareList(1, { name: list, sections });

  function* todosOf(card: JsonNode): Generator<PlainTodo> {
    const id = card.text('id');
    const column = columns.get(card.text('idList'));
    const completed = card.flag('dueComplete');
    const updatedAt = dates.instant('time of change', card.text('dateLastActivity'), card);
    const isArchived = card.flag('closed') || column?.flag('closed') === true;
    const named = (key: string): string[] =>
      card.texts(key).flatMap((each) => names.get(each) ?? []);
    const labels = card.items('labels').map((label) => label.text('name') || label.text('color'));
    const minutesBefore = card.text('dueReminder') === '' ? -1 : card.number('dueReminder');
    const links = card
      .items('attachments')
      .map((each) => linkTo(each.text('name'), each.text('url')));
    const todo = strays.keptWith({
      line: card.line,
      key: id || `card ${card.path.join()}`,
      identity: id || undefined,
      list,
      section: column?.flag('closed') ? undefined : column?.text('name'),
      title: card.text('name'),
      description: paragraphs(card.text('desc'), links.join('\n')),
      dueDate: dates.when('due date', card.text('due'), card),
      startDate: dates.when('start date', card.text('start'), card),
      reminders: minutesBefore >= 0 && card.text('due') ? [{ minutesBefore }] : undefined,
      tags: [...labels, ...named('idLabels')],
      assignees: named('idMembers'),
      // Trello has the newest first.
      comments: comments.get(id)?.sort((a, b) => compareText(a.createdAt ?? '', b.createdAt ?? '')),
      completed,
      discardedAt: isArchived && !completed ? (updatedAt ?? context.clock.now) : null,
      updatedAt,
      warnings: card.warnings,
    });
    yield todo;
    for (const checklist of (checklists.get(id) ?? card.items('checklists')).sort(byPosition)) {
      for (const item of checklist.items('checkItems').sort(byPosition)) {
        const dueDate = dates.when('due date', item.text('due'), item);
        const step = subtaskOf(todo, item.text('name'), item.text('state') === 'complete');
        yield { ...step, dueDate, warnings: item.warnings };
      }
    }
  }
  yield* todosAt(text, [isBoard ? 'cards.*' : isJsonArray(text) ? '*' : ''], todosOf);
  strays.finish();
}
