import { type APIUser, type Client, Events, Routes, Status } from 'discord.js';
import type { Log } from '../../src/base/log.js';
import type { Adapter, Host } from '../shared/adapter.js';
import { createApi, type DiscordSettings, discordId } from './api.js';
import { createClient, lostGateway } from './gateway.js';
import { rethrowTokenError } from './identity.js';
import { listen } from './listeners.js';
import { followMembership } from './membership.js';
import { DiscordPoster } from './poster.js';
import { inviteLink, register } from './registration.js';

export async function startDiscord(settings: DiscordSettings, host: Host, log: Log): Promise<Adapter> {
  const api = createApi(settings);
  const poster = new DiscordPoster(api.bot);
  // The gateway can take many seconds to say who the bot is, and overdue reveals should not wait for it.
  api.bot.get(Routes.user()).then(
    (user) => host.attach(discordId((user as APIUser).id), poster),
    (err: unknown) => log.debug({ err }, 'Could not learn the id early'),
  );
  const client = createClient(settings, log);
  client.once(Events.ClientReady, ({ user }) => host.attach(discordId(user.id), poster));
  listen(client, api, poster, host, log);
  followMembership(client, host, log);
  client.on(Events.Error, (err) => log.error({ err }, 'Discord client error'));
  client.on(Events.ShardError, (err) => log.warn({ err }, 'Discord gateway error'));

  const lost = lostGateway(client);
  const becameReady = new Promise<Client<true>>((resolve) => client.once(Events.ClientReady, resolve));
  const loggingIn = client.login(settings.token).then(() => becameReady, rethrowTokenError);
  const ready = await Promise.race([loggingIn, lost]);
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
    lost,
    stop(): Promise<void> {
      stopping.abort();
      return client.destroy();
    },
  };
}
