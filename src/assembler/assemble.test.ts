import { describe, expect, test } from 'vitest';
import { assemble } from './assemble.ts';
import { bytesOf, diagnosticsOf, programOf, wordsOf } from './test-support.ts';

const codes = (text, options) => diagnosticsOf(text, options).map(({ code }) => code);
const ascii = (text) => [...Buffer.from(text, 'latin1')];

describe('the program', () => {
  test('may be empty', () => {
    expect(programOf('# nothing')).toMatchObject({ statements: [], data: [], symbols: [], entry: 0x00400000 });
  });

  test('maps each word of an expansion to its statement', () => {
    const location = { file: 'main.asm', line: 2, column: 5, length: 15 };
    expect(programOf('\nx:\t li $t0, 0x10002  # note').statements).toEqual([
      { address: 0x00400000, word: 0x3c010001, location, part: 0 },
      { address: 0x00400004, word: 0x34280002, location, part: 1 },
    ]);
  });

  test('lists statements and symbols by address, whatever their order in the source', () => {
    const { statements, symbols } = programOf(
      '.ktext\nk: eret\n.data\nd: .word 0\n.text\n.globl t\nt: nop\n.extern e 4',
    );
    expect(statements.map(({ address }) => address)).toEqual([0x00400000, 0x80000000]);
    expect(symbols.map(({ name, address, kind, global }) => [name, address, kind, global])).toEqual([
      ['t', 0x00400000, 'code', true],
      ['e', 0x10000000, 'data', true],
      ['d', 0x10010000, 'data', false],
      ['k', 0x80000000, 'code', false],
    ]);
  });

  test('holds no bytes for .space or padding', () => {
    expect(programOf('.data\n.byte 1\n.half 0x302\n.space 8192\n.ascii ""\n.space 4\n.byte 4').data).toEqual([
      { address: 0x10010000, bytes: Uint8Array.of(1) },
      { address: 0x10010002, bytes: Uint8Array.of(2, 3) },
      { address: 0x10012008, bytes: Uint8Array.of(4) },
    ]);
  });

  test('takes the default for a setting given as undefined', () => {
    expect(programOf('', { settings: { memoryConfiguration: undefined } }).entry).toBe(0x00400000);
  });

  test('may have data in user text only with self-modifying code', () => {
    const text = '.data 0x00400100\n.word 1';
    expect(codes(text)).toEqual(['bad-data-address']);
    expect(codes(text, { settings: { selfModifyingCode: true } })).toEqual([]);
  });
});

describe('errors', () => {
  test.each([
    ['add $t0, $t1, $t10', { code: 'unknown-register', name: '$t10' }, '$t10'],
    ['add $t0, t1, $t2', { code: 'unknown-register', suggestion: '$t1' }, 't1'],
    ['addi $t0, $t1, $t2', { code: 'wrong-operand', expected: ['integer'], forms: ['addi $t0, $t1, 4'] }, '$t2'],
    ['x: mult $t0', { code: 'missing-operand', expected: ['register'] }, 'mult $t0'],
    ['jr $ra, 4', { code: 'extra-operand' }, '4'],
    ['and $t0, $t1, -1', { code: 'out-of-range', value: -1, min: 0, max: 65535 }, '-1'],
    ['ld $ra, ($sp)', { code: 'no-next-register' }, '$ra'],
    ['mfc1.d $t0, $f31', { code: 'no-next-register' }, '$f31'],
    ['lw $t0, lost+4($t1)', { code: 'undefined-label', name: 'lost' }, 'lost'],
    ['li $t0, 5 @', { code: 'invalid-token' }, '@'],
    ['$t0: nop', { code: 'reserved-name' }, '$t0'],
    ['5 + 5', { code: 'expected-statement' }, '5'],
    ['x: b: nop', { code: 'second-label' }, 'b'],
    ['.end_macro', { code: 'macro-not-open' }, '.end_macro'],
    ['.include lib', { code: 'directive-syntax' }, '.include lib'],
    ['.text 0x00400002\nnop', { code: 'bad-code-address' }, 'nop'],
    ['.data\n.float 1, 3.5e38', { code: 'float-too-large' }, '3.5e38'],
    ['.data\n.float 0x10', { code: 'wrong-value', expected: ['real'] }, '0x10'],
    ['.data\n.word 1, 2 : 3', { code: 'wrong-value' }, ':'],
    ['.data\nv: .word v : 3', { code: 'wrong-value', expected: ['integer'] }, 'v'],
    ['.data\n.asciiz 7', { code: 'wrong-value', expected: ['string'] }, '7'],
    ['.data\n.space 4 4', { code: 'directive-syntax' }, '.space 4 4'],
    ['.data\n.align 32', { code: 'out-of-range' }, '32'],
    ['.data 0x103ffff8\n.word 7:3', { code: 'bad-data-address', address: 0x10400000 }, '7'],
  ])('%j', (text, problem, underlined) => {
    const diagnostics = diagnosticsOf(text);
    expect(diagnostics).toMatchObject([{ ...problem, severity: 'error' }]);
    const { line, column, length } = diagnostics[0].location;
    expect(text.split('\n')[line - 1].substr(column - 1, length)).toBe(underlined);
  });

  test('come from the earliest stage that has any, and all of them', () => {
    const byStage = ['li $t0, 1x\nli $t0, 2x', 'frob\nfrob', 'j lost\nj lost', 'j d\nj d\n.data\nd:'];
    expect(byStage.map((_, stage) => codes(byStage.slice(stage).join('\n')))).toEqual([
      ['invalid-token', 'invalid-token'],
      ['unknown-mnemonic', 'unknown-mnemonic'],
      ['undefined-label', 'undefined-label'],
      ['jump-too-far', 'jump-too-far'],
    ]);
  });

  test('include warnings only when asked', () => {
    const files = [{ name: 'main.asm', text: '.data\n.byte 300' }];
    expect(assemble(files)).toMatchObject({ program: { entry: 0x00400000 }, diagnostics: [{ severity: 'warning' }] });
    expect(assemble(files, { settings: { warningsAreErrors: true } })).toMatchObject({
      program: undefined,
      diagnostics: [{ code: 'value-truncated', severity: 'error' }],
    });
  });
});

