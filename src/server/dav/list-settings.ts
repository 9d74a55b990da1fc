import * as z from 'zod/mini';
import type { ListSettings } from '../../app/caldav/lists.ts';
import * as field from '../../domain/catalogue/fields.ts';
import { LIMITS } from '../../domain/limits.ts';
import { limited } from './multistatus.ts';
import { child, type XmlElement } from './xml.ts';

/** A property that a client sets. One that it removes counts as set to nothing. */
export interface Setting {
  property: XmlElement;
  /** Undefined if lists have no such property, and null if it cannot have this value. */
  settings: ListSettings | null | undefined;
}

const DESCRIPTION = field.text(LIMITS.title);

function settingsFrom(name: string, text: string): Setting['settings'] {
  switch (name) {
    case 'd:displayname': {
      const { data } = z.safeParse(field.name, text);
      return data === undefined ? null : { name: data };
    }
    case 'a:calendar-color': {
      // Apple adds the opacity.
      const { data } = z.safeParse(field.color, text.replace(/^(#\w{6})\w\w$/, '$1'));
      return data === undefined && text !== '' ? null : { color: data ?? null };
    }
    case 'a:calendar-order':
      return /^(-?\d{1,15})?$/.test(text) ? { order: text } : null;
    case 'c:calendar-description':
      return z.safeParse(DESCRIPTION, text).success ? { description: text } : null;
    default:
      return undefined;
  }
}

/** Reads the body of PROPPATCH, MKCALENDAR or MKCOL, in order. */
export function settingsIn(body: XmlElement | null): Setting[] {
  const all = (body?.children ?? []).flatMap((instruction) =>
    (child(instruction, 'd:prop')?.children ?? []).map((property) => ({ instruction, property })),
  );
  return limited(all).map(({ instruction, property }) => ({
    property,
    settings: settingsFrom(
      property.name,
      instruction.name === 'd:remove' ? '' : property.text.trim(),
    ),
  }));
}

export function merged(all: readonly Setting[]): ListSettings {
  return all.reduce<ListSettings>((sum, { settings }) => ({ ...sum, ...settings }), {});
}
