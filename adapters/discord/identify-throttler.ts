import { setTimeout as sleep } from 'node:timers/promises';
import { type IIdentifyThrottler, SimpleIdentifyThrottler } from 'discord.js';
import { MINUTE, SECOND } from '../../src/base/clock.js';
import type { Log } from '../../src/base/log.js';

const MIN_WAIT_MS = 5 * SECOND;
/** Per shard, so all shards together start at most 288 sessions a day. Discord resets the token at 1,000. */
const MAX_WAIT_MS = 5 * MINUTE;

/** The time between the starts of two sessions. It grows while sessions are short, and resets after a long one. */
export function nextWait(lastWait: number, lasted: number, shards: number): number {
  const max = MAX_WAIT_MS * shards;
  return lasted > 2 * max ? MIN_WAIT_MS : Math.min(max, Math.max(MIN_WAIT_MS, 3 * lastWait));
}

/** Slows a shard whose sessions Discord keeps ending. The SDK alone would start one every five seconds. */
export class IdentifyThrottler implements IIdentifyThrottler {
  private readonly acrossShards: SimpleIdentifyThrottler;
  private readonly sessions = new Map<number, { readonly began: number; readonly wait: number }>();

  constructor(
    maxConcurrency: number,
    private readonly shards: number,
    private readonly log: Log,
  ) {
    this.acrossShards = new SimpleIdentifyThrottler(maxConcurrency);
  }

  async waitForIdentify(shard: number, signal: AbortSignal): Promise<void> {
    const last = this.sessions.get(shard);
    const wait = last ? nextWait(last.wait, Date.now() - last.began, this.shards) : 0;
    if (last) {
      const left = Math.max(0, last.began + wait - Date.now());
      const seconds = Math.ceil(left / SECOND);
      this.log.warn({ shard }, `Discord ended the session; starting a new one in ${seconds} s`);
      await sleep(left, undefined, { signal });
    }
    await this.acrossShards.waitForIdentify(shard, signal);
    this.sessions.set(shard, { began: Date.now(), wait });
  }
}
