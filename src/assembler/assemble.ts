import { withFixes } from './advice/fixes.ts';
import { Assembly } from './assembly.ts';
import type { Diagnostic } from './diagnostics.ts';
import { FirstPass } from './first-pass.ts';
import { DEFAULT_SETTINGS, type Program, type ProgramSettings, type SourceFile } from './program.ts';
import { AssemblyStopped, Reporter } from './reporter.ts';
import { encodeInstructions, resolveData, resolveOperands } from './second-pass.ts';
import { type ReadInclude, SourceReader } from './sources.ts';

export interface AssembleOptions {
  settings?: Partial<ProgramSettings>;
  /** Supplies an included file that is not among those given, by its resolved path. */
  readInclude?: ReadInclude;
}

export interface AssembleResult {
  /** Undefined exactly when one of the diagnostics is an error. */
  program: Program | undefined;
  diagnostics: Diagnostic[];
}

function runStages(files: SourceFile[], assembly: Assembly, reader: SourceReader): Program {
  const { settings, layout, symbols, reporter } = assembly;

  const units = files.map((file) => reader.read(file));
  reporter.endStage();

  for (const unit of units) new FirstPass(assembly, unit).run();
  resolveData(assembly);
  reporter.endStage();

  const operands = resolveOperands(assembly);
  reporter.endStage();

  const statements = encodeInstructions(assembly, operands);
  reporter.endStage();

  const main = settings.startAtMain ? symbols.globals.get('main') : undefined;
  return {
    settings,
    layout,
    entry: main?.kind === 'code' ? main.address : layout.textBase,
    statements,
    data: assembly.data.chunks(),
    symbols: symbols.all(),
    sources: reader.sources,
  };
}

/** Assembles the files, laid out in order. Faults in the text come back as diagnostics and are never thrown. */
export function assemble(files: SourceFile[], options: AssembleOptions = {}): AssembleResult {
  const chosen = Object.entries(options.settings ?? {}).filter(([, value]) => value !== undefined);
  const settings: ProgramSettings = { ...DEFAULT_SETTINGS, ...Object.fromEntries(chosen) };
  const reporter = new Reporter();
  const reader = new SourceReader(files, options.readInclude, reporter);
  let program: Program | undefined;
  try {
    program = runStages(files, new Assembly(settings, reporter), reader);
  } catch (error) {
    if (!(error instanceof AssemblyStopped)) throw error;
  }

  const diagnostics = withFixes(reporter.diagnostics, reader.sources);
  if (settings.warningsAreErrors && diagnostics.length > 0) {
    return { program: undefined, diagnostics: diagnostics.map((diagnostic) => ({ ...diagnostic, severity: 'error' })) };
  }
  return { program, diagnostics };
}
