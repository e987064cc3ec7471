import { spawnSync } from 'node:child_process';
import { existsSync } from 'node:fs';
import { delimiter, isAbsolute, join } from 'node:path';

/** Runs a command line in view of the user, and returns whether it succeeded. */
export function attempt(command, { env, timeout } = {}) {
  console.log(`\n> ${command}`);
  return spawnSync(command, { shell: true, stdio: 'inherit', timeout, env: { ...process.env, ...env } }).status === 0;
}

export function fail(message) {
  console.error(message);
  process.exit(1);
}

export function run(command, options) {
  if (!attempt(command, options)) fail(`Failed: ${command}`);
}

export function findOnPath(name) {
  const folders = (process.env.PATH ?? '').split(delimiter);
  return folders.map((folder) => join(folder, name)).find(existsSync);
}

/** Returns whether it could. It needs Debian or a relative, and root or sudo. */
export function installDebianPackages(names) {
  if (!findOnPath('apt-get')) return false;
  const aptGet = `${process.getuid?.() === 0 ? '' : 'sudo '}env DEBIAN_FRONTEND=noninteractive apt-get -qq`;
  attempt(`${aptGet} update`);
  return attempt(`${aptGet} install -y --no-install-recommends ${names.join(' ')}`);
}

export const CROSS_COMPILER = {
  'mipsel-linux-gnu-gcc': ['gcc-mipsel-linux-gnu'],
  '/usr/mipsel-linux-gnu/lib/libc.a': ['libc6-dev-mipsel-cross'],
};

/** Installs the Debian packages of each program or file that is missing, or says which they are. */
export function requireTools(packagesByProgram) {
  const missing = Object.entries(packagesByProgram).flatMap(([name, packages]) =>
    (isAbsolute(name) ? existsSync(name) : findOnPath(name)) ? [] : packages,
  );
  if (missing.length > 0 && !installDebianPackages(missing))
    fail(`Install these Debian packages: ${missing.join(' ')}`);
}
