export const CALENDAR = { 'content-type': 'text/calendar' };

export const task = (...lines) =>
  [
    'BEGIN:VCALENDAR',
    'VERSION:2.0',
    'PRODID:-//Example//Phone//EN',
    'BEGIN:VTODO',
    'DTSTAMP:20310601T090000Z',
    ...lines,
    'END:VTODO',
    'END:VCALENDAR',
    '',
  ].join('\r\n');

/** The request for what has changed in a calendar since a token; with none, for everything. */
export const syncReport = (path, token = '') => ({
  method: 'REPORT',
  path,
  headers: { 'content-type': 'application/xml' },
  body: `<sync-collection xmlns="DAV:"><sync-token>${token}</sync-token><sync-level>1</sync-level><prop><getetag/></prop></sync-collection>`,
});

export async function sync(user, calendar, since = '') {
  const { method, path, body, headers } = syncReport(calendar, since);
  const { text } = await user.send(method, path, body, headers);
  const all = (name) =>
    [...text.matchAll(new RegExp(`<(?:\\w+:)?${name}>([^<]+)<`, 'g'))].map(([, value]) => value);
  return { token: all('sync-token')[0], paths: all('href') };
}
