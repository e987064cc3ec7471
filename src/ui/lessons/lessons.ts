import nestedLoops from '../examples/nested-loops.asm?raw';
import aliasing from './aliasing.asm?raw';
import correlation from './correlation.asm?raw';
import loop from './loop.asm?raw';
import returns from './returns.asm?raw';
import sorted from './sorted.asm?raw';

export interface Lesson {
  title: string;
  name: string;
  text: string;
  predictors: string[];
  paragraph: string;
}

const ONE_BIT = 'counter:entries=16,bits=1';
const TWO_BITS = 'counter:entries=16,bits=2';

export const LESSONS: Lesson[] = [
  {
    title: 'A loop',
    name: 'loop.asm',
    text: loop,
    predictors: [ONE_BIT, 'static:not-taken', 'static:btfn'],
    paragraph:
      'The branch is taken nine times and then not. Guessing "not taken" misses 9 times. One bit, which guesses whatever happened last, misses 2: at the start and at the exit. "Backward means taken" needs no storage and misses only the exit. Press Next branch to watch the bit flip.',
  },
  {
    title: 'Nested loops',
    name: 'nested-loops.asm',
    text: nestedLoops,
    predictors: [ONE_BIT, TWO_BITS, 'local:entries=16,history=4'],
    paragraph:
      'One bit misses twice on every pass of the inner loop: the exit flips it, so the next start is wrong too. A two-bit counter needs two misses in a row to change its mind, so it misses only the exit. Four bits of local history can count to the exit, and soon miss nothing. Press Next miss with each one chosen.',
  },
  {
    title: 'Aliasing',
    name: 'aliasing.asm',
    text: aliasing,
    predictors: ['counter:entries=4,bits=2', 'counter:entries=8,bits=2'],
    paragraph:
      'Each branch is easy by itself, but with four entries both use the same row, and each undoes what the other taught it: 49 misses. With eight entries they part, and 2 remain. Delete the nop, and four entries are enough.',
  },
  {
    title: 'Correlation',
    name: 'correlation.asm',
    text: correlation,
    predictors: [TWO_BITS, 'correlating:entries=16,m=1,n=2', 'gshare:entries=64,history=2'],
    paragraph:
      'Nothing can predict the first branch, a coin toss. The second always does the opposite, yet a counter of its own gets it right only half the time. One bit of global history tells it what the first just did, and it is nearly perfect. Choose each predictor, and compare the two branches.',
  },
  {
    title: 'Sorted and unsorted data',
    name: 'sorted.asm',
    text: sorted,
    predictors: [TWO_BITS],
    paragraph:
      'Both loops make the same test on the same 256 values. In shuffled order the test is a coin toss, and about half the guesses are wrong. In sorted order it changes its answer once, and costs 3 misses. Run it, and see the accuracy jump halfway.',
  },
  {
    title: 'Returns',
    name: 'returns.asm',
    text: returns,
    predictors: ['btb:entries=16,ways=1', 'ras:depth=8'],
    paragraph:
      'A return is always taken; the question is where to. A branch target buffer guesses where it went last time, and with two callers in turn misses all 40. A return address stack notes the way back at each call, and misses none.',
  },
];
