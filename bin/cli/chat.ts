import { TERMINAL_BOT, Terminal } from '../../adapters/terminal/adapter.js';
import { createLog } from '../../src/log.js';
import { openBot } from '../server/bot.js';
import { loadEnvironment, readSettings } from '../server/settings.js';
import { stopSignal } from '../server/signals.js';
import { EXIT, readFlags } from './shell.js';

const WELCOME =
  'Paste a puzzle, give the path of a file, or type help. Press a button by its name or number, as in #1.\n' +
  'An empty line sends an unfinished paste, Ctrl-C drops it, and quit leaves.\n';

export async function runTerminal(firstEntry?: string): Promise<number> {
  const settings = readSettings(loadEnvironment(), { withPlatforms: false });
  const log = createLog('warn', settings.secrets, process.stderr);
  const bot = await openBot({ ...settings, requestsPerMinute: Infinity }, log);
  const terminal = new Terminal(
    { input: process.stdin, output: process.stdout, filesFolder: 'data/replies' },
    bot,
  );
  if (firstEntry) await terminal.enter(firstEntry);
  if (process.stdin.isTTY) terminal.screen.print(WELCOME);
  await bot.quiz.referee.showOpenRounds(TERMINAL_BOT);
  await terminal.run(stopSignal());
  await bot.close();
  return EXIT.done;
}

export async function chat(args: string[]): Promise<number> {
  readFlags(args, {}, 0);
  return runTerminal();
}
