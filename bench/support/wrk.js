import { execFile } from 'node:child_process';
import { writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { promisify } from 'node:util';
import { scratchFolder } from './processes.js';

/**
 * Load from `wrk`, which leaves the processor to the servers. With `bodies`, it posts each in turn.
 * Any answer that is an error fails the benchmark.
 */
export async function wrk(url, { token, bodies, connections = 64, seconds = 2 } = {}) {
  const args = [
    '--threads=1',
    `--connections=${connections}`,
    `--duration=${seconds}s`,
    '--timeout=30s',
  ];
  if (token) args.push(`--header=Authorization: Bearer ${token}`);
  if (bodies) {
    const script = join(scratchFolder(), 'post.lua');
    const texts = bodies.map((body) => `[==[${JSON.stringify(body)}]==]`);
    writeFileSync(
      script,
      `local bodies, sent = {${texts.join()}}, 0
       wrk.headers["Content-Type"] = "application/json"
       function request()
         sent = sent + 1
         return wrk.format("POST", nil, nil, bodies[sent % #bodies + 1])
       end`,
    );
    args.push(`--script=${script}`);
  }
  const { stdout } = await promisify(execFile)('wrk', [...args, url]);
  if (/Non-2xx|Socket errors/.test(stdout)) throw new Error(stdout);
  return {
    requests: Number(/(\d+) requests in/.exec(stdout)[1]),
    rate: Number(/Requests\/sec:\s+([\d.]+)/.exec(stdout)[1]),
  };
}
