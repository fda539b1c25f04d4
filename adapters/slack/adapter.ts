import { App } from '@slack/bolt';
import type { Log } from '../../src/log.js';
import type { Adapter, Host } from '../adapter.js';
import { clientOptions, createApi, type SlackSettings, sdkLogger } from './api.js';
import { createConnection } from './connection.js';
import { identify } from './identity.js';
import { listen } from './listeners.js';
import { SlackLookups } from './lookups.js';
import { SlackPoster } from './poster.js';

export async function startSlack(
  settings: SlackSettings,
  { handle, attach }: Host,
  log: Log,
): Promise<Adapter> {
  // Asked here rather than by Bolt, whose own check turns a bad token into an unhandled rejection.
  const { team, botId, botUserId, missingScopes } = await identify(settings, log);
  for (const warning of missingScopes) log.warn(warning);

  const api = createApi(settings, log);
  const connection = createConnection(settings, log);
  const app = new App({
    receiver: connection.receiver,
    authorize: async () => ({ botToken: settings.botToken, botId, botUserId }),
    clientOptions: clientOptions(settings, log),
    logger: sdkLogger(log),
    convoStore: false,
  });
  app.error(async (err) => log.error({ err }, 'Slack listener error'));
  const bot = `slack:${team}:${botUserId}`;
  attach(bot, new SlackPoster(api, log));
  listen(app, { api, lookups: new SlackLookups(api, settings), bot, team, handle, log });

  log.info(`Slack is ready ${await connection.open()}`);
  return {
    get isConnected(): boolean {
      return connection.isOpen();
    },
    lost: connection.lost,
    stop: () => connection.close(),
  };
}
