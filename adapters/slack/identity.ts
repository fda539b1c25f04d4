import { webApi } from '@slack/bolt';
import type { Log } from '../../src/log.js';
import { type Finding, SettingError } from '../adapter.js';
import { clientOptions, errorName, type SlackSettings } from './api.js';
import { SCOPES } from './manifest.js';

export interface Identity {
  readonly team: string;
  readonly botId?: string;
  readonly botUserId?: string;
  /** In words, one for each scope that the installation lacks. */
  readonly missingScopes: readonly string[];
}

const REJECTIONS = /auth|token|account_inactive|missing_scope|team_disabled|user_removed/;

function blame(setting: string, fix: string): (error: unknown) => never {
  return (error) => {
    const name = errorName(error) ?? '';
    throw REJECTIONS.test(name) ? new SettingError(`Slack rejected ${setting} (${name}). ${fix}`) : error;
  };
}

export const blameAppToken = blame(
  'SLACK_APP_TOKEN',
  'Make an app-level token (xapp-) with connections:write under Basic Information.',
);

export async function identify(settings: SlackSettings, log: Log): Promise<Identity> {
  const identity = await new webApi.WebClient(settings.botToken, clientOptions(settings, log)).auth
    .test()
    .catch(blame('SLACK_BOT_TOKEN', 'Copy the Bot User OAuth Token (xoxb-) from OAuth & Permissions.'));
  const granted = identity.response_metadata?.scopes;
  return {
    team: identity.team_id ?? '',
    botId: identity.bot_id,
    botUserId: identity.user_id,
    missingScopes: Object.entries(SCOPES)
      .filter(([scope]) => granted && !granted.includes(scope))
      .map(
        ([scope, use]) =>
          `The Slack app lacks the scope ${scope}, needed for ${use}. Add it and reinstall the app.`,
      ),
  };
}

export async function examineSlack(settings: SlackSettings, log: Log): Promise<Finding[]> {
  const { missingScopes } = await identify(settings, log);
  const { connection } = settings;
  if (connection.kind === 'socket') {
    await new webApi.WebClient(connection.appToken, clientOptions(settings, log)).apps.connections
      .open()
      .catch(blameAppToken);
  }
  const way =
    connection.kind === 'socket'
      ? 'SLACK_APP_TOKEN works.'
      : 'SLACK_SIGNING_SECRET is set; only a request from Slack can prove it.';
  return [
    { isHealthy: true, text: `SLACK_BOT_TOKEN works. ${way}` },
    ...missingScopes.map((text) => ({ isHealthy: false, text })),
  ];
}
