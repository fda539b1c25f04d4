import { setTimeout as sleep } from 'node:timers/promises';
import {
  type APIApplicationCommandBasicOption,
  ApplicationCommandType,
  ApplicationIntegrationType,
  DiscordAPIError,
  InteractionContextType,
  ApplicationCommandOptionType as OptionType,
  PermissionsBitField,
  type REST,
  type RESTPutAPIApplicationCommandsJSONBody,
  Routes,
} from 'discord.js';
import { COMMAND_DESCRIPTION, COMMAND_NAME, COMMANDS, MESSAGE_COMMAND } from '../../commands/index.js';
import { MINUTE } from '../../src/base/clock.js';
import type { Log } from '../../src/base/log.js';
import type { Option } from '../../src/chat/options.js';

const { GuildInstall, UserInstall } = ApplicationIntegrationType;
const { Guild, BotDM, PrivateChannel } = InteractionContextType;

const MAX_STRING_LENGTH = 6000;

const PERMISSIONS = PermissionsBitField.resolve([
  'ViewChannel',
  'SendMessages',
  'SendMessagesInThreads',
  'EmbedLinks',
  'AttachFiles',
  'ReadMessageHistory',
]);

function declareOption([name, option]: [string, Option]): APIApplicationCommandBasicOption {
  const base = { name, description: option.description };
  if (option.type === 'flag') return { ...base, type: OptionType.Boolean };
  if (option.type === 'file') return { ...base, type: OptionType.Attachment };
  if (option.type === 'person') return { ...base, type: OptionType.User };
  if (option.type === 'integer')
    return { ...base, type: OptionType.Integer, min_value: option.min, max_value: option.max };
  if (option.type === 'choice')
    return {
      ...base,
      type: OptionType.String,
      choices: option.choices.map((value) => ({ name: value, value })),
    };
  const text = { ...base, type: OptionType.String, max_length: MAX_STRING_LENGTH } as const;
  return option.type === 'word' && option.suggest ? { ...text, autocomplete: true } : text;
}

function declareCommands(withUserInstall: boolean): RESTPutAPIApplicationCommandsJSONBody {
  const where = withUserInstall
    ? { integration_types: [GuildInstall, UserInstall], contexts: [Guild, BotDM, PrivateChannel] }
    : { integration_types: [GuildInstall], contexts: [Guild, BotDM] };
  return [
    {
      ...where,
      type: ApplicationCommandType.ChatInput,
      name: COMMAND_NAME,
      description: COMMAND_DESCRIPTION,
      options: COMMANDS.map(({ name, description, options }) => ({
        type: OptionType.Subcommand,
        name,
        description,
        options: Object.entries(options).map(declareOption),
      })),
    },
    { ...where, type: ApplicationCommandType.Message, name: MESSAGE_COMMAND },
  ];
}

/** After a failure the last registration still applies, so the bot keeps running and tries again. */
export async function register(rest: REST, appId: string, log: Log, signal: AbortSignal): Promise<void> {
  const route = Routes.applicationCommands(appId);
  try {
    await rest.put(route, { body: declareCommands(true) }).catch((error: unknown) => {
      // Discord refuses these commands if the application has not turned on user installs.
      if (!(error instanceof DiscordAPIError) || error.status !== 400) throw error;
      return rest.put(route, { body: declareCommands(false) });
    });
  } catch (err) {
    log.warn({ err }, 'Could not register the commands; trying again in a minute');
    const retry = (): Promise<void> => register(rest, appId, log, signal);
    sleep(MINUTE, undefined, { signal }).then(retry, () => {});
  }
}

export function inviteLink(appId: string): string {
  return `https://discord.com/oauth2/authorize?client_id=${appId}&scope=bot+applications.commands&permissions=${PERMISSIONS}`;
}
