import { readdirSync, readFileSync } from 'node:fs';
import { basename, join } from 'node:path';

const FOLDER = join(import.meta.dirname, 'cases');

export const toBytes = (content) =>
  typeof content === 'string' ? Buffer.from(content) : Buffer.from(content.base64, 'base64');

export const CASES = readdirSync(FOLDER).flatMap((file) =>
  readFileSync(join(FOLDER, file), 'utf8')
    .trim()
    .split('\n')
    .map((line) => JSON.parse(line))
    .map((recorded) => ({
      ...recorded,
      id: `${basename(file, '.jsonl')}/${recorded.name}`,
      files: Object.fromEntries(Object.entries(recorded.files).map(([name, content]) => [name, toBytes(content)])),
    })),
);
