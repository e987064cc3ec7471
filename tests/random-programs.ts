// Endless programs of every kind of instruction, made from a seed.

/** Numbers from 0 up to a bound, the same for the same seed. */
export function randomSource(seed) {
  let state = seed | 0;
  const below = (bound) => {
    state = (Math.imul(state, 1664525) + 1013904223) | 0;
    return Math.floor(((state >>> 0) / 2 ** 32) * bound);
  };
  return { below, pick: (items) => items[below(items.length)] };
}

const words = (text) => text.split(' ');
const REGISTERS = words('$t0 $t1 $t2 $t3 $t4 $s0 $s1 $v1 $a1 $zero');
const CONSTANTS = [0, 1, -1, 2, 7, 31, 32, 255, -32768, 32767, 0x7fffffff, -0x80000000, 0x12345678, 0x7fc00001];
const FUNCTIONS = 3;

/** Skips the instruction that faulted, or with a fault in a delay slot its branch too. */
const HANDLER = `
.ktext 0x80000180
  mfc0 $k0, $14
  mfc0 $k1, $13
  srl $k1, $k1, 31
  sll $k1, $k1, 2
  addu $k0, $k0, $k1
  addiu $k0, $k0, 4
  mtc0 $k0, $14
  eret`;

function statementMakers({ below, pick }) {
  const r = () => pick(REGISTERS);
  const f = () => `$f${below(8)}`;
  const d = () => `$f${2 * below(4)}`;
  const real = (template) => (below(2) ? template('s', f) : template('d', d));
  const offset = (size) => size * below(64 / size) + (below(40) === 0 ? 1 : 0);
  const access = (names, size, register) => () =>
    `${pick(words(names))} ${register()}, ${offset(size)}(${pick(['$s7', '$s7', '$s6', '$sp'])})`;
  const single = [
    () =>
      `${pick(words('add addu sub subu and or xor nor slt sltu movn movz sllv srlv srav rotrv mul'))} ${r()}, ${r()}, ${r()}`,
    () => `${pick(words('addu subu xor mul'))} ${r()}, ${r()}, ${r()}`,
    () => `${pick(words('addi addiu slti sltiu'))} ${r()}, ${r()}, ${below(65536) - 32768}`,
    () => `${pick(words('andi ori xori'))} ${r()}, ${r()}, ${below(65536)}`,
    () => `${pick(words('sll srl sra rotr'))} ${r()}, ${r()}, ${below(32)}`,
    () => `${pick(words('mult multu div divu madd maddu msub msubu clz clo seb seh wsbh'))} ${r()}, ${r()}`,
    () => `${pick(words('mfhi mflo mthi mtlo'))} ${r()}`,
    () => `${pick(['ext', 'ins'])} ${r()}, ${r()}, ${below(16)}, ${1 + below(16)}`,
    () => real((kind, x) => `${pick(words('madd msub nmadd nmsub'))}.${kind} ${x()}, ${x()}, ${x()}, ${x()}`),
    () =>
      pick([
        `mthc1 ${r()}, ${d()}`,
        `mfhc1 ${r()}, ${d()}`,
        `cfc1 ${r()}, $31`,
        `${pick('ls')}wxc1 ${f()}, $zero($s6)`,
      ]),
    access('lw sw sw ll sc', 4, r),
    access('lh lhu sh', 2, r),
    access('lb lbu sb sb lwl lwr swl swr', 1, r),
    access('lwc1 swc1', 4, f),
    access('ldc1 sdc1', 8, d),
    () => `${pick(words('mtc1 mtc1 mfc1'))} ${r()}, ${f()}`,
    () => real((kind, x) => `${pick(words('add sub mul div'))}.${kind} ${x()}, ${x()}, ${x()}`),
    () => real((kind, x) => `${pick(words('sqrt abs neg mov recip rsqrt'))}.${kind} ${x()}, ${x()}`),
    () => real((kind, x) => `${pick(words('round trunc ceil floor cvt'))}.w.${kind} ${f()}, ${x()}`),
    () =>
      pick([`cvt.s.w ${f()}, ${f()}`, `cvt.d.w ${d()}, ${f()}`, `cvt.d.s ${d()}, ${f()}`, `cvt.s.d ${f()}, ${d()}`]),
    () => real((kind, x) => `c.${pick(words('eq lt le un ule olt f'))}.${kind} ${below(3)}, ${x()}, ${x()}`),
    () =>
      real((kind, x) =>
        pick([
          `mov${pick('nz')}.${kind} ${x()}, ${x()}, ${r()}`,
          `mov${pick('tf')}.${kind} ${x()}, ${x()}, ${below(3)}`,
        ]),
      ),
    () =>
      pick([
        `mov${pick('tf')} ${r()}, ${r()}, ${below(3)}`,
        `${pick(words('teq tne tlt tgeu'))} ${r()}, ${r()}`,
        `tlti ${r()}, -5`,
      ]),
  ];
  const several = [
    () => `li ${r()}, ${pick(CONSTANTS)}`,
    () => `andi $s6, ${r()}, 0x3ff8\n addu $s6, $s6, $s7`,
    () => (below(4) === 0 ? `lw ${r()}, 0(${r()})` : `lui ${r()}, ${below(65536)}`),
  ];
  const branch = (label) =>
    `${pick([
      `${pick(['beq', 'bne', 'beql'])} ${r()}, ${r()}`,
      `${pick(words('bgez bgtz blez bltz bgtzl'))} ${r()}`,
      `bc1${pick('tf')} ${below(3)}`,
    ])}, ${label}`;
  return { r, single: () => pick(single)(), any: () => pick([...single, ...several])(), branch };
}

