/** Where people reach a server, without a last slash. */
export function addressOf(publicUrl: URL | null, host: string, port: number): string {
  if (publicUrl !== null) return publicUrl.href.replace(/\/+$/, '');
  const name = host.includes(':') ? `[${host}]` : host;
  return `http://${['0.0.0.0', '::'].includes(host) ? 'localhost' : name}:${port}`;
}
