import { onTestFinished } from 'vitest';
import { type BotOptions, openBot } from '../../bin/server/bot.js';
import { readSettings } from '../../bin/server/settings.js';
import { createLog } from '../../src/base/log.js';
import type { Game } from '../../src/game/game.js';
import { Workers } from '../../src/workers/workers.js';

export type Setup = BotOptions & { environment?: Record<string, string> };

/** Starting threads takes longer than most tests do, and they keep nothing from one job to the next. */
let sharedWorkers: Promise<Workers> | undefined;

/** A reply drops a picture that is slow to paint, so the painter is started before any test needs it. */
async function startWorkers() {
  const workers = new Workers(
    { solveMilliseconds: 60_000, priority: 'normal' },
    createLog('error', [], process.stderr),
  );
  const { system } = await workers.run('generatedPuzzle', { seed: 1, difficulty: 'hard' }, { bytes: 0 });
  await workers.paint({ system });
  return workers;
}

/** Does all that is due by the quiz's clock, without waiting for its next tick. */
export async function catchUp(game: Game) {
  const { daily, duels, scheduler, outbox } = game;
  await game.takeOver();
  const { signal } = new AbortController();
  await Promise.all([daily.tick(signal), duels.tick()]);
  // A round that was in hand at the first tick may be due again.
  for (let turn = 0; turn < 2; turn++) {
    await scheduler.tick(signal);
    await scheduler.idle();
  }
  await outbox.tick();
  await outbox.idle();
}

/** The bot in the test's own process, with a clock that the test can move and puzzles that are the same each run. */
export async function startBot({ environment = {}, ...options }: Setup) {
  const settings = readSettings({
    DATABASE_URL: ':memory:',
    REQUESTS_PER_MINUTE: '10000',
    WORKER_PRIORITY: 'normal',
    ...environment,
  });
  const logged: string[] = [];
  const log = createLog('debug', settings.secrets, { write: (line) => logged.push(line) });
  if (!options.workers) sharedWorkers ??= startWorkers();
  let [skipped, seed] = [0, 0];
  const bot = await openBot(settings, log, {
    clock: () => Date.now() + skipped,
    newSeed: () => ++seed,
    workers: environment.SOLVE_SECONDS ? undefined : await sharedWorkers,
    ...options,
  });
  onTestFinished(() => bot.close());
  return {
    ...{ bot, settings, log, logged },
    catchUp: () => catchUp(bot.game),
    skip(milliseconds: number) {
      skipped += milliseconds;
      // The test may have closed or broken the database on purpose.
      catchUp(bot.game).catch(() => {});
    },
  };
}
