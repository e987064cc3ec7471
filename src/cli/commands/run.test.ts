import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test } from 'vitest';
import { lines } from '../../../tests/programs.ts';
import { phobos } from '../../../tests/terminal.ts';

const run = (source, flags = [], stdin = '') =>
  phobos(['run', 'my lab/a.asm', ...flags], { files: { 'my lab/a.asm': lines(source) }, stdin });

const printing = (text) => `.data / s: .asciiz "${text}" / .text / la $a0, s / li $v0, 4 / syscall`;
const BYTEWISE = 'la $s0, s / x: lbu $a0, ($s0) / beqz $a0, end / li $v0, 11 / syscall / addi $s0, $s0, 1 / j x / end:';

test("the output and the exit code are the program's alone", async () => {
  const result = await run(`${printing('f(.) #,:')} / li $a0, 7 / li $v0, 17 / syscall`);
  expect(result).toMatchObject({ exit: 7, stdout: 'f(.) #,:', stderr: '' });
});

test.for([
  ['nop / lli $t0, 1', [], 2, 'a.asm:2:1: error'],
  ['li $t0,0 / jr $t0', [], 3, 'a.asm:2:1: runtime error'],
  ['li $v0, 5 / syscall', [], 3, 'the input has ended'],
  ['li $v0, 55 / move $a0, $sp / syscall', [], 3, 'dialog'],
  ['jr $ra', ['--strict'], 3, '0x00000000'],
  ['x: j x', ['--max-steps', '50'], 4, 'limit of 50'],
  ['nop', ['--max-steps', 'many'], 1, 'whole number'],
])('%s %j exits with %d', async ([source, flags, exit, message]) => {
  expect(await run(source, flags)).toMatchObject({ exit, stdout: '', stderr: expect.stringContaining(message) });
});

test.for(['main: jr $ra', 'main: move $s0, $ra / jal f / jr $s0 / f: jr $ra'])('%s ends normally', async (source) => {
  expect(await run(source)).toMatchObject({ exit: 0, stderr: '' });
});

test('a fault in a macro of an included file names both places', async () => {
  const files = { 'a.asm': '.include "lib/m.asm"\nnop\nboom', 'lib/m.asm': '.macro boom\nlw $t0, 0\n.end_macro' };
  const { stderr } = await phobos(['run', 'a.asm'], { files });
  expect(stderr).toMatch(/^lib\/m\.asm:2:1: .*used at a\.asm:3:1/s);
});

test('arguments after -- reach the program, also ones that look like flags', async () => {
  expect((await run('lw $a0, 4($a1) / li $v0, 4 / syscall', ['--', 'a', '--trace=λ'])).stdout).toBe('--trace=λ');
});

test.for(['café ±', 'Ã©', '你好, café → 😀'])('the string %s prints as written, whole or bytewise', async (text) => {
  expect((await run(`${printing(text)} / ${BYTEWISE}`)).stdout).toBe(text + text);
});

test.for(['é', 'привет'])('the input %s is echoed as typed', async (text) => {
  const echo = 'move $a0, $gp / li $a1, 99 / li $v0, 8 / syscall / li $v0, 4 / syscall';
  expect((await run(echo, [], `${text}\n`)).stdout).toBe(`${text}\n`);
});

test('the trace shows each instruction and what it changed', async () => {
  const { stdout, stderr } = await run('li $t0, 5 / sb $t0, ($sp)', ['--trace']);
  expect(stdout).toBe('');
  expect(stderr.replace(/ +/g, ' ').split('\n')).toEqual([
    '0x00400000 my lab/a.asm:1 addiu $t0, $zero, 5 $t0=0x00000005',
    '0x00400004 my lab/a.asm:2 sb $t0, 0($sp) [0x7fffeffc]=0x05',
    '',
  ]);
});

test('assemble writes a listing, or a dump', async () => {
  const files = { 'a.asm': '.data\nw: .word 0x01020304\n.text\nmain: lw $t0, w' };
  const listed = await phobos(['assemble', 'a.asm'], { files });
  expect(listed.stdout).toMatch(/^0x00400000 +0x3c011001 +lui \$at, 0x1001 +a\.asm:4: main: lw \$t0, w\n/);
  expect(listed.stdout).toMatch(/0x10010000 +data +local +w\n$/);
  expect((await phobos(['assemble', 'a.asm', '--format', 'HexText'], { files })).stdout).toBe('3c011001\n8c280000\n');
  const flags = ['--big-endian', '--format', 'Binary', '--segment', '0x10010000-0x10010004', '-o', 'w.bin'];
  const { cwd } = await phobos(['assemble', 'a.asm', ...flags], { files });
  expect([...readFileSync(join(cwd, 'w.bin'))]).toEqual([1, 2, 3, 4]);
});

test.for(['run', 'assemble', 'branches', 'serve', 'mars'])('%s has --help', async (command) => {
  expect(await phobos([command, '--help'])).toMatchObject({
    exit: 0,
    stdout: expect.stringContaining(`Usage: phobos ${command}`),
  });
});

test('--check warns on standard error, and leaves the run as it is', async () => {
  const files = {
    'a.asm': 'li $s3, 4\njal f\nmove $a0, $s3\nli $v0, 1\nsyscall\nli $v0, 10\nsyscall\nf: li $s3, 5\njr $ra\n',
  };
  const { exit, stdout, stderr } = await phobos(['run', '--check', 'a.asm'], { files });
  expect([exit, stdout]).toEqual([0, '5']);
  expect(stderr).toMatch(/^a.asm:9:1: warning: f returns with \$s3 changed from 4 to 5/);
  expect(stderr).toContain('$s3 was last set at a.asm:8: li $s3, 5');
  expect((await phobos(['run', 'a.asm'], { files })).stderr).toBe('');
});

test.for([
  ['li $t0, 3\nnop\nlw $t1, ($t0)', '$t0 was set to 3 at a.asm:1: li $t0, 3'],
  ['f: addi $sp, $sp, -8\nsw $ra, ($sp)\njal f', 'Runaway recursion'],
])('a runtime error names its cause', async ([source, expected]) => {
  expect((await phobos(['run', 'a.asm'], { files: { 'a.asm': source } })).stderr).toContain(expected);
});
