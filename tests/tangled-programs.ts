import { randomSource } from './random-programs.ts';

/**
 * Blocks that branch, jump and call each other with no structure at all, so that loops have several ways in, calls may
 * never return, and many handlers share a `jr`. Their accesses go through a pointer that wanders over a page's edge.
 */
export function tangle(seed, count) {
  const { below, pick } = randomSource(seed);
  const r = () => pick(['$t0', '$t1', '$t2', '$t3', '$s0', '$s1']);
  const anywhere = () => `b${below(count)}`;
  const work = () =>
    pick([
      () => `addu ${r()}, ${r()}, ${r()}`,
      () => `xor ${r()}, ${r()}, $s5`,
      () => `addiu ${r()}, ${r()}, ${below(99)}`,
      () => `${pick(['lw', 'sw'])} ${r()}, ${4 * below(16) - 32}($s6)`,
      () => `${pick(['lb', 'sb', 'lhu', 'sh'])} ${r()}, ${2 * below(32) - 32}($s6)`,
      () => `andi $s6, $s5, 0x3c / addu $s6, $s6, $s7`,
    ])();
  const ending = () =>
    pick([
      () => `andi $t8, $s5, ${1 << below(8)} / bnez $t8, ${anywhere()}`,
      () => `andi $t8, $s5, ${1 << below(8)} / beqz $t8, ${anywhere()}`,
      () => `j ${anywhere()}`,
      () => `jal ${anywhere()}`,
      () => 'j shared',
      () => 'andi $t8, $s5, 16 / beqz $t8, shared / nop / jr $ra',
    ])();
  // Every block stirs $s5, which decides the branches.
  const stir = 'mul $s5, $s5, $s4 / addiu $s5, $s5, 1 / rotr $s5, $s5, 9';
  const blocks = Array.from({ length: count }, (_, index) => {
    const body = Array.from({ length: below(7) }, work);
    return [`b${index}: ${stir}`, ...body, ending(), `addiu ${r()}, ${r()}, 1`].join(' / ');
  });
  return [
    `.data / table: .word ${Array.from({ length: 16 }, anywhere).join(', ')} / .text`,
    'li $s7, 0x10011fe0 / move $s6, $s7 / li $s4, 69069 / la $s3, table / la $ra, b0',
    ...blocks,
    'shared: andi $t9, $s5, 60 / addu $t9, $t9, $s3 / lw $t9, 0($t9) / jr $t9 / nop',
  ].join(' / ');
}
