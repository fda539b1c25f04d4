import { createRequire } from 'node:module';
import type { Command, CommanderError } from 'commander';
import { isNearMiss, isOneTypoApart } from '../../src/base/spelling.js';
import { printable } from '../../src/base/words.js';
import { createProgram } from './program.js';
import { EXIT, reportRefusal, usageError } from './shell.js';

const HELP_FLAGS = ['--help', '-h'];

/** A question to add to an error, or nothing if no name is close. Dashes and case are ignored. */
function didYouMean(typed: string, names: readonly string[]): string {
  const bare = (word: string): string => word.replaceAll('-', '').toLowerCase();
  const word = bare(typed);
  const tests = [
    (name: string) => word === name,
    (name: string) => isOneTypoApart(word, name),
    (name: string) => isNearMiss(word, name) || name.startsWith(word) || word.startsWith(name),
  ];
  const closest = tests.map((test) => names.filter((name) => test(bare(name)))).find(({ length }) => length);
  return word && closest ? ` Did you mean ${closest.join(' or ')}?` : '';
}

/** Commander's own messages would print control characters, and do not name a surplus argument. */
function describeError({ code, message }: CommanderError, command: Command): string {
  const [flag = ''] = message.slice(message.indexOf("'") + 1, message.lastIndexOf("'")).split(/=| </);
  const known = [...command.options.flatMap(({ long }) => long ?? []), '--help'];
  switch (code) {
    case 'commander.unknownOption':
      if (known.includes(flag)) return `Option '${flag}' does not take an argument.`;
      return `Unknown option '${printable(flag)}'.${didYouMean(flag, known)}`;
    case 'commander.optionMissingArgument':
      return `Option '${flag} <value>' argument missing.`;
    case 'commander.excessArguments':
      return `Unexpected argument '${printable(command.args[command.registeredArguments.length] ?? '', 78)}'.`;
    default:
      return printable(message, 200);
  }
}

async function runSubcommand(command: Command, args: string[]): Promise<void> {
  // What follows -- belongs to the program under stress.
  const own = args.includes('--') ? args.slice(0, args.indexOf('--')) : args;
  // A help flag wins over any mistake in the other arguments.
  if (own.some((arg) => HELP_FLAGS.includes(arg))) return command.outputHelp();
  // In `--png --draw`, commander would take the second flag for a file's name.
  const valueFlags = command.options.filter(({ required }) => required).map(({ long }) => long);
  const ambiguous = own.find((arg, index) => valueFlags.includes(arg) && /^-./.test(args[index + 1] ?? ''));
  if (ambiguous) throw usageError(`Option '${ambiguous}' argument is ambiguous.`);
  // Commander drops the --, but `stress` needs to know which arguments came after it.
  if (command.name() === 'stress') command.setOptionValue('command', args.slice(own.length + 1));
  command.configureOutput({ outputError: () => {} }).exitOverride((error) => {
    throw usageError(describeError(error, command));
  });
  await command.parseAsync(args, { from: 'user' });
}

/** Runs a command line, without the program's own name, and returns its exit status. */
export async function run([name, ...args]: string[]): Promise<number> {
  let status: number = EXIT.done;
  const program = createProgram((result) => {
    status = result;
  });
  const find = (wanted?: string): Command | undefined =>
    program.commands.find((command) => command.name() === wanted);
  const command = find(name);
  try {
    if (name === undefined) {
      program.outputHelp({ error: true });
      return EXIT.badInput;
    }
    if (command) await runSubcommand(command, args);
    else if (name === 'help' || HELP_FLAGS.includes(name)) (find(args[0]) ?? program).outputHelp();
    else if (name === '--version')
      process.stdout.write(`${createRequire(import.meta.url)('markers-bot/package.json').version}\n`);
    else {
      const names = [...program.commands.map((each) => each.name()), 'help', '--help', '--version'];
      throw usageError(`There is no command "${printable(name)}".${didYouMean(name, names)}`);
    }
    return status;
  } catch (error) {
    return reportRefusal(error, command?.name());
  }
}
