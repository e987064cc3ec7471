import { execFileSync, spawnSync } from 'node:child_process';
import { readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { afterEach, describe, expect, test, vi } from 'vitest';
import { Controller } from '../../src/debugger/controller.ts';
import { BinaryError } from '../../src/formats/binary/bytes.ts';
import { loadBinary } from '../../src/formats/binary/load.ts';
import { INSTRUCTIONS } from '../../src/isa/instructions.ts';
import { machineState } from '../programs.ts';
import { randomSource } from '../random-programs.ts';
import { folderWith, phobos } from '../terminal.ts';
import { lacks } from '../tools.ts';
import { compile, FREESTANDING } from './compile.ts';

afterEach(() => vi.unstubAllEnvs());

const binutil = (name, cwd, ...args) =>
  execFileSync(`mipsel-linux-gnu-${name}`, args, { cwd, encoding: 'utf8', maxBuffer: 1 << 26 });

async function expectAsInQemu(qemu, cwd, file, { args = [], stdin = '' } = {}) {
  const { status, stdout, stderr } = spawnSync(qemu, [file, ...args], { cwd, input: stdin, encoding: 'utf8' });
  expect(stdout).not.toBe('');
  for (const tier of ['interpreter', 'compiler', 'wasm-interpreter']) {
    vi.stubEnv('PHOBOS_TIER', tier);
    expect(await phobos(['run', file, '--', ...args], { cwd, stdin })).toMatchObject({ exit: status, stdout, stderr });
  }
}

// Vitest's `describe.for` would ignore the `skipIf`.
describe.skipIf(lacks('gcc', 'qemu')).each(['-O0', '-O2'])('at %s, the output is that of QEMU', (level) => {
  test.for([
    ['language', '-EL', 'qemu-mipsel'],
    ['language', '-EB', 'qemu-mips'],
    ['instructions', '-EL', 'qemu-mipsel'],
    ['instructions', '-EB', 'qemu-mips'],
  ])('%s, freestanding, %s', async ([name, order, qemu]) => {
    const cwd = folderWith();
    await expectAsInQemu(qemu, cwd, compile(cwd, name, [level, order, ...FREESTANDING]));
  });

  test('with glibc', async () => {
    const cwd = folderWith();
    await expectAsInQemu('qemu-mipsel', cwd, compile(cwd, 'library', [level, '-lm']), {
      args: ['né'],
      stdin: '400 2.5 word!',
    });
  });
});

test.skipIf(lacks('gcc', 'qemu'))('Linux calls give what they give in QEMU', async () => {
  const cwd = folderWith();
  await expectAsInQemu('qemu-mipsel', cwd, compile(cwd, 'system'));
});

test.skipIf(lacks('gcc', 'qemu')).for([
  ['likely branches and indexed loads', ['-mbranch-likely', '-mlxc1-sxc1', '-mmadd4', '-ffast-math']],
  ['MIPS I, with code and data in one segment', ['-march=mips1', '-mfp32', '-Wl,-N,--no-warn-rwx-segments']],
])('the output is that of QEMU with %s', async ([, flags]) => {
  const cwd = folderWith();
  const text = readFileSync(join(import.meta.dirname, 'language.c'), 'utf8').replace(/__builtin_\w+/g, '~');
  await expectAsInQemu('qemu-mipsel', cwd, compile(cwd, 'language', ['-O2', ...FREESTANDING, ...flags], text));
});

test.skipIf(lacks('gcc')).for([
  ['*(int *)"text" = 1;', /crash\.c:4:1: runtime error: Cannot store a word at 0x\w+: the memory there is read-only/],
  ['volatile int zero = 0; return 5 / zero;', /crash\.c:4:1: runtime error: Division by zero\.\n +4 \| volatile/],
  ['abort();', /<\w+[\w.]*\+\d+>: runtime error: The program aborted/],
  ['fork();', /The Linux system call clone \(4120\) is not supported/],
  ['static int a[4]; volatile int i = 10000000; a[i] = 1;', /crash\.c:4:1: .*outside the program's memory/],
  ['volatile char *p = sbrk(9000); p[8999] = 1; sbrk(-9000); return p[8999];', /Cannot load a byte .*outside/],
  ['volatile char *p = malloc(1 << 20); p[0] = 1; free((void *)p); p[0] = 2;', /Cannot store a byte .*outside/],
  ['((void (*)(void))0)();', /Cannot run code at 0x00000000/],
])('%s is explained', async ([statement, message]) => {
  const cwd = folderWith();
  compile(cwd, 'crash', [], `#include <stdlib.h>\n#include <unistd.h>\nint main(void) {\n${statement}\n}`);
  const { exit, stderr } = await phobos(['run', 'crash.elf'], { cwd });
  expect([exit, stderr]).toEqual([3, expect.stringMatching(message)]);
});

test.skipIf(lacks('gcc'))('on a terminal, the C library prints each line at once', async () => {
  const cwd = folderWith();
  const text = '#include <stdio.h>\n#include <unistd.h>\nint main(void) { puts("early"); _exit(0); }';
  compile(cwd, 'lines', [], text);
  expect((await phobos(['run', 'lines.elf'], { cwd, isTerminal: true })).stdout).toBe('early\n');
  expect((await phobos(['run', 'lines.elf'], { cwd })).stdout).toBe('');
});

test.skipIf(lacks('gcc'))('a file that cannot run says what it is', async () => {
  const cwd = folderWith();
  const good = readFileSync(compile(cwd, 'language', FREESTANDING));
  const built = (...flags) => {
    execFileSync('mipsel-linux-gnu-gcc', ['-xc', '-', '-o', 'other', ...flags], {
      cwd,
      input: 'int main() {}',
      stdio: 'pipe',
    });
    return readFileSync(join(cwd, 'other'));
  };
  const cases = [
    [good.subarray(0, 20), 'truncated'],
    [good.subarray(0, 700), 'truncated'],
    [good.subarray(0, -1), 'truncated'],
    [built(), 'dynamic'],
    [built('-no-pie'), 'dynamically linked'],
    [built('-c'), 'object file'],
    [built('-mabi=64', '-march=mips64', '-static', '-nostdlib'), '64-bit'],
    [built('-mabi=n32', '-march=mips64', '-static', '-nostdlib'), '64-bit'],
    [built('-march=mips32r6', '-mfp64', '-static', '-nostdlib'), 'release 6'],
    [built('-mfp64', '-static', '-nostdlib'), '-mfp64'],
    [built('-mmicromips', '-static', '-nostdlib'), 'microMIPS'],
    [Buffer.from(good).fill(40, 18, 19), 'another architecture, ARM'],
  ];
  for (const [bytes, what] of cases) {
    writeFileSync(join(cwd, 'a.out'), bytes);
    expect(await phobos(['run', 'a.out'], { cwd })).toMatchObject({
      exit: 1,
      stderr: expect.stringMatching(`^a.out: .*${what}`),
    });
  }
});

test.skipIf(lacks('gcc'))('a damaged file loads or is refused, and nothing else', () => {
  const good = readFileSync(compile(folderWith(), 'language', FREESTANDING));
  const { below, pick } = randomSource(3);
  let refused = 0;
  for (let round = 0; round < 400; round++) {
    const bytes = Uint8Array.from(good);
    for (let count = 0; count < 3; count++)
      bytes[pick([4 + below(250), good.length - below(900), below(good.length)])] = pick([0, 255, below(256)]);
    try {
      new Controller().start(loadBinary([{ name: 'a', bytes }])).runTo(200);
    } catch (error) {
      if (!(error instanceof BinaryError)) throw error;
      refused++;
    }
  }
  expect(refused).toBeGreaterThan(20);
});

test.skipIf(lacks('gcc')).for(['-gdwarf-2', '-gdwarf-4', '-gdwarf-5'])(
  'with %s, each address has the line that addr2line gives',
  (version) => {
    const cwd = folderWith();
    const bytes = readFileSync(compile(cwd, 'language', [version, `-Wa,-${version}`, '-EB', ...FREESTANDING]));
    const known = loadBinary([{ name: 'a', bytes }]).statements.filter(({ location }) => location);
    const lines = binutil(
      'addr2line',
      cwd,
      '-s',
      '-e',
      'language.elf',
      ...known.map(({ address }) => address.toString(16)),
    );
    expect(known.length).toBeGreaterThan(500);
    expect(known.map(({ location }) => `${location.file}:${location.line}`)).toEqual(lines.match(/^\S+/gm));
  },
);

test.skipIf(lacks('gcc'))('breakpoints and steps go by C line, in both directions', () => {
  const cwd = folderWith();
  const binaries = [{ name: 'sum.elf', bytes: readFileSync(compile(cwd, 'sum')) }];
  const controller = new Controller({ tracksCalls: true });
  controller.start(loadBinary(binaries));
  const { machine, sourceMap } = controller.liveRun;
  const lineAfter = (command) => {
    controller.execute(command);
    while (controller.advance(1000) !== undefined);
    return sourceMap.lineAt(machine.pc)?.line;
  };
  const [step, over] = [
    { type: 'step', by: 'line' },
    { type: 'step', by: 'line', over: true },
  ];
  expect([step, step, step, step, step].map(lineAfter)).toEqual([9, 10, 11, 5, 6]);
  const inSquare = machineState(machine);
  controller.execute({ type: 'setStops', breakpoints: [{ file: 'sum.c', line: 13 }] });
  expect([{ type: 'run' }, over, { type: 'stepBack', by: 'line', over: true }].map(lineAfter)).toEqual([13, 14, 13]);
  expect(machine.memory.peek(sourceMap.symbolNamed('total').address)).toBe(30);
  lineAfter({ type: 'seek', step: inSquare.steps });
  expect(machineState(machine)).toEqual(inSquare);
});

test.skipIf(lacks('gcc', 'qemu'))(
  'the analyses follow a compiled program: the profile counts each instruction that QEMU runs',
  async () => {
    const cwd = folderWith();
    compile(cwd, 'language', ['-O2', '-mbranch-likely', ...FREESTANDING]);
    spawnSync('qemu-mipsel', ['-singlestep', '-d', 'exec,nochain', '-D', 'log', 'language.elf'], { cwd });
    const ran = readFileSync(join(cwd, 'log'), 'utf8').match(/ main$/gm).length;
    const report = async (name) => JSON.parse((await phobos([name, 'language.elf', '--json'], { cwd })).stdout);
    const profile = await report('profile');
    expect(profile.mix.map(({ kind }) => kind)).not.toContain('other');
    expect(profile.functions.find(({ name }) => name === 'main').self / ran).toBeCloseTo(1, 1);
    for (const name of ['branches', 'pipeline', 'cache'])
      expect((await report(name)).instructions).toBe(profile.instructions);
    expect((await phobos(['cfg', 'language.elf', '--function', 'main'], { cwd })).stdout).toContain('addiu $sp, $sp');
  },
);

test.skipIf(lacks('gcc'))('a test file can call a C function', async () => {
  const tests = [
    { name: 'square', harness: { label: 'square' }, cases: [{ args: [7], result: 49 }] },
    { name: 'whole', expected_output: 'total 30\n', max_steps: 100000 },
  ];
  const cwd = folderWith({ 'tests.json': JSON.stringify({ tests }), 'class/.keep': '' });
  compile(cwd, 'sum');
  writeFileSync(join(cwd, 'class/ada.elf'), readFileSync(join(cwd, 'sum.elf')));
  expect(await phobos(['test', 'tests.json', 'sum.elf'], { cwd })).toMatchObject({ exit: 0 });
  await phobos(['grade', 'tests.json', 'class', '--csv', 'out.csv', '--jobs', '0'], { cwd });
  expect(readFileSync(join(cwd, 'out.csv'), 'utf8')).toContain('ada,1,1,1');
});

describe.skipIf(lacks('gcc', 'qemu')).each([
  ['-EL', 'qemu-mipsel'],
  ['-EB', 'qemu-mips'],
])("objcopy's images, %s", (order, qemu) => {
  test.for([
    ['ihex', 'a.hex', []],
    ['binary', 'a.bin', ['--delayed-branching']],
  ])('%s', async ([format, name, flags]) => {
    const cwd = folderWith();
    const text =
      '#include "bare.h"\nint count = 3, zero;\nint main(void) { while (count--) show(count + zero); return 9; }\n';
    const start = 'asm(".section .first, \\"ax\\"\\n j __start\\n.text");';
    writeFileSync(
      join(cwd, 'link.ld'),
      'ENTRY(__start) SECTIONS { . = 0x400000; .text : { *(.first) *(.text*) } .rodata : { *(.rodata*) } /DISCARD/ : { *(.MIPS.abiflags .reginfo .note*) } }',
    );
    const file = compile(
      cwd,
      'a',
      [order, '-Tlink.ld', '-Wl,--build-id=none,--no-warn-rwx-segments', ...FREESTANDING],
      `${start}\n${text}`,
    );
    binutil('objcopy', cwd, '-O', format, file, name);
    const stdout = spawnSync(qemu, [file], { encoding: 'utf8' }).stdout;
    expect(stdout).toBe('00000002\n00000001\n00000000\n');
    expect(await phobos(['run', name, ...flags], { cwd })).toMatchObject({ exit: 9, stdout });
  });
});

const GREETING =
  '.data\ntext: .asciiz "Grüße €"\n.text\nmain: jal greet\nli $a0, 6\nli $v0, 17\nsyscall\ngreet: la $a0, text\nli $v0, 4\nsyscall\njr $ra';

test.for([
  ['HexText', 'txt'],
  ['BinaryText', 'txt'],
  ['Binary', 'bin'],
  ['HEX', 'hex'],
  ['SegmentWindow', 'txt'],
])("MARS's %s dumps run as their source does", async ([format, ending]) => {
  const cwd = folderWith({ 'a.asm': GREETING });
  for (const segment of ['text', 'data']) {
    await phobos(['assemble', 'a.asm', '--format', format, '--segment', `.${segment}`, '-o', `${segment}.${ending}`], {
      cwd,
    });
  }
  expect(await phobos(['run', `data.${ending}`, `text.${ending}`], { cwd })).toMatchObject({
    exit: 6,
    stdout: 'Grüße €',
  });
});

test.for([
  ['a.hex', ':040000002402000ACD\n:00000001FF', 'Line 1 has a wrong checksum'],
  ['a.hex', ':040000002402000ACC\n', 'truncated'],
  ['a.txt', '2402000a\n\n0000000c\nxyz', 'Line 4 is no word'],
  ['a.bin', '', 'holds no code'],
  ['a.hex', '', 'holds no code'],
  ['a.elf', '', 'holds no code'],
  ['a.bin', 'ab', 'no code'],
])('%s with %j is refused', async ([name, content, message]) => {
  expect(await phobos(['run', name], { files: { [name]: content } })).toMatchObject({
    exit: 1,
    stderr: expect.stringContaining(message),
  });
});

test.skipIf(lacks('gcc')).for([[[]], [['--big-endian', '--memory', 'CompactDataAtZero']]])(
  'an assembled ELF file runs as its source does, and binutils read it: %j',
  async ([flags]) => {
    const cwd = folderWith({ 'a.asm': GREETING });
    await phobos(['assemble', 'a.asm', '-o', 'a.elf', ...flags], { cwd });
    expect(await phobos(['run', 'a.elf'], { cwd })).toMatchObject({ exit: 6, stdout: 'Grüße €' });
    const greet = /^(\w+) t greet$/m.exec(binutil('nm', cwd, 'a.elf'))[1];
    expect(binutil('addr2line', cwd, '-sf', '-e', 'a.elf', greet)).toBe('greet\na.asm:8\n');
    expect(spawnSync('mipsel-linux-gnu-readelf', ['-aw', 'a.elf'], { cwd, encoding: 'utf8' }).stderr).toBe('');
    const listing = async (...args) => (await phobos(['assemble', ...args], { cwd })).stdout;
    expect(await listing('a.elf')).toBe(await listing('a.asm', ...flags));
  },
);

test.skipIf(lacks('gcc'))("the added instructions assemble to GNU's words", async () => {
  const samples = {
    rd: '$8',
    rs: '$9',
    rt: '$10',
    control: '$29',
    fd: '$f2',
    fr: '$f4',
    fs: '$f6',
    ft: '$f8',
    uimm: 5,
    shamt: 4,
    pos: 3,
    size: 9,
    width: 9,
    hint: 1,
    indexHint: 1,
    'offset(rs)': '8($9)',
    'rt(rs)': '$10($9)',
    label: 'top',
  };
  const rows = INSTRUCTIONS.filter(({ isAdded }) => isAdded).map(
    ({ mnemonic, operands }) => `${mnemonic} ${operands.flatMap((operand) => samples[operand] ?? []).join(', ')}`,
  );
  const source = `top:\n${[...rows, 'teq $8, $0, 7', 'ehb', 'pause', 'beqzl $8, top', 'rotr $8, $9, $10'].join('\nnop\n')}\n`;
  const forGnu = source.replace(/^(?:rfe|c[ft]c0) .*/gm, '.set mips1; $&; .set mips0');
  const cwd = folderWith({ 'a.asm': source, 'a.s': `.set noreorder\n${forGnu}` });
  binutil('as', cwd, '-mips32r2', 'a.s', '-o', 'a.o');
  binutil('objcopy', cwd, '-O', 'binary', '-j', '.text', 'a.o', 'a.bin');
  const { stdoutBytes } = await phobos(['assemble', 'a.asm', '--format', 'Binary'], { cwd });
  expect(stdoutBytes.length).toBe(8 * rows.length + 36);
  expect(stdoutBytes.toString('hex')).toBe(
    readFileSync(join(cwd, 'a.bin')).subarray(0, stdoutBytes.length).toString('hex'),
  );
  expect((await phobos(['assemble', 'a.asm', '--strict'], { cwd })).exit).toBe(2);
});
