// What a file says of a task beyond what CalDAV keeps in step: its section, people and comments.
import { compact } from '../../domain/dates/when.ts';
import type { ExportedTodo, PlainTodo, WriteContext } from '../format.ts';
import {
  escapeText,
  parameter,
  plainText,
  property,
  textOf,
  unescapeText,
  type Component,
  type Property,
} from './syntax.ts';
import { idOfUid } from './uid.ts';

// Readers must take a RELATED-TO of an unknown type for a parent, so DEPENDS-ON is not written.
const OWN = {
  section: 'X-TICKOFF-SECTION',
  assignee: 'X-TICKOFF-ASSIGNEE',
  blocker: 'X-TICKOFF-BLOCKED-BY',
};
const [WRITTEN_AT, WRITTEN_BY] = ['X-TICKOFF-AT', 'X-TICKOFF-BY'];
const STAMP = /^(\d{4})(\d\d)(\d\d)T(\d\d)(\d\d)/;

const isOwn = (each: Property): boolean =>
  Object.values(OWN).includes(each.name) ||
  (each.name === 'COMMENT' && parameter(each, WRITTEN_AT) !== undefined);

export function withBelongings(
  task: Component,
  todo: ExportedTodo,
  context: WriteContext,
): Component {
  const section = todo.sectionId && context.sections.find(({ id }) => id === todo.sectionId);
  // A comment that came as a COMMENT is still in the task.
  const said = task.properties.flatMap(({ name, value }) =>
    name === 'COMMENT' ? unescapeText(value) : [],
  );
  const comments = (todo.comments ?? []).filter(({ text }) => !said.includes(plainText(text)));
  const added = [
    ...(section ? [property(OWN.section, escapeText(section.name))] : []),
    ...(todo.assigneeId
      ? [property(OWN.assignee, escapeText(context.addressOf(todo.assigneeId)))]
      : []),
    ...todo.blockedBy.map((id) => property(OWN.blocker, id)),
    ...comments.map(({ text, author, createdAt }) => {
      const by =
        author === null ? '' : `;${WRITTEN_BY}="${plainText(author).replace(/["\n]/g, ' ')}"`;
      return property('COMMENT', escapeText(text), `;${WRITTEN_AT}=${compact(createdAt)}${by}`);
    }),
  ];
  return { ...task, properties: [...task.properties, ...added] };
}

/** `rest` lacks what an export added. Other programs' comments and attendees stay in it. */
export function takeBelongings(task: Component): {
  rest: Component;
  belongings: Partial<PlainTodo>;
} {
  const named = (name: string): Property[] => task.properties.filter((each) => each.name === name);
  const awaited = named('RELATED-TO').filter((each) =>
    /^DEPENDS-ON$/i.test(parameter(each, 'RELTYPE') ?? ''),
  );
  const belongings: Partial<PlainTodo> = {
    section: textOf(task, OWN.section),
    assignees: [textOf(task, OWN.assignee) ?? ''],
    attendees: named('ATTENDEE').map(({ value }) => value.replace(/^mailto:/i, '')),
    blockers: [...named(OWN.blocker), ...awaited].map(({ value }) => idOfUid(unescapeText(value))),
    comments: named('COMMENT').map((each) => ({
      text: unescapeText(each.value),
      author: parameter(each, WRITTEN_BY),
      createdAt: parameter(each, WRITTEN_AT)?.replace(STAMP, '$1-$2-$3T$4:$5:'),
    })),
  };
  return {
    rest: { ...task, properties: task.properties.filter((each) => !isOwn(each)) },
    belongings,
  };
}
