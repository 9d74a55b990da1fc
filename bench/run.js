// Runs the benchmarks named on the command line, or all of them, and prints one table.
import { readdirSync } from 'node:fs';
import { cpus } from 'node:os';
import { percentile } from './support/figures.js';

const all = readdirSync(import.meta.dirname)
  .filter((file) => file.endsWith('.js') && file !== 'run.js')
  .map((file) => file.slice(0, -3));
const chosen = process.argv.length > 2 ? process.argv.slice(2) : all;
const unknown = chosen.find((name) => !all.includes(name));
if (unknown) {
  console.error(`There is no benchmark "${unknown}". Choose from: ${all.join(', ')}`);
  process.exit(2);
}

const figure = (value) => value.toLocaleString('en-US', { maximumSignificantDigits: 3 });

function cellsOf({ name, ours, unit, peer, atLeast, atMost, latencies, peakMb }) {
  const judged = peer ? ours / peer[1] : ours;
  const isMet = judged >= (atLeast ?? -Infinity) && judged <= (atMost ?? Infinity);
  const target = atLeast ? `≥ ${atLeast}` : atMost ? `≤ ${figure(atMost)}` : '';
  return [
    name,
    `${figure(ours)} ${unit}`,
    peer ? `${peer[0]}: ${figure(peer[1])}` : '',
    peer ? figure(judged) : '',
    target && `${target} ${isMet ? 'met' : 'MISSED'}`,
    latencies ? [0.5, 0.99].map((share) => figure(percentile(latencies, share))).join(' / ') : '',
    peakMb ? figure(peakMb) : '',
  ];
}

const table = [['Measure', 'Tickoff', 'Peer', 'Ratio', 'Target', 'p50 / p99 ms', 'Peak MB']];
for (const name of chosen) {
  console.error(`Running ${name}…`);
  try {
    const { default: run } = await import(`./${name}.js`);
    table.push(...(await run()).map(cellsOf));
  } catch (error) {
    console.error(`${name} failed:`, error);
    process.exitCode = 1;
  }
}

const widths = table[0].map((_, column) => Math.max(...table.map((row) => row[column].length)));
table.splice(
  1,
  0,
  widths.map((width) => '-'.repeat(width)),
);
console.log(`\n${cpus().length} × ${cpus()[0].model}, Node ${process.versions.node}\n`);
for (const row of table)
  console.log(`| ${row.map((cell, column) => cell.padEnd(widths[column])).join(' | ')} |`);
// A benchmark that failed may have left a server running, which the exit handlers end.
process.exit();
