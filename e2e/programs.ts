export const lines = (...statements: string[]) => `${statements.join('\n')}\n`;

export const PRINT_42 = lines('li $a0, 42', 'li $v0, 1', 'syscall', 'li $v0, 10', 'syscall');

/** Prints the sum of two numbers that it reads. */
export const ADD_TWO = lines(
  '.data',
  'prompt: .asciiz "Number? "',
  '.text',
  'la $a0, prompt',
  'li $v0, 4',
  'syscall',
  'li $v0, 5',
  'syscall',
  'move $t0, $v0',
  'li $v0, 5',
  'syscall',
  'add $a0, $t0, $v0',
  'li $v0, 1',
  'syscall',
);

export function printForever(text: string): string {
  return lines(
    '.data',
    `text: .asciiz "${text}"`,
    '.text',
    'la $a0, text',
    'li $v0, 4',
    'loop: syscall',
    'addiu $t0, $t0, 1',
    'j loop',
  );
}
