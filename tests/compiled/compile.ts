import { execFileSync } from 'node:child_process';
import { copyFileSync, existsSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';

export const FREESTANDING = ['-nostdlib', '-ffreestanding', '-fno-pic', '-mno-abicalls', '-G0'];

/** Compiles one of the programs here, or the given text, into `folder`. Returns the executable's path. */
export function compile(folder, name, flags = [], text = undefined) {
  const source = join(import.meta.dirname, `${name}.c`);
  if (text !== undefined) writeFileSync(join(folder, `${name}.c`), text);
  else if (existsSync(source)) copyFileSync(source, join(folder, `${name}.c`));
  const args = ['-static', '-g', '-w', `-I${import.meta.dirname}`, `${name}.c`, '-o', `${name}.elf`, ...flags];
  execFileSync('mipsel-linux-gnu-gcc', args, { cwd: folder });
  return join(folder, `${name}.elf`);
}
