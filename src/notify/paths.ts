// Their tokens go in the query, which the request log leaves out.
export const FEED_PATH = '/api/feed.ics';
export const BUTTON_PATH = '/api/reminder-action';
