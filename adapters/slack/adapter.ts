import { App } from '@slack/bolt';
import { SECOND } from '../../src/base/clock.js';
import type { Log } from '../../src/base/log.js';
import { repeat } from '../../src/base/repeat.js';
import type { Adapter, BotApi } from '../shared/adapter.js';
import { clientOptions, type SlackSettings, sdkLogger } from './api.js';
import { createConnection } from './connection.js';
import { isRevoked } from './errors.js';
import { listen, type WorkspaceContext } from './requests/listeners.js';
import { identify, problemsOf } from './set-up-checks.js';
import { Workspaces } from './workspaces.js';

export async function startSlack(settings: SlackSettings, botApi: BotApi, log: Log): Promise<Adapter> {
  const { teams, retention } = botApi.store;
  // Bolt's own check of the token would turn a bad one into an unhandled rejection.
  const credentials = await identify(settings, log).catch(async (error: Error) => {
    // The workspace may have uninstalled the app while the bot was down.
    if (isRevoked(error.cause)) await teams.recordRevoked(settings.botToken ?? '');
    throw error;
  });
  for (const problem of problemsOf(credentials)) log.warn(problem);

  const workspaces = new Workspaces(settings, botApi, log, credentials);
  const tokenWorkspace = credentials && (await workspaces.find(credentials.teamId));
  if (tokenWorkspace) await teams.recordPresent(tokenWorkspace.bot, [tokenWorkspace.team]);
  if (tokenWorkspace && !settings.oauth)
    await teams.recordToken(tokenWorkspace, tokenWorkspace.credentials.botToken);
  void retention.checkPresenceWith('slack', (...asked) => workspaces.isInstalled(...asked));

  const { receiver, open, ...status } = createConnection(settings, workspaces.installationStore, log);
  const { botToken, botId, botUserId } = credentials ?? {};
  const app = new App<WorkspaceContext>({
    receiver,
    authorize: settings.oauth ? undefined : async () => ({ botToken, botId, botUserId }),
    clientOptions: clientOptions(settings.apiUrl, log),
    logger: sdkLogger(log),
    convoStore: false,
  });
  app.error(async (err) => log.error({ err }, 'Slack listener error'));
  listen(app, workspaces, botApi, log);
  log.info(`Slack is ready ${await open()}`);

  const stopping = new AbortController();
  const run = (): Promise<void> => workspaces.refresh();
  const refresh = { purpose: 'read the Slack installations', milliseconds: 3 * SECOND, run };
  const refreshing = settings.oauth && repeat(refresh, stopping.signal, log);
  return {
    ...status,
    async stop(): Promise<void> {
      stopping.abort();
      await Promise.all([receiver.stop(), refreshing]);
    },
  };
}
