import { SAMPLE } from '../../src/puzzle/sample.js';
import { loadEnvironment, NO_CREDENTIALS, readSettings } from '../server/settings.js';
import { runTerminal } from './chat.js';
import { serve } from './serve.js';

const GOAL =
  'Each answer is the fastest time up the tunnels, then the fewest markers that hold every wizard to it.';

/** What `npm start` runs: the real bot where it can, and otherwise something to try. */
export async function start(args: string[]): Promise<number> {
  const { discord, slack } = readSettings(loadEnvironment());
  if (discord || slack) return serve(args);
  process.stdout.write(
    `${NO_CREDENTIALS}\nMeanwhile, here is the bot in your terminal, solving the contest's sample.\n${GOAL}\n\n`,
  );
  return runTerminal(SAMPLE);
}
