import { expect, test } from 'vitest';
import { session } from '../../../tests/programs.ts';

function cached(source, specs, shown = 'data') {
  const debug = session(source);
  debug.send({ type: 'run' });
  return debug.view('cache', specs, shown);
}

/** `r16` loads from 16 bytes into the data, and `w16` stores there. */
const accesses = (list) =>
  list
    .split(' ')
    .map((one) => `${one[0] === 'r' ? 'lw' : 'sw'} $t0, ${one.slice(1)}($gp)`)
    .join(' / ');
const totals = (source, data) => cached(source, { data }).totals[0];

test("MARS's cache hits three times in four along the rows of a 16 by 16 matrix, and never down its columns", () => {
  const walk = (row, column) =>
    `.data / m: .space 1024 / .text / x: andi $t1, $t0, 15 / srl $t2, $t0, 4 / sll $t3, ${row}, 4 / add $t3, $t3, ${column} / sll $t3, $t3, 2 / sw $t0, m($t3) / addi $t0, $t0, 1 / blt $t0, 256, x`;
  expect(totals(walk('$t2', '$t1'), '')).toMatchObject({ accesses: 256, hits: 192, compulsory: 64 });
  expect(totals(walk('$t1', '$t2'), '')).toMatchObject({ accesses: 256, hits: 0, compulsory: 64, capacity: 192 });
});

test.for([
  ['each byte of a syscall', '.data / s: .asciiz "hello" / .text / la $a0, s / li $v0, 4 / syscall', 6],
  ['both words of a double', 'ldc1 $f0, ($gp)', 2],
  ['each byte of lwl', 'lwl $t0, 2($gp)', 3],
  ['nothing of the kernel or the devices', 'sw $t0, 0x90000000 / lw $t0, 0xffff0020 / lw $t0, 0x7ffffffc', 1],
])('as in MARS, it counts %s', ([, source, expected]) => {
  expect(totals(source, '').accesses).toBe(expected);
});

test.for([
  // The textbook's blocks 0, 8, 0, 6, 8 in a cache of four.
  ['size=16,block=4', 'r0 r32 r0 r24 r32', { misses: 5, compulsory: 3, conflict: 2 }],
  ['size=16,block=4,ways=2', 'r0 r32 r0 r24 r32', { misses: 4, conflict: 1, evictions: 2 }],
  ['size=16,block=4,ways=4', 'r0 r32 r0 r24 r32', { misses: 3, evictions: 0 }],
  ['size=8,block=4,ways=2', 'r0 r4 r0 r8 r0', { misses: 3 }],
  ['size=8,block=4,ways=2,replace=fifo', 'r0 r4 r0 r8 r0', { misses: 4 }],
  ['size=8,block=4,ways=2,replace=random', 'r0 r4 r0 r4 r8', { misses: 3, evictions: 1 }],
  ['size=8,block=4,ways=2', 'r0 r4 r8 r0', { compulsory: 3, capacity: 1 }],
  ['size=4,block=4', 'w0 w0 w0 r4 r0', { misses: 3, writesBelow: 1 }],
  ['size=4,block=4,write=through', 'w0 w0 w0 r4 r0', { misses: 3, writesBelow: 3 }],
  ['size=4,block=4,write=through,allocate=no', 'w0 w0 r0 w0', { misses: 3, writesBelow: 3 }],
])('%s on %s', ([spec, list, expected]) => {
  expect(totals(accesses(list), spec)).toMatchObject(expected);
});

test('the second level sees the fills and write-backs of both others', () => {
  const specs = { instruction: 'block=8', data: 'size=4,block=4', second: 'size=1024,ways=4' };
  // Two fetches of code miss. The data makes three fills and a write-back, all in one block.
  expect(cached(accesses('w0 r4 r0'), specs).totals).toMatchObject([
    { accesses: 3, misses: 2 },
    { misses: 3 },
    { accesses: 6, misses: 2 },
  ]);
});

test('the picture splits the address, and shows the eviction and the lines that miss', () => {
  const { picture, lines } = cached(accesses('w20 r24 r148'), { data: '' });
  expect(picture.bits).toEqual({ tag: 25, set: 3, offset: 4 });
  expect(picture.latest).toMatchObject({
    tag: 0x200101,
    set: 1,
    offset: 4,
    miss: 'compulsory',
    evicted: { tag: 0x200100, wasDirty: true },
  });
  expect(lines.map(({ line, misses }) => [line, misses])).toEqual([
    [1, 1],
    [3, 1],
    [2, 0],
  ]);
});
