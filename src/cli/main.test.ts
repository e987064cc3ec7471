import { expect, onTestFinished, test } from 'vitest';
import { folderWith, phobos } from '../../tests/terminal.ts';
import { serve } from './commands/serve.ts';

test('an error shows its file, its line and a caret under the token', async () => {
  const { stdout } = await phobos(['mars', 'nc', 'a.asm'], { files: { 'a.asm': 'nop\n\tj nowhere\n' } });
  expect(stdout).toMatch(/^a\.asm:2:4: error: .*nowhere.*\n {4}2 \| \tj nowhere\n {6}\| \t {2}\^{7}\n/);
});

test('a binary or missing file is named as such', async () => {
  const files = { 'a.asm': Buffer.from([0x89, 0, 0, 1, 2]) };
  expect(await phobos(['branches', 'a.asm'], { files })).toMatchObject({
    exit: 1,
    stderr: expect.stringMatching(/a\.asm.*binary/),
  });
  expect((await phobos(['branches', 'b.asm'])).stderr).toContain('b.asm: There is no such file');
});

test.for([
  [['nc', 'bogus'], '"bogus" is no option'],
  [['nc', 'mc', 'default', 'a.asm'], 'CompactDataAtZero'],
  [['nc', 'dump', '.text', 'Hex', 'x', 'a.asm'], 'HexText'],
  [['nc', '8-4', 'a.asm'], 'must run upward'],
  [['nc', '$t10', 'a.asm'], 'no register $t10'],
  [['h'], 'Usage: phobos mars'],
])('phobos mars %j explains itself and, like MARS, exits with 0', async ([args, text]) => {
  const { exit, stdout } = await phobos(['mars', ...args], { files: { 'a.asm': 'nop' } });
  expect([exit, stdout]).toEqual([0, expect.stringContaining(text)]);
});

test('the server gives out the page, and says when its port is taken', async () => {
  const folder = folderWith({ 'index.html': '<title>Phobos</title>' });
  const terminal = { write() {}, flush() {} };
  const server = await serve(folder, 0, terminal);
  onTestFinished(() => server.close());
  const { address, port } = server.address();
  expect(address).toBe('127.0.0.1');
  expect(await (await fetch(`http://127.0.0.1:${port}/`)).text()).toBe('<title>Phobos</title>');
  await expect(serve(folder, port, terminal)).rejects.toThrow('in use');
});
