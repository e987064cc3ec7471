import { readdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test } from 'vitest';
import { phobos } from '../terminal.ts';

const cwd = import.meta.dirname;

test.for(readdirSync(cwd).filter((name) => name.endsWith('.s')))('%s prints what SPIM printed', async (name) => {
  const stdout = readFileSync(join(cwd, name.replace(/s$/, 'out')), 'utf8');
  expect(await phobos(['run', name], { cwd })).toMatchObject({ exit: 0, stdout, stderr: '' });
});
