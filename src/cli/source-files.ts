import { mkdirSync, readFileSync, statSync, writeFileSync } from 'node:fs';
import { resolve, sep } from 'node:path';
import type { SourceFile } from '../assembler/program.ts';
import { decodeSource, MAX_SOURCE_FILE_BYTES, NotTextError } from '../formats/text.ts';
import { errorCode, UsageError } from './terminal.ts';

const REASONS: Record<string, string> = {
  ENOENT: 'There is no such file or folder.',
  ENOTDIR: 'There is no such file or folder.',
  EISDIR: 'This is a folder, not a file.',
  EACCES: 'Permission is denied.',
};

export function fileError(path: string, error: unknown): UsageError {
  const reason = REASONS[errorCode(error) ?? ''] ?? (error as Error).message;
  return new UsageError(`${path}: ${reason}`);
}

export function isFile(cwd: string, path: string): boolean {
  try {
    return statSync(resolve(cwd, path)).isFile();
  } catch {
    return false;
  }
}

export function readSource(cwd: string, path: string): SourceFile {
  try {
    const fullPath = resolve(cwd, path);
    if (statSync(fullPath).size > MAX_SOURCE_FILE_BYTES) throw NotTextError.tooLarge();
    return { name: path.replaceAll(sep, '/'), text: decodeSource(readFileSync(fullPath)) };
  } catch (error) {
    throw fileError(path, error);
  }
}

export function createFolder(path: string): void {
  try {
    mkdirSync(path, { recursive: true });
  } catch (error) {
    throw fileError(path, error);
  }
}

export function writeOutputFile(cwd: string, path: string, content: string | Uint8Array, flag: 'w' | 'a' = 'w'): void {
  try {
    writeFileSync(resolve(cwd, path), content, { flag });
  } catch (error) {
    throw fileError(path, error);
  }
}
