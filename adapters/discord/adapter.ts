import { type APIUser, type Client, Events, Routes, Status } from 'discord.js';
import type { Log } from '../../src/base/log.js';
import type { Adapter, BotApi } from '../shared/adapter.js';
import { createApi, type DiscordSettings, discordId } from './api.js';
import { createClient, onFatalClose } from './gateway.js';
import { listen } from './listeners.js';
import { followMembership } from './membership.js';
import { DiscordPoster } from './poster.js';
import { inviteLink, register } from './registration.js';
import { rethrowTokenError } from './set-up-checks.js';

export async function startDiscord(settings: DiscordSettings, botApi: BotApi, log: Log): Promise<Adapter> {
  const api = createApi(settings);
  const poster = new DiscordPoster(api.bot);
  // Gets the bot's id by REST, so that overdue results can be posted before the gateway connects.
  api.bot.get(Routes.user()).then(
    (user) => botApi.registerPoster(discordId((user as APIUser).id), poster),
    (err: unknown) => log.debug({ err }, 'Could not learn the id early'),
  );
  const client = createClient(settings, log);
  client.once(Events.ClientReady, ({ user }) => botApi.registerPoster(discordId(user.id), poster));
  listen(client, api, botApi, log);
  followMembership(client, api.bot, botApi, log);
  client.on(Events.Error, (err) => log.error({ err }, 'Discord client error'));
  client.on(Events.ShardError, (err) => log.warn({ err }, 'Discord gateway error'));

  const fatalError = onFatalClose(client);
  const becameReady = new Promise<Client<true>>((resolve) => client.once(Events.ClientReady, resolve));
  const loggingIn = client.login(settings.token).then(() => becameReady, rethrowTokenError);
  const ready = await Promise.race([loggingIn, fatalError]);
  if (ready instanceof Error) {
    await client.destroy();
    throw ready;
  }
  const stopping = new AbortController();
  // The commands are global, so one process registers them.
  if (settings.shardIds?.includes(0) ?? true)
    await register(api.bot, ready.application.id, log, stopping.signal);
  log.info(`Discord is ready. Invite the bot with ${inviteLink(ready.application.id)}`);
  return {
    isConnected: () => client.ws.shards.every(({ status }) => status === Status.Ready),
    fatalError,
    stop(): Promise<void> {
      stopping.abort();
      return client.destroy();
    },
  };
}
