import { once } from 'node:events';
import {
  Client,
  Events,
  GatewayIntentBits,
  type Interaction,
  Options,
  Partials,
  Routes,
  Status,
} from 'discord.js';
import { COMMANDS } from '../../commands/index.js';
import type { Log } from '../../src/log.js';
import type { Adapter, Host } from '../adapter.js';
import { Downloader } from '../download.js';
import { createApi, type DiscordSettings, restOptions } from './api.js';
import { DiscordBoard } from './board.js';
import { accountOf, blameToken, botUserId } from './identity.js';
import { InteractionConversation } from './interaction-conversation.js';
import { MessageConversation } from './message-conversation.js';
import { declareCommands, inviteLink } from './registration.js';
import { type Answerable, DiscordRequests } from './requests.js';

const FILE_ORIGINS = ['https://cdn.discordapp.com', 'https://media.discordapp.net'];

function isAnswerable(interaction: Interaction): interaction is Answerable {
  return (
    interaction.isChatInputCommand() ||
    interaction.isMessageContextMenuCommand() ||
    interaction.isButton() ||
    interaction.isModalSubmit()
  );
}

function createClient(settings: DiscordSettings): Client {
  const recentOnly = {
    maxSize: 500,
    keepOverLimit: ({ id, client }: { id: string; client: Client }) => id === client.user?.id,
  };
  return new Client({
    // None is privileged: mentions and direct messages come with their content regardless.
    intents: [GatewayIntentBits.Guilds, GatewayIntentBits.GuildMessages, GatewayIntentBits.DirectMessages],
    // Without this, direct messages never arrive.
    partials: [Partials.Channel],
    rest: restOptions(settings),
    makeCache: Options.cacheWithLimits({
      MessageManager: 0,
      UserManager: recentOnly,
      GuildMemberManager: recentOnly,
    }),
    ...(settings.shardCount && { shardCount: settings.shardCount }),
    ...(settings.shardIds && { shards: settings.shardIds }),
  });
}

export async function startDiscord(
  settings: DiscordSettings,
  { handle, attach }: Host,
  log: Log,
): Promise<Adapter> {
  const api = createApi(settings);
  // Before the gateway, which can take many seconds to be ready, so that overdue reveals go out at once.
  attach(accountOf(await botUserId(api)), new DiscordBoard(api.bot));
  const client = createClient(settings);
  const requests = new DiscordRequests(
    new Downloader({
      fileOrigins: FILE_ORIGINS,
      apiUrl: settings.apiUrl,
      accessFix: 'Upload it again, as links expire.',
    }),
  );

  client.on(Events.InteractionCreate, async (interaction) => {
    if (!isAnswerable(interaction)) return;
    await handle(
      requests.fromInteraction(interaction),
      new InteractionConversation(interaction, api.interactions),
    );
  });
  client.on(Events.MessageCreate, async (message) => {
    const request = requests.fromMessage(message);
    if (request) await handle(request, new MessageConversation(message, api.bot));
  });
  client.on(Events.Error, (err) => log.error({ err }, 'Discord client error'));
  client.on(Events.ShardError, (err) => log.warn({ err: blameToken(err) }, 'Discord gateway error'));
  client.on(Events.ShardDisconnect, ({ code }) =>
    log.error({ code }, 'Discord closed the gateway for good. Check DISCORD_TOKEN and DISCORD_SHARD_COUNT.'),
  );

  try {
    const [[ready]] = (await Promise.all([
      once(client, Events.ClientReady),
      client.login(settings.token),
    ])) as [[Client<true>], string];
    // The commands are global, so one process registers them.
    if (settings.shardIds?.includes(0) ?? true) {
      await api.bot.put(Routes.applicationCommands(ready.application.id), {
        body: declareCommands(COMMANDS),
      });
    }
    log.info(`Discord is ready. Invite the bot with ${inviteLink(ready.application.id)}`);
  } catch (error) {
    await client.destroy();
    throw blameToken(error);
  }
  return {
    get isConnected(): boolean {
      return client.ws.shards.every(({ status }) => status === Status.Ready);
    },
    stop: () => client.destroy(),
  };
}
