// Every check, the quick ones first.
import { findChromium } from './chromium.mjs';
import { CROSS_COMPILER, requireTools, run } from './shell.mjs';

run('npx biome ci --error-on-warnings .');
run('npx tsc');
run('npm run build');
requireTools({
  vcd2fst: ['gtkwave'],
  'qemu-mipsel': ['qemu-user'],
  'gdb-multiarch': ['gdb-multiarch'],
  ...CROSS_COMPILER,
});
run('npx vitest run --coverage');
run('npx playwright test', { env: { PHOBOS_CHROMIUM: findChromium() } });
