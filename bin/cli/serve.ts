import { once } from 'node:events';
import { readdirSync } from 'node:fs';
import { getPriority, setPriority } from 'node:os';
import { setTimeout as sleep } from 'node:timers/promises';
import { setFlagsFromString } from 'node:v8';
import { SECOND } from '../../src/base/clock.js';
import { createLog } from '../../src/base/log.js';
import { Refusal } from '../../src/base/refusal.js';
import { withTimeout } from '../../src/base/timeout.js';
import { openBot } from '../server/bot.js';
import { describeNoCredentials, loadEnvironment } from '../server/env-file.js';
import { platformsFor } from '../server/platforms.js';
import { readSettings } from '../server/settings.js';
import { EXIT, stopSignal } from './shell.js';

const DRAIN_TIMEOUT_MS = 70 * SECOND;
const DISCONNECT_TIMEOUT_MS = 5 * SECOND;
const NICENESS = 10;
const MAX_NICENESS = 19;

/**
 * Soon after the start, V8's compiler threads can use as much processor time as the main thread, and
 * on few cores they would delay replies. Call this before any worker starts.
 */
function lowerBackgroundThreadPriority(): void {
  // On other systems a priority belongs to the whole process.
  if (process.platform !== 'linux') return;
  try {
    const niceness = Math.min(MAX_NICENESS, getPriority() + NICENESS);
    for (const thread of readdirSync('/proc/self/task').map(Number))
      if (thread !== process.pid) setPriority(thread, niceness);
  } catch {
    // A sandbox may forbid it, and the bot is then only slower under load.
  }
}

export async function serve(): Promise<number> {
  const settings = readSettings(loadEnvironment());
  if (!settings.discord && !settings.slack) throw new Refusal({ problem: describeNoCredentials() });
  if (settings.workerPriority === 'low') lowerBackgroundThreadPriority();
  const log = createLog(settings.logLevel, settings.secrets, process.stdout);
  // The SDKs reconnect in promises that nobody awaits. One platform's failure must not end the other.
  process.on('unhandledRejection', (err) => log.error({ err }, 'Unhandled rejection'));
  const signal = stopSignal();
  const stopped = once(signal, 'abort').then(() => EXIT.done);

  const monitor = settings.health && new (await import('../server/monitor.js')).Monitor(settings.secrets);
  const bot = await openBot(settings, log, { observe: monitor?.observe, signal }).catch((error: unknown) =>
    signal.aborted ? undefined : Promise.reject(error),
  );
  if (!bot) {
    log.info('Stopped while waiting for the database');
    return EXIT.done;
  }
  await bot.workers.warmUp();
  // On a machine with memory to spare, V8 lets garbage reach four times the live heap before it collects.
  // This comes after the threads have started, because a changed flag slows their start.
  setFlagsFromString('--heap-growing-percent=20');
  const platforms = platformsFor(settings, bot, log);
  if (settings.health) await monitor?.listen(settings.health, bot, platforms, log);
  const allFailed = Promise.all(platforms.map((platform) => platform.run(log))).then(() => EXIT.badInput);
  const status = await Promise.race([stopped, allFailed]);

  log.info('Stopping once the work in hand is done');
  await Promise.race([
    bot.stop(),
    sleep(DRAIN_TIMEOUT_MS).then(() => log.warn('Stopping with work unfinished')),
  ]);
  await withTimeout(Promise.allSettled(platforms.map((platform) => platform.stop())), DISCONNECT_TIMEOUT_MS);
  // Even with work unfinished the database is closed, so that SQLite moves every commit to its main file.
  await Promise.race([bot.close(), sleep(DISCONNECT_TIMEOUT_MS).then(() => bot.store.close())]);
  monitor?.close();
  return status;
}
