import collatz from './examples/collatz.asm?raw';
import digits from './examples/digits.asm?raw';
import echo from './examples/echo.asm?raw';
import fibonacci from './examples/fibonacci.asm?raw';
import gcd from './examples/gcd.asm?raw';
import linkedList from './examples/linked-list.asm?raw';
import nestedLoops from './examples/nested-loops.asm?raw';
import reverse from './examples/reverse.asm?raw';
import snake from './examples/snake.asm?raw';
import sort from './examples/sort.asm?raw';
import squareRoot from './examples/square-root.asm?raw';
import tasks from './examples/tasks.asm?raw';

/** The first one is open on a first visit. */
export const EXAMPLES: { name: string; title: string; text: string }[] = [
  { name: 'collatz.asm', title: 'Loops: the 3n + 1 problem', text: collatz },
  { name: 'gcd.asm', title: 'Input: greatest common divisor', text: gcd },
  { name: 'fibonacci.asm', title: 'Recursion: Fibonacci numbers', text: fibonacci },
  { name: 'reverse.asm', title: 'Strings: reverse in place', text: reverse },
  { name: 'sort.asm', title: 'Arrays: insertion sort', text: sort },
  { name: 'square-root.asm', title: 'Floating point: a square root', text: squareRoot },
  { name: 'linked-list.asm', title: 'The heap: a linked list', text: linkedList },
  { name: 'nested-loops.asm', title: 'Branch prediction: nested loops', text: nestedLoops },
];

/** With the panel that each is best seen in. */
export const DEVICE_EXAMPLES = [
  { name: 'snake.asm', title: 'A game: snake', text: snake, panel: 'bitmap' },
  { name: 'echo.asm', title: 'Echo by interrupts', text: echo, panel: 'terminal' },
  { name: 'tasks.asm', title: 'Two tasks on a timer', text: tasks, panel: 'interrupts' },
  { name: 'digits.asm', title: 'A counter on the digits', text: digits, panel: 'board' },
];
