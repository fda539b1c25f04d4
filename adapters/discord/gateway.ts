import { setTimeout as sleep } from 'node:timers/promises';
import {
  Client,
  Events,
  GatewayCloseCodes,
  type IIdentifyThrottler,
  Options,
  Partials,
  SimpleIdentifyThrottler,
  SimpleShardingStrategy,
  type WebSocketOptions,
} from 'discord.js';
import { MINUTE, SECOND } from '../../src/base/clock.js';
import type { Log } from '../../src/base/log.js';
import { SettingError } from '../shared/adapter.js';
import { type DiscordSettings, restOptions } from './api.js';
import { REJECTED_TOKEN } from './set-up-checks.js';

const MIN_WAIT_MS = 5 * SECOND;
/** Per shard, so all shards together start at most 288 sessions a day. Discord resets the token at 1,000. */
const MAX_WAIT_MS = 5 * MINUTE;

/** The time between the starts of two sessions. It grows while sessions are short, and resets after a long one. */
export function nextWait(lastWait: number, lasted: number, shards: number): number {
  const max = MAX_WAIT_MS * shards;
  return lasted > 2 * max ? MIN_WAIT_MS : Math.min(max, Math.max(MIN_WAIT_MS, 3 * lastWait));
}

/** Slows a shard whose sessions Discord keeps ending. The SDK alone would start one every five seconds. */
class IdentifyThrottler implements IIdentifyThrottler {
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

/**
 * A shard whose first handshake fails retries by itself, and cannot be stopped. So the login must not
 * fail too, or each new login would leave one more session behind. `onFatalClose` detects a fatal close.
 */
class RetryingStrategy extends SimpleShardingStrategy {
  override connect(): Promise<void> {
    return super.connect().catch(() => {});
  }
}

// discord.js types this option by the CommonJS declarations of the same classes.
const buildStrategy = ((manager: ConstructorParameters<typeof RetryingStrategy>[0]) =>
  new RetryingStrategy(manager)) as unknown as WebSocketOptions['buildStrategy'];

export function createClient(settings: DiscordSettings, log: Log): Client {
  const recentOnly = {
    maxSize: 500,
    keepOverLimit: ({ id, client }: { id: string; client: Client }) => id === client.user?.id,
  };
  return new Client({
    // None is privileged: mentions and direct messages come with their content regardless.
    intents: ['Guilds', 'GuildMessages', 'DirectMessages'],
    // Without this, direct messages never arrive.
    partials: [Partials.Channel],
    // The SDK would hold every event for 15 s if one server is unavailable.
    waitGuildTimeout: 0,
    // This REST client answers interactions. Discord exempts those from its 50 requests a second, but the SDK
    // would count them. It also keeps a queue for every reply's token, for an hour unless told otherwise.
    rest: { ...restOptions(settings), globalRequestsPerSecond: Infinity, handlerSweepInterval: 10_000 },
    ws: {
      buildStrategy,
      async buildIdentifyThrottler(manager) {
        const { session_start_limit } = await manager.fetchGatewayInformation();
        return new IdentifyThrottler(session_start_limit.max_concurrency, settings.shardCount ?? 1, log);
      },
    },
    makeCache: Options.cacheWithLimits({
      MessageManager: 0,
      UserManager: recentOnly,
      GuildMemberManager: recentOnly,
    }),
    ...(settings.shardCount && { shardCount: settings.shardCount }),
    ...(settings.shardIds && { shards: settings.shardIds }),
  });
}

const CHECK_SHARDS = 'Check DISCORD_SHARD_COUNT and DISCORD_SHARD_IDS.';
const CLOSE_FIXES: Readonly<Record<number, string>> = {
  [GatewayCloseCodes.InvalidShard]: CHECK_SHARDS,
  [GatewayCloseCodes.ShardingRequired]: CHECK_SHARDS,
  [GatewayCloseCodes.DisallowedIntents]:
    'It refused an intent, though the bot asks for no privileged one. Check the Bot page of the developer portal.',
};

/** Resolves when Discord closes the gateway with a code after which the SDK does not reconnect. */
export function onFatalClose(client: Client): Promise<SettingError> {
  return new Promise((resolve) => {
    client.once(Events.ShardDisconnect, ({ code }) => {
      const problem = `Discord closed the gateway with ${code} (${GatewayCloseCodes[code]}).`;
      const fix = CLOSE_FIXES[code] ?? 'Update the bot.';
      const isToken = code === GatewayCloseCodes.AuthenticationFailed;
      resolve(new SettingError(isToken ? REJECTED_TOKEN : `${problem} ${fix}`));
    });
  });
}
