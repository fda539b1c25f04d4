import { randomInt } from 'node:crypto';
import type { BotApi } from '../../adapters/shared/adapter.js';
import { GameDisplay } from '../../commands/game-display.js';
import { homePage } from '../../commands/help/home-page.js';
import { COMMANDS } from '../../commands/index.js';
import { type Clock, HOUR, SECOND } from '../../src/base/clock.js';
import type { Log } from '../../src/base/log.js';
import { MAX_SEED } from '../../src/base/random.js';
import { repeat } from '../../src/base/repeat.js';
import type { ChannelPoster } from '../../src/chat/channel-poster.js';
import { RateLimiter } from '../../src/chat/delivery/rate-limiter.js';
import { Dispatcher, type Observer } from '../../src/chat/dispatcher.js';
import { Game } from '../../src/game/game.js';
import { type OpenOptions, Store } from '../../src/store/store.js';
import { Workers } from '../../src/workers/workers.js';
import { requireWritableDatabase, throwDatabaseRefusal } from './database-errors.js';
import type { Settings } from './settings.js';

/** Everything behind the adapters. */
export interface Bot extends BotApi {
  readonly game: Game;
  readonly store: Store;
  readonly workers: Workers;
  /** Takes no new work, and finishes the work in progress. */
  stop(): Promise<void>;
  /** Calls `stop`, and then closes the workers and the store. */
  close(): Promise<void>;
}

export interface BotOptions extends OpenOptions {
  readonly clock?: Clock;
  readonly newSeed?: () => number;
  readonly observe?: Observer;
  /** Threads that the caller has started, and will close. */
  readonly workers?: Workers;
}

export async function openBot(settings: Settings, log: Log, options: BotOptions = {}): Promise<Bot> {
  const { clock = Date.now, newSeed = () => randomInt(MAX_SEED), observe } = options;
  requireWritableDatabase(settings.databaseUrl);
  const store = await Store.open(settings.databaseUrl, clock, log, options).catch((error: unknown) =>
    throwDatabaseRefusal(error, settings),
  );
  const solveMilliseconds = settings.solveSeconds * SECOND;
  const workers =
    options.workers ?? new Workers({ solveMilliseconds, priority: settings.workerPriority }, log);
  const rateLimiter = new RateLimiter(settings.requestsPerMinute, clock);
  const game = new Game(
    store,
    (difficulty) => workers.run('generatedPuzzle', { seed: newSeed(), difficulty }, { bytes: 0 }),
    log,
  );
  const posters = new Map<string, ChannelPoster>();
  const services = { store, workers, game, posters, clock, log, newSeed };
  const dispatcher = new Dispatcher(COMMANDS, services, rateLimiter, observe);
  const stopGameAfter = game.start();
  const stopping = new AbortController();
  const task = { purpose: 'remove expired data', milliseconds: HOUR, run: () => store.removeExpired() };
  const cleanup = repeat(task, stopping.signal, log);

  async function stop(): Promise<void> {
    stopping.abort();
    await Promise.all([stopGameAfter(dispatcher.stop()), cleanup]);
  }

  return {
    handle(request, conversation) {
      void store.retention.recordUse(request.origin.team);
      return dispatcher.handle(request, conversation);
    },
    registerPoster(bot: string, poster: ChannelPoster): void {
      posters.set(bot, poster);
      game.displays.set(bot, new GameDisplay(poster, services));
    },
    unregisterPoster(bot: string): void {
      posters.delete(bot);
      game.displays.delete(bot);
    },
    greet: (destinations, key) => game.greet(destinations, key),
    endDeletedRounds: (team, isDeleted) => game.scheduler.postsDeleted(team, isDeleted),
    homePage: (origin, canSee) => homePage(origin, canSee, services),
    game,
    store,
    workers,
    stop,
    async close(): Promise<void> {
      await stop();
      await Promise.all([options.workers ?? workers.close(), store.close()]);
    },
  };
}
