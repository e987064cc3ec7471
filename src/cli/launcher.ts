#!/usr/bin/env node
// The command's entry. Parsing would take most of a short run, so it loads the rest with the bytecode that the build
// saved. Where that does not fit, it parses as usual.
import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { Script } from 'node:vm';
import { readBytecode, saveBytecode } from './bytecode-cache.ts';

const loaded = new Map<string, { exports: object }>();

function load(name: string): unknown {
  if (!name.startsWith('./')) return require(name);
  const known = loaded.get(name);
  if (known) return known.exports;
  // Exports are getters with the same short names in every file. Without a prototype of its own, V8 makes such an
  // object a dictionary, and cannot inline a call from one file to another.
  const module: { exports: object } = { exports: Object.create({}) };
  loaded.set(name, module);
  const filename = join(__dirname, name);
  const cache = `${filename}.bytecode`;
  const source = `(function (exports, require, module, __filename) {${readFileSync(filename, 'utf8')}\n})`;
  const script = new Script(source, { filename, cachedData: readBytecode(cache, source) });
  // At the exit it also has the functions that were compiled on their first call.
  if (process.env.PHOBOS_SAVE_BYTECODE)
    process.setMaxListeners(0).on('exit', () => saveBytecode(cache, source, script.createCachedData()));
  script.runInThisContext()(module.exports, load, module, filename);
  return module.exports;
}

load('./main.cjs');
