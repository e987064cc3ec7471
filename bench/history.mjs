import { writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { build } from 'vite';
import { PROGRAMS } from './programs.mjs';
import { printTable, scratch, timed } from './tools.mjs';

/** The worst case for checkpoints: it changes all 4 MB of data, over and over. */
const CHURN = `
top:  li    $t0, 0x10000000
      li    $t2, 0x10400000
next: lw    $t1, 0($t0)
      addiu $t1, $t1, 1
      sw    $t1, 0($t0)
      addiu $t0, $t0, 64
      bne   $t0, $t2, next
      j     top`;

export async function measureHistory() {
  const output = { entryFileNames: 'travel.mjs' };
  const options = { ssr: 'bench/travel.mjs', outDir: scratch, emptyOutDir: false, rolldownOptions: { output } };
  await build({
    configFile: false,
    oxc: false,
    logLevel: 'error',
    publicDir: false,
    ssr: { noExternal: true },
    build: options,
  });
  const churn = { name: 'all memory', path: join(scratch, 'churn.asm') };
  writeFileSync(churn.path, CHURN);
  const programs = [...PROGRAMS.filter(({ name }) => ['fib', 'sort', 'chase', 'game'].includes(name)), churn];
  const rows = programs.flatMap(({ name, path }) =>
    [1e8, 1e9].map((steps) => {
      const result = JSON.parse(
        timed(['node', '--expose-gc', join(scratch, 'travel.mjs'), path, String(steps)]).output,
      );
      const milliseconds = [result.stepBack, result.jump, result.start].map((value) => `${value.toFixed(0)} ms`);
      return [name, steps.toLocaleString('en'), ...milliseconds, `${result.megabytes.toFixed(0)} MB`];
    }),
  );
  printTable('Time travel', [
    ['Program', 'Instructions', 'Slowest step back', 'Slowest jump', 'To the start', 'History'],
    ...rows,
  ]);
}
