// What the commands that run a program share.

import { mistakeOf } from '../../analysis/checks/warning.ts';
import { findInclude } from '../../assembler/source/find-include.ts';
import { endlessLoopIn } from '../../debugger/background/loop-inquiry.ts';
import type { CommandOf } from '../../debugger/commands.ts';
import type { Controller } from '../../debugger/controller.ts';
import { finish } from '../../debugger/history/replay.ts';
import { diagnoseEnding, mayHaveEndedBadly } from '../../debugger/mistakes/diagnose.ts';
import type { LiveRun } from '../../debugger/run/live-run.ts';
import type { BinaryFile } from '../../formats/binary/bytes.ts';
import { binaryKind } from '../../formats/binary/kind.ts';
import { loadBinary } from '../../formats/binary/load.ts';
import type { MemoryConfiguration } from '../../isa/memory-layout.ts';
import { keyPresses } from '../../machine/devices/keyboard.ts';
import { wouldRunAsFragment } from '../../machine/fault-messages.ts';
import { isFragment, STARTING_VALUES_ADVICE } from '../../program/fragment.ts';
import type { Program, ProgramSettings, SourceFile } from '../../program/program.ts';
import { takeDoubts } from '../files/encodings.ts';
import { asSource, findSource, readFile } from '../files/source-files.ts';
import {
  printable,
  renderConsequence,
  renderDiagnostics,
  renderFault,
  renderMistakes,
  renderNotice,
  renderReading,
} from '../terminal/report.ts';
import { DESCRIPTORS, type Stream, type Terminal } from '../terminal/terminal.ts';
import { terminalHost } from '../terminal/terminal-host.ts';
import type { StaleReadReport } from './stale-reads.ts';

export const EXIT = { usage: 1, assemblyError: 2, runtimeError: 3, stepLimit: 4, bitmapDiffers: 5 };

const FRAGMENT_STEPS = 1_000_000;
const FRAGMENT_OFFER = 'If these are a few lines from a textbook, add --fragment to run them as printed.\n';

/** The flags of every command that takes source files. */
export interface SourceOptions {
  strict?: boolean;
  dialect?: ProgramSettings['dialect'];
  readChar?: ProgramSettings['readChar'];
  memory?: MemoryConfiguration;
  bigEndian?: boolean;
  delayedBranching?: boolean;
  selfModifyingCode?: boolean;
  startAtMain?: boolean;
  fragment?: boolean;
  interlocks?: boolean;
  forwarding?: boolean;
  devices?: boolean;
  clockRate?: number;
  displayDelay?: number;
  /** For each dump, in order. */
  base?: number[];
  keys?: [cycle: number, text: string][];
}

/** The source files, and what followed `--`. */
export interface Invocation {
  paths: string[];
  args: string[];
  /** Source that the command itself has made. */
  generated?: SourceFile[];
}

/** Puts source or binaries into the controller, and has `report` show what the assembler found. */
export function loadProgram(
  controller: Controller,
  read: BinaryFile[],
  how: Pick<CommandOf<'load'>, 'settings' | 'args' | 'keys'>,
  terminal: Terminal,
  report: (text: string) => void,
  fragmentOffer = '',
): LiveRun | undefined {
  const binaries = read.filter((file) => binaryKind(file));
  const files = read.filter((file) => !binaries.includes(file)).map(asSource);
  if (binaries.length > 0) {
    const sourceAt = (path: string) => findInclude(files, path) ?? findSource(terminal.cwd, path);
    const program = loadBinary(binaries, { settings: how.settings, findSource: sourceAt });
    program.keys = how.keys;
    controller.start(program, how.args);
  } else {
    const { diagnostics } = controller.execute({ type: 'load', files, ...how });
    report(printable(takeDoubts()));
    report(renderDiagnostics(diagnostics, files, terminalHost(terminal).readInclude));
    if (diagnostics.some(({ suitsFragment }) => suitsFragment)) report(fragmentOffer);
    if (controller.liveRun) report(renderReading(controller.liveRun.sourceMap));
  }
  return controller.liveRun;
}

function withoutInterlocks({ interlocks = true, forwarding = true }: SourceOptions) {
  if (interlocks) return undefined;
  return forwarding ? ('forwarding' as const) : ('no-forwarding' as const);
}

