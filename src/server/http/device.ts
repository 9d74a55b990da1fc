/** In this order, because each browser also claims to be those after it. */
const BROWSERS = {
  Edge: /Edg(A|iOS)?\//,
  Opera: /OPR\//,
  Firefox: /Firefox\/|FxiOS\//,
  Chrome: /Chrome\/|CriOS\//,
  Safari: /Safari\//,
};
const SYSTEMS = {
  Android: /Android/,
  iOS: /iPhone|iPad/,
  Windows: /Windows/,
  macOS: /Macintosh/,
  ChromeOS: /CrOS/,
  Linux: /Linux/,
};

/** "Firefox on Linux", or for another program the first word of its User-Agent. */
export function deviceOf(userAgent = ''): string | null {
  const [browser, system] = [BROWSERS, SYSTEMS].map(
    (known) => Object.entries(known).find(([, pattern]) => pattern.test(userAgent))?.[0],
  );
  if (browser === undefined) return /^[\w.-]{1,40}/.exec(userAgent)?.[0] ?? null;
  return system === undefined ? browser : `${browser} on ${system}`;
}