describe('MARS bugs that are corrected', () => {
  test('a branch 32768 words forward is an error', () => {
    const branchTo = (address) => `beq $0, $0, far\n.text ${address}\nfar: nop`;
    expect(wordsOf(branchTo(0x00420000))[0]).toBe(0x10007fff);
    expect(diagnosticsOf(branchTo(0x00420004))).toMatchObject([{ code: 'branch-too-far', words: 32768 }]);
  });

  test.each(['c.eq.s 9, $f0, $f0', 'x: bc1t 8, x', 'movf $t0, $t1, 8'])('%s names no condition flag', (text) => {
    expect(diagnosticsOf(text)).toMatchObject([{ code: 'out-of-range', min: 0, max: 7 }]);
  });

  test('swr takes a bare address above 32767', () => {
    expect(wordsOf('swr $t0, 40000')).toEqual([0x34019c40, 0xb8280000]);
  });

  test('macros replace whole tokens', () => {
    expect(wordsOf('.macro m\na: la $a0, a\n.end_macro\nm')).toEqual([0x3c010040, 0x34240000]);
    expect(wordsOf('.macro m(%a, %ab)\nadd %ab, %a, %a\n.end_macro\nm($t0, $t1)')).toEqual([0x01084820]);
  });
});

describe('MARS bugs that are kept', () => {
  test('clz leaves rt at 0', () => {
    expect(wordsOf('clz $t0, $t1')).toEqual([0x71204020]);
  });

  test('bgt with the largest integer wraps around', () => {
    expect(wordsOf('x: bgt $zero, 0x7fffffff, x')).toEqual([0x3c018000, 0x34210000, 0x0001082a, 0x1020fffc]);
  });

  test.each([
    ['table: lw $t0, table+4', 'offset-read-as-exponent'],
    ['b: lw $t0, b+4', 'wrong-operand'],
    ['.data\nb: .word b', 'wrong-value'],
  ])('%j is rejected', (text, code) => {
    expect(codes(text)).toEqual([code]);
  });

  test('a string ends at the last character of its line if no quote closes it', () => {
    expect(bytesOf('.ascii "abc')).toEqual(ascii('ab'));
    expect(bytesOf('.ascii "a\\\\" # c')).toEqual(ascii('a\\" # '));
    expect(bytesOf('.ascii "a\\\\"')).toEqual(ascii('a\\'));
  });

  test('a long decimal wraps around', () => {
    expect(wordsOf('li $t0, 4294967297')).toEqual([0x24080001]);
  });

  test('an instruction among data is dropped', () => {
    expect(programOf('.data\nli $t0, 1')).toMatchObject({ statements: [], data: [] });
  });

  test('b cannot reach a label named like an instruction, and says so', () => {
    expect(diagnosticsOf('add: b add')).toMatchObject([{ code: 'branch-to-mnemonic', severity: 'warning' }]);
    expect(wordsOf('add: beqz $t0, add')).toEqual([0x1100ffff]);
  });
});
