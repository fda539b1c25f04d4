import {
  Client,
  Events,
  GatewayCloseCodes,
  Options,
  Partials,
  SimpleShardingStrategy,
  type WebSocketOptions,
} from 'discord.js';
import type { Log } from '../../src/base/log.js';
import { SettingError } from '../shared/adapter.js';
import { type DiscordSettings, restOptions } from './api.js';
import { IdentifyThrottler } from './identify-throttler.js';
import { REJECTED_TOKEN } from './set-up-checks.js';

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
    rest: restOptions(settings),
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
