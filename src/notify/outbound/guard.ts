// Which addresses a user may have this server connect to. Nothing here touches the network.
import ipaddr from 'ipaddr.js';

type Address = ipaddr.IPv4 | ipaddr.IPv6;

/** All public IPv6 addresses lie here. Outside it are old forms that wrap an IPv4 address. */
const GLOBAL_IPV6 = ipaddr.parseCIDR('2000::/3');

function isPublic(address: Address): boolean {
  return address.range() === 'unicast' && (address.kind() === 'ipv4' || address.match(GLOBAL_IPV6));
}

function isNamedBy(entry: string, host: string, address: Address): boolean {
  if (ipaddr.isValidCIDR(entry)) {
    const range = ipaddr.parseCIDR(entry);
    return range[0].kind() === address.kind() && address.match(range);
  }
  return ipaddr.isValid(entry)
    ? ipaddr.process(entry).toNormalizedString() === address.toNormalizedString()
    : entry === host.replace(/\.$/, '');
}

/** Null if `host`, which stands for `ip`, may be reached. Else the reason. */
export function refusalOf(host: string, ip: string, allowed: readonly string[]): string | null {
  // `process` unwraps ::ffff:10.0.0.1, which a socket would take for 10.0.0.1.
  const address = ipaddr.isValid(ip) ? ipaddr.process(ip) : null;
  if (address && (isPublic(address) || allowed.some((entry) => isNamedBy(entry, host, address))))
    return null;
  return `${host} is not a public address. The server's administrator can allow it with OUTBOUND_ALLOW`;
}

export function hostOf({ hostname }: URL): string {
  return hostname.replace(/^\[|\]$/g, '');
}

/** What can be said without looking a name up. A name is judged at each connection. */
export function refusalOfUrl(url: URL, allowed: readonly string[]): string | null {
  const host = hostOf(url);
  if (ipaddr.isValid(host)) return refusalOf(host, host, allowed);
  if (!/(^|\.)localhost\.?$/.test(host)) return null;
  return refusalOf(host, '127.0.0.1', allowed) && refusalOf(host, '::1', allowed);
}
