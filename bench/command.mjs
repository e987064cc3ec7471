import { writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { MEAN_LABEL, meanAgainstQemu, PROGRAMS } from './programs.mjs';
import {
  geometricMean,
  median,
  millionsPerSecond,
  PHOBOS,
  printTable,
  scratch,
  timed,
  timedWithPeak,
  times,
} from './tools.mjs';

const RUN = ['node', PHOBOS, 'run'];

export async function measureCommand() {
  const rows = [];
  const ratios = [];
  for (const program of PROGRAMS) {
    const [peer, own, instructions] = [program.qemu().seconds, program.time(RUN), await program.instructions()];
    ratios.push(peer / own);
    rows.push([
      program.name,
      millionsPerSecond(instructions, peer),
      millionsPerSecond(instructions, own),
      times(peer / own),
    ]);
  }
  const header = ['Program', 'QEMU, million/s', 'Phobos, million/s', 'Against QEMU'];
  printTable('`phobos run`', [header, ...rows, [MEAN_LABEL, '', '', times(meanAgainstQemu(ratios))]]);
}

/** The source, the flags that build it, and the arguments that choose its work. */
const C_PROGRAMS = [
  ['dispatch', ['-O1', '-DDISPATCHES=60000000'], ['dispatch']],
  ['compiled', ['-O0'], ['sieve', 'fib', 'qsort', 'sprintf']],
  ['compiled', ['-O2'], ['sieve', 'fib', 'qsort', 'sprintf']],
  ['library', ['-O2'], ['formatting', 'parsing', 'expressions', 'trees']],
];

function compile(name, flags) {
  const path = join(scratch, name + flags.join(''));
  timed(['mipsel-linux-gnu-gcc', '-static', ...flags, `bench/programs/${name}.c`, '-o', path]);
  return path;
}

/** The median seconds of each command, which take turns and must all print the same. */
function inTurns(commands, runs = 3) {
  const rounds = Array.from({ length: runs }, () => commands.map(([command, options]) => timed(command, options)));
  const outputs = new Set(rounds.flat().map(({ output }) => output));
  if (outputs.size > 1) throw new Error(`${commands[0][0].join(' ')} printed each of ${[...outputs].join(', ')}.`);
  return commands.map((_, index) => median(rounds.map((round) => round[index].seconds)));
}

export function measureCompiled() {
  const results = C_PROGRAMS.flatMap(([name, flags, works]) => {
    const path = compile(name, flags);
    return works.map((work) => [
      `${work}, \`${flags[0]}\``,
      ...inTurns([[['qemu-mipsel', path, work]], [[...RUN, path, '--', work]]]),
    ]);
  });
  printTable('C programs with glibc, against QEMU', [
    ['Program', 'QEMU, seconds', 'Phobos, seconds', 'Against QEMU'],
    ...results.map(([name, peer, own]) => [name, peer.toFixed(2), own.toFixed(2), times(peer / own)]),
    ['Geometric mean', '', '', times(geometricMean(results.map(([, peer, own]) => peer / own)))],
  ]);
}

/** Runs of every length, since one that ends just after compiling has gained nothing by it. */
export function measureShortRuns() {
  const interpreted = { env: { PHOBOS_TIER: 'interpreter' } };
  const rows = [20_000, 100_000, 500_000, 1_000_000, 2_000_000, 5_000_000, 10_000_000].map((count) => {
    const command = [...RUN, compile('dispatch', ['-O1', `-DDISPATCHES=${count}`])];
    const [peer, own] = inTurns([[command, interpreted], [command]], 9);
    return [count.toLocaleString('en'), peer.toFixed(2), own.toFixed(2), times(peer / own)];
  });
  printTable('Short runs of dispatch.c', [
    ['Dispatches', 'Interpreter, seconds', 'Phobos, seconds', 'Against it'],
    ...rows,
  ]);
}

/** Instructions a second. */
async function rateOf(program, command, count, options) {
  return (await program.instructions(count)) / program.time(command, { count, runs: 1, ...options });
}

const interpreterRates = new Map();

async function interpreterRate(program) {
  if (!interpreterRates.has(program))
    interpreterRates.set(program, await rateOf(program, RUN, 600, { env: { PHOBOS_TIER: 'interpreter' } }));
  return interpreterRates.get(program);
}

export async function measureInterpreter() {
  const rows = [];
  for (const program of PROGRAMS) {
    const peer = await rateOf(program, ['spim', '-sdata', '1000000', '-file'], 4);
    const own = await interpreterRate(program);
    const checked = await rateOf(program, [...RUN, '--check'], 300);
    rows.push([
      program.name,
      ...[peer, own].map((each) => millionsPerSecond(each, 1)),
      times(own / peer),
      times(checked / peer),
      times(own / checked),
    ]);
  }
  const header = [
    'Program',
    'SPIM, million/s',
    'Interpreter, million/s',
    'Against SPIM',
    '`--check` against SPIM',
    "`--check`'s time against the interpreter's",
  ];
  printTable('The interpreter alone', [header, ...rows]);
}

export async function measureAnalyses() {
  const gshare = ['--predictor', 'gshare'];
  const commands = [['branches', ...gshare], ['pipeline'], ['pipeline', ...gshare], ['cache'], ['profile']];
  const rows = [];
  for (const program of PROGRAMS) {
    const rates = [];
    for (const command of commands) {
      const count = command[0] === 'branches' ? 1000 : 300;
      rates.push(await rateOf(program, ['node', PHOBOS, ...command], count, { stream: 'errors' }));
    }
    const peer = (await program.instructions()) / program.qemu().seconds;
    const interpreter = await interpreterRate(program);
    const others = rates.slice(1).map((rate) => `${millionsPerSecond(rate, 1)} (${times(rate / interpreter)})`);
    rows.push([program.name, times(rates[0] / peer), millionsPerSecond(rates[0], 1), ...others]);
  }
  printTable("Analyses, in million instructions a second (and against the interpreter's speed)", [
    ['Program', 'Gshare against QEMU', 'Gshare', '`pipeline`', '`pipeline` with gshare', '`cache`', '`profile`'],
    ...rows,
  ]);

  const peaks = [300, 3000].map((count) => timedWithPeak([...commands[0], PROGRAMS[2].path], `${count}\n`).peak);
  console.log(
    `\nWith gshare on sort, the process peaks at ${peaks[0]}, and in a run ten times as long at ${peaks[1]}.`,
  );
}

const TEN_LINES = `.data
text: .asciiz "The answer is "
.text
la $a0, text
li $v0, 4
syscall
li $t0, 6
mul $a0, $t0, 7
li $v0, 1
syscall
`;

export function measureStart() {
  const path = join(scratch, 'answer.asm');
  writeFileSync(path, TEN_LINES);
  const pairs = Array.from({ length: 31 }, () => [timed(['node', '-e', '0']), timed([...RUN, path])]);
  if (pairs[0][1].output !== 'The answer is 42') throw new Error(`The ten lines printed ${pairs[0][1].output}.`);
  const [peer, own] = [0, 1].map((side) => 1000 * median(pairs.map((pair) => pair[side].seconds)));
  printTable('Start', [
    ['`node -e 0`', '`phobos run`, ten lines', 'Ratio'],
    [`${peer.toFixed(0)} ms`, `${own.toFixed(0)} ms`, times(own / peer)],
  ]);
}
