/** How readily code is compiled. Time is counted in instructions of the first interpreter. */
export interface Policy {
  /** What a run has for compiling to begin with, and what an instruction earns by the way that it ran. */
  advance: number;
  earnings: { interpreted: number; interpretedInWasm: number; compiled: number };
  /** Before the first look at the PC. To make any WebAssembly takes about as long, so a shorter run could gain nothing. */
  warmUp: number;
  /** Between two looks. */
  sampleInterval: number;
  /** Code is compiled once so much has been spent on each of its instructions. */
  heatPerInstruction: number;
  /** For so long, only hot spots are compiled. Their exits show where the rest is entered. */
  youth: number;
  /** Between the first two rounds of compiling. */
  firstPause: number;
}

/** With the WebAssembly interpreter. Compiling takes only a part of the time that has been saved so far. */
export const FROM_SAVINGS: Policy = {
  advance: 0,
  earnings: { interpreted: 0.1, interpretedInWasm: 0.25, compiled: 0.7 },
  warmUp: 4_000_000,
  sampleInterval: 6000,
  heatPerInstruction: 1000,
  youth: 0,
  firstPause: 200_000,
};

/** Without it, spread-out code saves nothing until nearly all of it is compiled, so that is paid in advance. */
export const IN_ADVANCE: Policy = {
  advance: 60_000_000,
  earnings: { interpreted: 0.5, interpretedInWasm: 0, compiled: 0.6 },
  warmUp: 4_000_000,
  sampleInterval: 2000,
  heatPerInstruction: 100,
  youth: 4_000_000,
  firstPause: 50_000,
};
