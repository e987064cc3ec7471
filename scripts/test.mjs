// Every check, the quick ones first.
import { findChromium } from './chromium.mjs';
import { requireTools, run } from './shell.mjs';

run('npx biome ci --error-on-warnings .');
run('npx tsc');
run('npm run build');
requireTools({ vcd2fst: ['gtkwave'] });
run('npx vitest run --coverage');
run('npx playwright test', { env: { PHOBOS_CHROMIUM: findChromium() } });