const SYSCALLS = [
  'move $a0, $t0 / li $v0, 1 / syscall',
  'li $v0, 5 / syscall / move $t1, $v0',
  'li $v0, 30 / syscall / move $t2, $a0',
  'li $a0, 0 / li $v0, 41 / syscall / move $t3, $a0',
  'li $a0, 4 / li $v0, 9 / syscall / sw $t0, ($v0)',
  'la $a0, path / li $a1, 9 / li $v0, 13 / syscall / move $a0, $v0 / move $a1, $s7 / li $a2, 3 / li $v0, 15 / syscall / li $v0, 16 / syscall',
  'la $a0, path / li $a1, 0 / li $v0, 13 / syscall / move $a0, $v0 / move $a1, $s7 / li $a2, 9 / li $v0, 14 / syscall / li $v0, 16 / syscall',
].map((text) => text.replaceAll(' / ', '\n'));

/** With `syscalls`, it prints, reads integers, and uses the clock, random numbers, the heap and a file. */
export function randomProgram(seed, { syscalls = false } = {}) {
  const random = randomSource(seed);
  const { below, pick } = random;
  const { r, single, any, branch } = statementMakers(random);
  const settings = { delayedBranching: below(2) === 0, bigEndian: below(2) === 0, selfModifyingCode: below(3) === 0 };
  let labels = 0;
  const label = () => `L${labels++}`;

  /** Code that calls only the functions after number `caller`, and nests loops `room` deep. */
  function block(caller, room) {
    const nested = () => block(caller, room - 1);
    const callee = () => `f${caller + 1 + below(FUNCTIONS - caller - 1)}`;
    const [one, other, end] = [label(), label(), label()];
    const counter = `${4 * (3 * (caller + 1) + room)}($gp)`;
    const shapes = [() => Array.from({ length: 1 + below(6) }, any).join('\n')];
    if (syscalls) shapes.push(() => pick(SYSCALLS));
    if (settings.selfModifyingCode && below(3) === 0) {
      shapes.push(() => `la $t8, ${one}\n lw $t9, ($t8)\n xori $t9, $t9, 5\n sw $t9, ($t8)\n${one}: addiu $t0, $t0, 1`);
    }
    if (caller < FUNCTIONS - 1) {
      shapes.push(
        () =>
          `${pick([`jal ${callee()}`, `la $t8, ${callee()}\n jalr $t8`, `bgezal ${r()}, ${callee()}`])}\n${single()}`,
      );
    }
    if (room > 0) {
      shapes.push(
        () => `${nested()}\n${nested()}\n${nested()}`,
        () =>
          `${branch(one)}\n${single()}\n${nested()}\n${pick(['j', 'b'])} ${end}\n${single()}\n${one}:\n${nested()}\n${end}: nop`,
        () =>
          `li $t9, ${1 + below(9)}\n${one}: sw $t9, ${counter}\n${nested()}\n lw $t9, ${counter}\n addiu $t9, $t9, -1\n bgtz $t9, ${one}\n${single()}`,
        () =>
          `la $t8, ${one}\n andi $t9, ${r()}, 4\n addu $t8, $t8, $t9\n jr $t8\n${single()}\n${one}: ${single()}\n${other}: ${single()}`,
      );
    }
    return pick(shapes)();
  }

  const body = (caller) => Array.from({ length: 5 }, () => block(caller, 2)).join('\n');
  const functions = Array.from(
    { length: FUNCTIONS },
    (_, index) =>
      `f${index}: addiu $sp, $sp, -80\n sw $ra, 76($sp)\n${body(index)}\n lw $ra, 76($sp)\n addiu $sp, $sp, 80\n jr $ra\n${single()}`,
  );
  const start = REGISTERS.slice(0, -1).map((name) => `li ${name}, ${pick(CONSTANTS)}`);
  const source = [
    '.data\npath: .asciiz "log"\n.align 3\nbuffer: .space 20000\n.text',
    'main: la $s7, buffer\n move $s6, $s7\n addiu $sp, $sp, -84',
    ...start,
    `top: ${body(-1)}\n j top\n nop`,
    ...functions,
    below(8) === 0 ? '' : HANDLER,
  ].join('\n');
  return { source, settings };
}
