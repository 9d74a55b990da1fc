/** A fault needs mending. A warning may be as it was meant. */
export interface Finding {
  check: 'settings' | 'store' | 'disk' | 'backups' | 'deliveries' | 'address' | 'mail' | 'sign-on';
  level: 'ok' | 'warning' | 'fault';
  message: string;
}

export function findingsOf(
  check: Finding['check'],
): Record<Finding['level'], (message: string) => Finding> {
  const at = (level: Finding['level']) => (message: string) => ({ check, level, message });
  return { ok: at('ok'), warning: at('warning'), fault: at('fault') };
}
