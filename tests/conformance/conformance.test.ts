import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { beforeAll, describe, expect, test, vi } from 'vitest';
import { phobos } from '../terminal.ts';
import { CASES, toBytes } from './cases.ts';

// Latin-1 keeps every byte, and still gives a readable difference.
const asText = (bytes) => bytes.toString('latin1');

test('all 359 recorded cases are here', () => {
  expect(CASES).toHaveLength(359);
});

describe.for(['auto', 'compiler'])('with the tier %s', (tier) => {
  beforeAll(() => {
    vi.stubEnv('PHOBOS_TIER', tier);
    return () => vi.unstubAllEnvs();
  });

  for (const { id, files, args, stdin, expect: recorded } of CASES) {
    test(id, async () => {
      const { exit, stdoutBytes, stderr, cwd } = await phobos(['mars', ...args], { files, stdin });
      expect(exit, stderr).toBe(recorded.exit);
      if (recorded.stdout !== null) expect(asText(stdoutBytes), stderr).toBe(asText(toBytes(recorded.stdout)));
      for (const [name, content] of Object.entries(recorded.files ?? {})) {
        expect(asText(readFileSync(join(cwd, name))), name).toBe(asText(toBytes(content)));
      }
      if (recorded.errorLine) expect(stderr).toContain(`:${recorded.errorLine}:`);
    });
  }
});
