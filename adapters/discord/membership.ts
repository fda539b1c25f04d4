import { setTimeout as sleep } from 'node:timers/promises';
import {
  ChannelType,
  type Client,
  Events,
  GatewayDispatchEvents,
  type GatewayReadyDispatchData,
  type Guild,
  type REST,
  RESTJSONErrorCodes,
  Routes,
  ShardClientUtil,
} from 'discord.js';
import { HOUR, SECOND } from '../../src/base/clock.js';
import { KeyedMutex } from '../../src/base/keyed-mutex.js';
import type { Log } from '../../src/base/log.js';
import type { PresenceCheck } from '../../src/store/teams/retention.js';
import type { BotApi } from '../shared/adapter.js';
import { discordId, hasCode } from './api.js';

const MAX_GREETING_CHANNELS = 5;
/** With doubling waits, these last about an hour. */
const MAX_TRIES = 12;

/** The text channels that the bot may post in, as far as it knows, with the system channel first. */
function greetingChannels({ channels, members: { me }, systemChannelId }: Guild): string[] {
  const isSystem = ({ id }: { id: string }): number => Number(id === systemChannelId);
  return [...channels.cache.values()]
    .filter((channel) => channel.type === ChannelType.GuildText)
    .filter((channel) => !me || channel.permissionsFor(me).has(['ViewChannel', 'SendMessages']))
    .sort((a, b) => isSystem(b) - isSystem(a) || a.rawPosition - b.rawPosition)
    .slice(0, MAX_GREETING_CHANNELS)
    .map(({ id }) => id);
}

const guildIdOf = (team: string): string => team.replace(/\D/g, '');

/** Asks Discord itself, since the client's cache may be stale and holds only this process's shards. */
async function isInServer(rest: REST, team: string): Promise<boolean> {
  try {
    await rest.get(Routes.guild(guildIdOf(team)));
    return true;
  } catch (error) {
    if (hasCode(error, RESTJSONErrorCodes.UnknownGuild, RESTJSONErrorCodes.MissingAccess)) return false;
    throw error;
  }
}

/** Follows which servers the bot is in. An outage leaves a server listed as unavailable, and changes nothing. */
export function followMembership(client: Client, rest: REST, botApi: BotApi, log: Log): void {
  const { teams, retention } = botApi.store;
  const mutex = new KeyedMutex();

  /** Changes are recorded in order, or a quick removal and return could be swapped. */
  function enqueue(change: () => Promise<void>): Promise<void> {
    return mutex.runExclusive('membership', async () => {
      for (let tries = 0; tries < MAX_TRIES; tries++) {
        try {
          return await change();
        } catch (err) {
          log.warn({ err }, "Could not follow a change of the bot's servers");
          await sleep(SECOND * 2 ** tries, undefined, { ref: false });
        }
      }
    });
  }

  // A session's first event lists all of its shard's servers, so it tells what happened while the bot was down.
  client.ws.on(GatewayDispatchEvents.Ready, ({ user, guilds }: GatewayReadyDispatchData, shardId: number) => {
    const listed = new Set(guilds.map(({ id }) => discordId(id)));
    // discord.js emits no event for a returning server that is still in its cache.
    client.guilds.cache.sweep((guild) => guild.shardId === shardId && !listed.has(discordId(guild.id)));
    enqueue(async () => {
      const bot = discordId(user.id);
      await teams.recordPresent(bot, [...listed]);
      for (const team of await teams.presentFor(bot)) {
        const shard = ShardClientUtil.shardIdForGuildId(guildIdOf(team), client.options.shardCount ?? 1);
        if (shard === shardId && !listed.has(team)) await teams.recordRemoved(bot, team);
      }
    });
  });
  client.once(Events.ClientReady, ({ user }) => {
    const check: PresenceCheck = async ({ bot, team }, isUnserved) => {
      const isOurs = isUnserved ? team.startsWith(discordId('')) : bot === discordId(user.id);
      return isOurs ? isInServer(rest, team) : undefined;
    };
    enqueue(async () => void retention.checkPresenceWith('discord', check));
  });
  client.on(Events.GuildCreate, (guild) =>
    enqueue(async () => {
      const [bot, team] = [discordId(guild.client.user.id), discordId(guild.id)];
      await teams.recordPresent(bot, [team]);
      if (Date.now() - guild.joinedTimestamp > HOUR) return;
      const destinations = greetingChannels(guild).map((channel) => ({ bot, team, channel }));
      await botApi.greet(destinations, team);
    }),
  );
  client.on(Events.GuildDelete, (guild) =>
    enqueue(() => teams.recordRemoved(discordId(guild.client.user.id), discordId(guild.id))),
  );
}
