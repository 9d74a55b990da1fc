import type { ItemKindName } from '../kinds/items.ts';

/** The account with this address, or else the user, in one list or in one sender's invitations. */
export interface Leaving {
  email?: string;
  listId?: string;
  invitedBy?: string;
}

/** What a rule wants in its draft, besides the user's lists. An id that is undefined is passed over. */
export interface Needs {
  todos?: (string | undefined)[];
  /** These todos, with their parents up to the top. */
  ancestors?: (string | null | undefined)[];
  /** These todos, with their parents and all their subtasks. */
  families?: string[];
  /** These todos, with those that they wait for, and so on. */
  blockers?: string[] | undefined;
  /** The todo that stands next to each of these in manual order. */
  neighbors?: { id: string; side: 'before' | 'after' }[];
  /** The items that hang on the loaded todos, which a move takes along. */
  todoItems?: boolean;
  /** The items of these kinds that hang on the user's lists. */
  listItems?: ItemKindName[];
  /** These items, and the todos that they hang on. */
  items?: { kind: ItemKindName; id: string }[];
  /** The names and addresses of the members of the user's lists. */
  people?: boolean;
  /** The todos that would lose their assignee if they left these lists. */
  assigned?: Leaving[];
  /** All todos in these sections. */
  inSections?: string[];
  /** All todos with these tags, in the lists that the user may edit. */
  tagged?: string[];
  /** The todos of these lists that are not discarded, with their files. */
  wholeLists?: string[];
  /** The accounts with these addresses. */
  emails?: string[];
  /** How those accounts, and the members of these lists, stand towards the user. */
  audience?: string[];
  /** These todos as they were when they left these lists, with their subtasks. */
  departed?: { id: string; listId: string }[];
}

/** So that a request of many steps loads each thing once. */
export function allNeeds(each: readonly Needs[]): Needs {
  const [only] = each;
  if (only !== undefined && each.length === 1) return only;
  const union = <Value>(of: (needs: Needs) => Value[] | undefined): Value[] => [
    ...new Set(each.flatMap((needs) => of(needs) ?? [])),
  ];
  const all: Required<Needs> = {
    todos: union((needs) => needs.todos),
    ancestors: union((needs) => needs.ancestors),
    families: union((needs) => needs.families),
    neighbors: union((needs) => needs.neighbors),
    todoItems: each.some((needs) => needs.todoItems),
    listItems: union((needs) => needs.listItems),
    items: union((needs) => needs.items),
    people: each.some((needs) => needs.people),
    assigned: union((needs) => needs.assigned),
    inSections: union((needs) => needs.inSections),
    tagged: union((needs) => needs.tagged),
    wholeLists: union((needs) => needs.wholeLists),
    blockers: union((needs) => needs.blockers),
    departed: union((needs) => needs.departed),
    audience: union((needs) => needs.audience),
    emails: union((needs) => needs.emails),
  };
  return all;
}
