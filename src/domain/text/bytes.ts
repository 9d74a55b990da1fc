const UNITS = [
  ['GB', 1e9],
  ['MB', 1e6],
  ['KB', 1e3],
] as const;

/** "812 bytes", "1.4 MB", "25 MB" */
export function describeBytes(bytes: number): string {
  // From where the next smaller unit would round to 1000.
  const [unit, size] = UNITS.find(([, each]) => bytes >= Math.max(1000, each * 0.9995)) ?? [];
  if (size === undefined) return bytes === 1 ? '1 byte' : `${bytes} bytes`;
  return `${Number((bytes / size).toFixed(bytes < 10 * size ? 1 : 0))} ${unit}`;
}
