import {
  type APIApplication,
  type APIApplicationCommand,
  ApplicationIntegrationType,
  OAuth2Scopes,
  Routes,
} from 'discord.js';
import { COMMAND_NAME } from '../../commands/index.js';
import { type Finding, failed, passed, SettingError } from '../shared/adapter.js';
import { createApi, type DiscordSettings } from './api.js';
import { inviteLink } from './registration.js';

export const REJECTED_TOKEN =
  'Discord rejected DISCORD_TOKEN. Reset it on the Bot page of the developer portal, and copy the new one.';
const NO_USER_INSTALL =
  "To let people add the app to their own account, tick User Install on the developer portal's Installation page.";
const NO_BOT_SCOPE =
  "The app's own install link adds the commands without the bot, which then cannot post. On the developer portal's Installation page, add the scope bot under Guild Install.";
const NOT_REGISTERED = `Discord has no /${COMMAND_NAME} command for this app. Start the bot, which registers it. If the bot is running, look in its log for "Could not register".`;
const HAS_ENDPOINT =
  'Discord sends commands to an Interactions Endpoint URL instead of this bot. Clear it in the developer portal.';

/** If Discord has rejected the token, throws an error that names its setting. Others are thrown unchanged. */
export function rethrowTokenError(error: Error & { status?: number; code?: unknown }): never {
  throw error.status === 401 || error.code === 'TokenInvalid' ? new SettingError(REJECTED_TOKEN) : error;
}

export async function examineDiscord(settings: DiscordSettings): Promise<Finding[]> {
  const { bot } = createApi(settings);
  const app = (await bot.get(Routes.currentApplication()).catch(rethrowTokenError)) as APIApplication;
  const installs = app.integration_types_config ?? {};
  const link = installs[ApplicationIntegrationType.GuildInstall]?.oauth2_install_params ?? app.install_params;
  const findings = [passed(`DISCORD_TOKEN works. Invite the bot with ${inviteLink(app.id)}`)];
  if (!installs[ApplicationIntegrationType.UserInstall]) findings.push(passed(NO_USER_INSTALL));
  if (link && !link.scopes.includes(OAuth2Scopes.Bot)) findings.push(failed(NO_BOT_SCOPE));
  if (app.interactions_endpoint_url) findings.push(failed(HAS_ENDPOINT));
  const commands = (await bot.get(Routes.applicationCommands(app.id))) as APIApplicationCommand[] | null;
  if (!commands?.some(({ name }) => name === COMMAND_NAME)) findings.push(failed(NOT_REGISTERED));
  return findings;
}
