// Builds the package when npm installs it from git, or packs it.
import { execSync } from 'node:child_process';
import { lstatSync, mkdirSync, realpathSync, unlinkSync } from 'node:fs';
import { basename, join } from 'node:path';
import './install.mjs';
import { run } from './shell.mjs';

/**
 * For `npm install -g GIT-URL`, npm links its temporary clone into the place meant for the package, unpacks through
 * that link, and then deletes the clone. An empty folder in place of the link lets the package stay.
 */
function unlinkTemporaryClone() {
  const clone = realpathSync('.');
  if (process.env.npm_config_global !== 'true' || !basename(clone).startsWith('git-clone')) return;
  const place = join(execSync('npm root --global', { encoding: 'utf8' }).trim(), 'phobos-mips');
  if (!lstatSync(place, { throwIfNoEntry: false })?.isSymbolicLink() || realpathSync(place) !== clone) return;
  unlinkSync(place);
  mkdirSync(place);
}

run('npm run build');
unlinkTemporaryClone();
