// Installs the locked dependencies, unless they are there already.
import { statSync } from 'node:fs';
import { run } from './shell.mjs';

const modified = (path) => statSync(path, { throwIfNoEntry: false })?.mtimeMs ?? 0;

if (modified('node_modules/.package-lock.json') < modified('package-lock.json')) {
  run('npm ci --include=dev --ignore-scripts --global=false');
}
