import { fileURLToPath } from 'node:url';
import { Command, CommanderError, InvalidArgumentError } from 'commander';
import { version } from '../../package.json';
import { SpecError } from '../analysis/predictor-spec.ts';
import { EXIT } from './program-command.ts';
import { type Terminal, UsageError } from './terminal.ts';

function wholeNumber(max: number): (text: string) => number {
  return (text) => {
    if (!/^\d+$/.test(text) || Number(text) > max) throw new InvalidArgumentError(`Give a whole number up to ${max}.`);
    return Number(text);
  };
}

const collect = (value: string, earlier: string[] = []) => [...earlier, value];

/** Each command's code is loaded only when it runs, which keeps the start quick. */
function defineCommands(terminal: Terminal, exitWith: (code: number) => void): Command {
  const phobos = new Command('phobos')
    .description('A MIPS IDE and simulator for MARS and SPIM programs')
    .version(version)
    .exitOverride()
    .configureOutput({
      writeOut: (text) => terminal.write('output', text),
      writeErr: (text) => terminal.write('error', text),
    });

  phobos
    .command('serve')
    .description('serve the IDE on 127.0.0.1')
    .option('--port <number>', 'the port; 0 takes any free one', wholeNumber(65_535), 5400)
    .action(async ({ port }) => {
      const { serve } = await import('./commands/serve.ts');
      await serve(fileURLToPath(new URL(/* @vite-ignore */ '../page', import.meta.url)), port, terminal);
    });

  phobos.command('mars').description("run with MARS's own arguments (see: phobos mars h)").argument('[args...]');

  phobos
    .command('branches')
    .description('run a program and report how well its branches are predicted')
    .argument('<file...>')
    .option('--predictor <spec>', 'such as bht:entries=16,history=1,initial=not-taken; may be repeated', collect)
    .option('--json', 'print one JSON object')
    .option('--max-steps <count>', 'stop after so many instructions', wholeNumber(Number.MAX_SAFE_INTEGER))
    .action(async (paths, options) => {
      const { branches } = await import('./commands/branches.ts');
      exitWith(branches(paths, options, terminal));
    });

  return phobos;
}

/** Runs the `phobos` command, and returns its exit code. */
export async function main(args: readonly string[], terminal: Terminal): Promise<number> {
  let exitCode = 0;
  try {
    // MARS's arguments follow rules of their own: `-1` is no option.
    if (args[0] === 'mars') exitCode = (await import('./mars/mars.ts')).mars(args.slice(1), terminal);
    else await defineCommands(terminal, (code) => (exitCode = code)).parseAsync(args, { from: 'user' });
  } catch (error) {
    if (error instanceof CommanderError) return error.exitCode;
    if (!(error instanceof UsageError || error instanceof SpecError)) throw error;
    terminal.write('error', `${error.message}\n`);
    return EXIT.usage;
  } finally {
    terminal.flush();
  }
  return exitCode & 0xff;
}
