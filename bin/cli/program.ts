import { Command } from 'commander';
import { MAX_SEED } from '../../src/base/random.js';
import { formatNumber, printable } from '../../src/base/words.js';
import { CONTEST } from '../../src/puzzle/contest-rules.js';
import { DEFAULT_SECONDS, usageError } from './shell.js';
import { solve } from './solve.js';

/** Gets a subcommand's arguments and then its flags, and returns the exit status. */
type Subcommand = (...args: never[]) => Promise<number>;

const MAX_SECONDS = 86_400;
const FOOTER = `
Run markers COMMAND --help for its flags and an example.
Exit status: 0 done, 1 wrong answer, 2 bad input or set-up, 3 not proved in time.`;

const examples = (...lines: string[]): string =>
  `\nExample${lines.length > 1 ? 's' : ''}:\n${lines.map((line) => `  markers ${line}`).join('\n')}`;

function integer(flag: string, min: number, max: number): (text: string) => number {
  return (text) => {
    if (/^\d+$/.test(text) && Number(text) >= min && Number(text) <= max) return Number(text);
    throw usageError(
      `${flag} takes a whole number from ${min} to ${formatNumber(max)}, not "${printable(text)}".`,
    );
  };
}

/** Defines the subcommands. All but `solve` are loaded on demand, so that `solve` starts quickly. */
export function createProgram(setStatus: (status: number) => void): Command {
  const program = new Command('markers').usage('COMMAND').addHelpText('after', FOOTER);
  program.helpOption(false).helpCommand(false).showSuggestionAfterError(false);
  program.configureHelp({
    helpWidth: 100,
    subcommandTerm: (command) => `${command.name()} ${command.usage().split('\n')[0]}`,
  });

  function action(load: () => Promise<Subcommand>): (...args: unknown[]) => Promise<void> {
    return async (...args) => setStatus(await (await load())(...(args as never[])));
  }
  const seed = integer('--seed', 0, MAX_SEED);
  const count = integer('--count', 1, CONTEST.dataSets);
  const searchSeconds = integer('--seconds', 1, MAX_SECONDS);
  const solveSeconds = integer('--seconds', 0, MAX_SECONDS);

  program
    .command('solve [FILE]')
    .description('Solve FILE, piped input or markers.in')
    .addHelpText('after', examples('solve markers.in --draw'))
    .usage('[FILE]')
    .option('--draw', 'Add the markers in words, and an ASCII drawing')
    .option('--png <OUT>', 'Write a picture, or a numbered one for each data set')
    .option('--json', 'Print the results as JSON')
    .option('--seconds <N>', 'Allow N seconds to solve the whole input', solveSeconds, DEFAULT_SECONDS)
    .action(action(async () => solve));

  program
    .command('check [IN] [OUT]')
    .description('Judge an output file, and explain a wrong answer')
    .addHelpText('after', examples('check markers.in my.out --save wrong.in'))
    .usage('IN OUT')
    .option('--save <FILE>', 'Write the first wrong data set as an input of its own')
    .option('--tell-apart <FILE>', 'Write a small input that tells the possible causes apart')
    .option('--seconds <N>', 'Allow N seconds to solve the whole input', solveSeconds, DEFAULT_SECONDS)
    .action(action(async () => (await import('./check.js')).check));

  program
    .command('generate')
    .description('Write test data that breaks wrong solutions')
    .addHelpText('after', examples('generate --out tests --thorough', 'generate --package markers --seed 7'))
    .usage('--out DIR\n   or: markers generate --package DIR')
    .option('--out <DIR>', 'Write markers.in and markers.out in DIR')
    .option('--package <DIR>', 'Write a problem package for DOMjudge and Kattis in DIR')
    .option('--seed <N>', 'Write the same data as an earlier run', seed)
    .option('--count <N>', 'Write N data sets, from 1 to 16 (default: 16)', count)
    .option('--difficulty <LEVEL>', 'Write only easy, medium or hard data sets')
    .option('--thorough', 'Reach every limit, and defeat every known mistake')
    .action(action(async () => (await import('./generate.js')).generate));

  program
    .command('stress [FILE...]')
    .description('Find a small input that your solution gets wrong')
    .addHelpText('after', examples('stress markers.cpp', 'stress --save small.in -- pypy3 markers.py'))
    .usage('FILE\n   or: markers stress -- COMMAND...')
    .option('--seconds <N>', 'Look for a failure for N seconds', searchSeconds, DEFAULT_SECONDS)
    .option('--timeout <N>', 'Allow one run N seconds', integer('--timeout', 1, MAX_SECONDS), 10)
    .option('--seed <N>', 'Try the same inputs as an earlier run', seed)
    .option('--save <FILE>', 'Write the failing input to FILE')
    .action(action(async () => (await import('./stress/command.js')).stress));

  program
    .command('chat')
    .description('Run the bot in this terminal, with no account')
    .action(action(async () => (await import('./chat.js')).chat));

  program
    .command('serve')
    .description('Run the bot on Discord and Slack, as set in .env')
    .action(action(async () => (await import('./serve.js')).serve));

  program
    .command('start')
    .description('Serve if .env has credentials, and otherwise chat')
    .action(action(async () => (await import('./chat.js')).start));

  program
    .command('manifest')
    .description("Print the Slack app's manifest")
    .addHelpText('after', examples('manifest', 'manifest --url https://markers.example.org'))
    .option('--url <URL>', 'Have Slack reach the bot at URL, not in Socket Mode')
    .option('--minimal', 'Leave out the optional scopes, so that the bot gets no channel messages')
    .action(action(async () => (await import('./manifest.js')).manifest));

  program
    .command('backup [FILE]')
    .description('Write a checked copy of the SQLite database, while the bot runs')
    .addHelpText('after', examples('backup markers-backup.db'))
    .usage('FILE')
    .action(action(async () => (await import('./backup.js')).backup));

  program
    .command('doctor')
    .description('Check the settings, tokens, scopes and database')
    .addHelpText('after', examples('doctor --channel C0123456789'))
    .option('--channel <ID>', 'Post a test message in this channel, and delete it again')
    .action(action(async () => (await import('./doctor.js')).doctor));

  return program;
}
