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

/** Somewhere to go, as the sidebar, the palette and the page's heading show it. */
export interface Destination {
  route: Route;
  label: string;
  icon: LucideIcon;
  color?: string | null;
  keys?: string;
}

export const DESTINATIONS = {
  inbox: { route: { page: 'inbox' }, label: 'Inbox', icon: Inbox, keys: 'g i' },
  today: { route: { page: 'today' }, label: 'Today', icon: Sun, keys: 'g t' },
  upcoming: { route: { page: 'upcoming' }, label: 'Upcoming', icon: CalendarClock, keys: 'g u' },
  calendar: { route: { page: 'calendar' }, label: 'Calendar', icon: CalendarDays, keys: 'g c' },
  assigned: { route: { page: 'assigned' }, label: 'Assigned to me', icon: UserCheck, keys: 'g a' },
  logbook: { route: { page: 'logbook' }, label: 'Logbook', icon: BookCheck, keys: 'g l' },
  discarded: { route: { page: 'discarded' }, label: 'Discarded', icon: Trash2, keys: 'g d' },
  settings: { route: { page: 'settings' }, label: 'Settings', icon: Settings, keys: 'g s' },
} satisfies Record<string, Destination>;

export const SEARCH: Destination = { route: { page: 'search' }, label: 'Search', icon: Search };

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