/** A fragment's loop often has no end, as the book gives its starting values in words. */
export function stepLimitOf({ fragment, maxSteps }: SourceOptions & { maxSteps?: number }): number | undefined {
  return maxSteps ?? (fragment ? FRAGMENT_STEPS : undefined);
}

export function loadFiles(
  controller: Controller,
  { paths, args, generated = [] }: Invocation,
  options: SourceOptions,
  terminal: Terminal,
): LiveRun | undefined {
  const files = [
    ...generated.map(({ name, text }) => ({ name, bytes: new TextEncoder().encode(text) })),
    ...paths.map((path, index) => ({ ...readFile(terminal.cwd, path), address: options.base?.[index] })),
  ];
  const { strict, memory, bigEndian, delayedBranching, selfModifyingCode, startAtMain } = options;
  const { dialect, readChar, devices, clockRate, displayDelay, keys = [] } = options;
  const settings = {
    strict,
    dialect,
    readChar,
    memoryConfiguration: memory,
    bigEndian,
    delayedBranching,
    selfModifyingCode,
    startAtMain,
    devices,
    clockRate,
    displayDelay,
    fragment: options.fragment,
    withoutInterlocks: withoutInterlocks(options),
  };
  const report = (text: string) => terminal.write('error', text);
  return loadProgram(controller, files, { settings, args, keys: keyPresses(keys) }, terminal, report, FRAGMENT_OFFER);
}

export function warnIfEmpty(program: Program, terminal: Terminal): void {
  if (program.native || program.statements.length > 0) return;
  terminal.write(
    'error',
    renderNotice('The program has no instructions. Is the file saved, with its code after .text?'),
  );
}

const isInLine = ({ console }: LiveRun) => console.tail(1).some(({ kind, text }) => kind !== 'input' && text !== '\n');

/** On a screen, a message would otherwise join the program's unfinished line. */
function startLine(liveRun: LiveRun, terminal: Terminal, output: Stream): void {
  const sharesScreen = terminal.isTerminal(DESCRIPTORS[output]) && terminal.isTerminal(DESCRIPTORS.error);
  if (sharesScreen && isInLine(liveRun)) terminal.write('error', '\n');
}

/** After the program's own output, and on a line of their own. */
export function listStaleReads(report: StaleReadReport, liveRun: LiveRun, terminal: Terminal, output: Stream): void {
  const sharesStream = output === 'error' || terminal.isTerminal(DESCRIPTORS[output]);
  terminal.write('error', (sharesStream && isInLine(liveRun) ? '\n' : '') + report.text);
}

/** Reports a run that did not end by itself. `output` is where the program has printed. */
export function exitCodeAfterRun(
  { state, liveRun }: Controller,
  terminal: Terminal,
  output: Stream = 'output',
  isChecked = false,
): number {
  if (state.status === 'exited') {
    const mistakes = liveRun && !isChecked && mayHaveEndedBadly(liveRun) ? finish(diagnoseEnding(liveRun)) : [];
    if (liveRun && mistakes.length > 0) {
      startLine(liveRun, terminal, output);
      terminal.write('error', renderMistakes(mistakes, liveRun.sourceMap));
    }
    return state.exitCode;
  }
  if (liveRun) startLine(liveRun, terminal, output);
  if (state.status === 'faulted' && liveRun) {
    terminal.write('error', renderFault(state.fault, liveRun, isChecked));
    if (wouldRunAsFragment(state.fault, liveRun.program)) terminal.write('error', FRAGMENT_OFFER);
    return EXIT.runtimeError;
  }
  const loop = liveRun && finish(endlessLoopIn(liveRun));
  // A lost return address has several causes, which only the checks tell apart.
  const isLostReturn = loop && mistakeOf(loop) === 'return-to-itself';
  const causes = isLostReturn && !isChecked ? finish(diagnoseEnding(liveRun)) : [];
  if (loop && isLostReturn && isChecked) terminal.write('error', renderConsequence(loop, liveRun.sourceMap));
  else if (loop) terminal.write('error', renderMistakes([...causes, loop], liveRun.sourceMap));
  terminal.write('error', `The program was stopped at its limit of ${liveRun?.machine.steps} instructions.\n`);
  if (liveRun && isFragment(liveRun.program) && !loop)
    terminal.write(
      'error',
      `Its loop may have missed its end. ${STARTING_VALUES_ADVICE} --max-steps sets the limit.\n`,
    );
  return EXIT.stepLimit;
}
