// Runs the built command once, so that it saves the bytecode that makes it start sooner.
// The program runs for long enough to be compiled, so the compiler's bytecode is saved too.
import { execFileSync } from 'node:child_process';

const env = { ...process.env, PHOBOS_SAVE_BYTECODE: '1', PHOBOS_TIER: 'auto' };
execFileSync(process.execPath, ['dist/cli/phobos.cjs', 'run', 'bench/programs/game.asm'], { env, input: '200\n' });
