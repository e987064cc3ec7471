// Runs the built command once, so that it saves the bytecode that makes it start sooner.
import { execFileSync } from 'node:child_process';

const env = { ...process.env, PHOBOS_SAVE_BYTECODE: '1' };
execFileSync(process.execPath, ['dist/cli/phobos.cjs', 'run', 'src/ui/examples/fibonacci.asm'], { env });
