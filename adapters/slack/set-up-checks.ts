import type { Log } from '../../src/base/log.js';
import { type Finding, failed, passed, SettingError } from '../shared/adapter.js';
import { createApi, type SlackSettings } from './api.js';
import { errorName, ROTATION_FIX } from './errors.js';
import { OPTIONAL_SCOPES, REQUIRED_SCOPES } from './manifest.js';
import type { Credentials } from './workspace.js';

/** If Slack has rejected a token, throws an error that names its setting. Other errors are thrown unchanged. */
function rethrowTokenError(error: unknown, setting: string, usualFix: string): never {
  const name = errorName(error) ?? '';
  if (!/auth|token|account_inactive|missing_scope|team_disabled|user_removed/.test(name)) throw error;
  const fix = name === 'token_expired' ? ROTATION_FIX : usualFix;
  throw new SettingError(`Slack rejected ${setting} (${name}). ${fix}`, { cause: error });
}

export function rethrowAppTokenError(error: unknown): never {
  const fix = 'Make an app-level token (xapp-) with connections:write under Basic Information.';
  rethrowTokenError(error, 'SLACK_APP_TOKEN', fix);
}

/** Asks Slack about SLACK_BOT_TOKEN. Returns undefined if that is not set. */
export async function identify(
  { botToken, apiUrl }: SlackSettings,
  log: Log,
): Promise<Credentials | undefined> {
  if (!botToken) return undefined;
  const fix = 'Copy the Bot User OAuth Token (xoxb-) from OAuth & Permissions.';
  const { auth } = createApi(botToken, apiUrl, log).retrying;
  const identity = await auth.test().catch((error) => rethrowTokenError(error, 'SLACK_BOT_TOKEN', fix));
  const { team_id: teamId = '', bot_id: botId, user_id: botUserId, response_metadata } = identity;
  return { teamId, botToken, botId, botUserId, scopes: response_metadata?.scopes };
}

/** Returns a sentence for each wanted scope that was not granted. */
function missingScopes(wanted: Readonly<Record<string, string>>, granted?: readonly string[]): string[] {
  const missing = Object.entries(wanted).filter(([scope]) => granted && !granted.includes(scope));
  return missing.map(
    ([scope, use]) =>
      `The Slack app lacks the scope ${scope}, needed for ${use}. Add it and reinstall the app.`,
  );
}

/** Describes what is wrong with a token that Slack accepts. */
export function problemsOf(credentials: Credentials | undefined): string[] {
  const expires = credentials?.botToken.startsWith('xoxe.');
  return [...(expires ? [ROTATION_FIX] : []), ...missingScopes(REQUIRED_SCOPES, credentials?.scopes)];
}

/** A manifest replaces all of an app's settings, so the wrong kind would disconnect the bot. */
function manifestAdvice({ connection }: SlackSettings): string {
  const command = `markers manifest${connection.kind === 'socket' ? '' : ' --url https://YOUR-HOST'}`;
  return `No token can read which events the app has. The App Home needs the Home tab and app_home_opened; noticing a removal needs app_uninstalled and tokens_revoked; duel needs the slash command to escape users. To set all of this, paste the output of "${command}" under App Manifest.`;
}

export async function examineSlack(settings: SlackSettings, log: Log): Promise<Finding[]> {
  const { connection, oauth, apiUrl } = settings;
  const credentials = await identify(settings, log);
  const working = credentials ? ['SLACK_BOT_TOKEN works.'] : [];
  if (connection.kind === 'socket') {
    await createApi(connection.appToken, apiUrl, log)
      .retrying.apps.connections.open()
      .catch(rethrowAppTokenError);
    working.push('SLACK_APP_TOKEN works.');
  } else working.push('SLACK_SIGNING_SECRET is set; only a request from Slack can prove it.');
  if (oauth)
    working.push(
      'SLACK_CLIENT_ID and SLACK_CLIENT_SECRET are set; only an install from /slack/install can prove them.',
    );
  const optional = missingScopes(OPTIONAL_SCOPES, credentials?.scopes);
  if (optional.length > 0) optional.push(manifestAdvice(settings));
  return [
    passed(working.join(' ')),
    ...problemsOf(credentials).map(failed),
    ...optional.map((text) => passed(`Optional: ${text}`)),
  ];
}
