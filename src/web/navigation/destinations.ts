import {
  BookCheck,
  CalendarDays,
  CalendarClock,
  Circle,
  Inbox,
  ListFilter,
  Search,
  Settings,
  Sun,
  Tag,
  Trash2,
  UserCheck,
  type LucideIcon,
} from 'lucide-react';
import type { KnownList } from '../sync/replica.ts';
import type { Route } from './route.ts';
import * as say from './wording.ts';

/** Somewhere to go, as the sidebar, the palette and the page's heading show it. */
export interface Destination {
  route: Route;
  label: string;
  icon: LucideIcon;
  color?: string | null;
  keys?: string;
}

export const DESTINATIONS = {
  inbox: { route: { page: 'inbox' }, label: say.inbox, icon: Inbox, keys: 'g i' },
  today: { route: { page: 'today' }, label: say.today, icon: Sun, keys: 'g t' },
  upcoming: { route: { page: 'upcoming' }, label: say.upcoming, icon: CalendarClock, keys: 'g u' },
  calendar: { route: { page: 'calendar' }, label: say.calendar, icon: CalendarDays, keys: 'g c' },
  assigned: { route: { page: 'assigned' }, label: say.assignedToMe, icon: UserCheck, keys: 'g a' },
  logbook: { route: { page: 'logbook' }, label: say.logbook, icon: BookCheck, keys: 'g l' },
  discarded: { route: { page: 'discarded' }, label: say.discarded, icon: Trash2, keys: 'g d' },
  settings: { route: { page: 'settings' }, label: say.settings, icon: Settings, keys: 'g s' },
} satisfies Record<string, Destination>;

export const SEARCH: Destination = { route: { page: 'search' }, label: say.search, icon: Search };

export function destinationOfList({ id, inbox, name, color }: KnownList): Destination {
  if (inbox) return DESTINATIONS.inbox;
  return { route: { page: 'list', subject: id }, label: name, icon: Circle, color };
}

export function destinationOfTag(name: string): Destination {
  return { route: { page: 'tag', subject: name }, label: name, icon: Tag };
}

export function destinationOfFilter(name: string): Destination {
  return { route: { page: 'filter', subject: name }, label: name, icon: ListFilter };
}
