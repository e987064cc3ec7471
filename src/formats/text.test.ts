import { expect, test } from 'vitest';
import { decodeSource, MAX_SOURCE_FILE_BYTES } from './text.ts';

const TEXT = 'main: li $v0, 10 # café\r\nsyscall\r\n';
const bytes = (latin1) => Buffer.from(latin1, 'latin1');

test.for([
  ['UTF-8', Buffer.from(TEXT)],
  ['UTF-8 with a mark', Buffer.from(`\ufeff${TEXT}`)],
  ['UTF-16LE with a mark', Buffer.from(`\ufeff${TEXT}`, 'utf16le')],
  ['UTF-16BE with a mark', Buffer.from(`\ufeff${TEXT}`, 'utf16le').swap16()],
  ['UTF-16LE', Buffer.from(TEXT, 'utf16le')],
  ['UTF-16BE', Buffer.from(TEXT, 'utf16le').swap16()],
  ['Windows-1252', bytes(TEXT)],
  ['a final Ctrl-Z', Buffer.from(`${TEXT}\x1a`)],
])('%s gives the same text', ([, content]) => {
  expect(decodeSource(content)).toBe(TEXT);
});

test.for([
  ['# fun\xe7\xe3o, opera\xe7\xf5es', '# função, operações'],
  ['# \x93quoted\x94 \x80', '# “quoted” €'],
  ['\xa0\xa0\xa0\xa0li\xa0$t0,\xa01', '\xa0\xa0\xa0\xa0li\xa0$t0,\xa01'],
  ['# caf\xc3\xa9\n# caf\xe9', '# café\n# café'],
  ['.asciiz "\xc4\xe3\xba\xc3"', '.asciiz "你好"'],
  ['add $t0,$t0,$t1 # \xbc\xd3', 'add $t0,$t0,$t1 # 加'],
])('the code page of %j is recognised', ([content, text]) => {
  expect(decodeSource(bytes(content))).toBe(text);
});

test('binary and oversized files are refused with the reason', () => {
  expect(() => decodeSource(bytes('\x89PNG\r\n\x1a\n\0\0\0\rIHDR'))).toThrow('binary');
  expect(() => decodeSource(new Uint8Array(100))).toThrow('binary');
  expect(() => decodeSource(new Uint8Array(MAX_SOURCE_FILE_BYTES + 1))).toThrow('16 MB');
  expect(decodeSource(new Uint8Array(0))).toBe('');
});
