import { TERMINAL_BOT, Terminal } from '../../adapters/terminal/adapter.js';
import { LEARN_BUTTON, PRACTISE_BUTTON } from '../../commands/primer.js';
import { createLog } from '../../src/base/log.js';
import { line, type Reply } from '../../src/chat/reply.js';
import { SAMPLE } from '../../src/puzzle/sample.js';
import { openBot } from '../server/bot.js';
import { describeNoCredentials, loadEnvironment } from '../server/env-file.js';
import { readSettings } from '../server/settings.js';
import { serve } from './serve.js';
import { EXIT, stopSignal } from './shell.js';

const WELCOME: Reply = {
  paragraphs: [
    line('Paste a puzzle, give the path of a file, or type help.'),
    line('An empty line sends an unfinished paste, Ctrl-C drops it, and quit leaves.'),
    line('To press a [button], type its name, or # and its number.'),
    line(),
    line('New to the puzzle? Type learn for six tiny lessons.'),
  ],
  buttons: [[LEARN_BUTTON, PRACTISE_BUTTON]],
};

const DEMONSTRATION = `Meanwhile, here is the bot in your terminal, solving the contest's sample.
Each answer is the fastest time up the tunnels, then the fewest markers that hold every wizard to it.`;

async function runTerminal(firstEntry?: string): Promise<number> {
  const settings = readSettings(loadEnvironment(), { withPlatforms: false });
  const log = createLog('warn', settings.secrets, process.stderr);
  const bot = await openBot({ ...settings, requestsPerMinute: Infinity }, log, { role: 'client' });
  const terminal = new Terminal(
    { input: process.stdin, output: process.stdout, filesFolder: 'data/replies' },
    bot,
  );
  if (firstEntry) await terminal.enter(firstEntry);
  if (firstEntry || process.stdin.isTTY) terminal.screen.printReply(WELCOME);
  await bot.game.scheduler.showOpenRounds(TERMINAL_BOT);
  await terminal.run(stopSignal());
  await bot.close();
  return EXIT.done;
}

export const chat = (): Promise<number> => runTerminal();

/** What `npm start` runs: the real bot if it has credentials, and otherwise a demonstration. */
export async function start(): Promise<number> {
  const { discord, slack } = readSettings(loadEnvironment());
  if (discord || slack) return serve();
  process.stdout.write(`${describeNoCredentials()}\n${DEMONSTRATION}\n\n`);
  return runTerminal(SAMPLE);
}
