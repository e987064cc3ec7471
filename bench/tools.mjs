import { spawnSync } from 'node:child_process';
import { mkdtempSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';

export const PHOBOS = 'dist/cli/phobos.cjs';

export const scratch = mkdtempSync(join(tmpdir(), 'phobos-bench-'));
process.on('exit', () => rmSync(scratch, { recursive: true }));

/** Runs a whole process, and gives its seconds and output. */
export function timed([program, ...args], { input = '', env } = {}) {
  const start = performance.now();
  const { status, stdout, stderr } = spawnSync(program, args, {
    input,
    encoding: 'utf8',
    // Settings such as NODE_EXTRA_CA_CERTS slow down Node's start, which would flatter the ratio to it.
    env: { PATH: process.env.PATH, ...env },
  });
  if (status !== 0) throw new Error(`${program} ${args.join(' ')} failed: ${stderr}`);
  return { seconds: (performance.now() - start) / 1000, output: stdout, errors: stderr };
}

/** Runs `phobos`, and also gives the most memory that the process held. */
export function timedWithPeak(args, input) {
  const reporter = join(scratch, 'peak.cjs');
  writeFileSync(reporter, "process.on('exit', () => console.log(process.resourceUsage().maxRSS));");
  const { seconds, output } = timed(['node', '-r', reporter, PHOBOS, ...args], { input });
  return { seconds, peak: `${(Number(output.trim().split('\n').at(-1)) / 1024).toFixed(0)} MB` };
}

export const median = (values) => values.toSorted((one, other) => one - other)[Math.floor(values.length / 2)];
export const geometricMean = (values) =>
  Math.exp(values.reduce((sum, value) => sum + Math.log(value), 0) / values.length);
export const times = (ratio) => `${ratio.toFixed(ratio < 10 ? 2 : 0)}x`;
export const millionsPerSecond = (instructions, seconds) =>
  (instructions / seconds / 1e6).toFixed(instructions / seconds < 1e7 ? 1 : 0);

export function printTable(title, rows) {
  const lines = [rows[0], rows[0].map(() => '---'), ...rows.slice(1)].map((cells) => `| ${cells.join(' | ')} |`);
  console.log(`\n## ${title}\n\n${lines.join('\n')}`);
}
