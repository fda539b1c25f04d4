import { setTimeout as sleep } from 'node:timers/promises';
import {
  type APIApplicationCommandBasicOption,
  ApplicationCommandOptionType,
  ApplicationCommandType,
  ApplicationIntegrationType,
  DiscordAPIError,
  InteractionContextType,
  PermissionFlagsBits,
  PermissionsBitField,
  type REST,
  type RESTPutAPIApplicationCommandsJSONBody,
  Routes,
} from 'discord.js';
import { COMMAND_DESCRIPTION, COMMAND_NAME, COMMANDS, MESSAGE_COMMAND } from '../../commands/index.js';
import { MINUTE } from '../../src/base/clock.js';
import type { Log } from '../../src/base/log.js';
import type { Command } from '../../src/chat/command.js';
import type { Option } from '../../src/chat/option-types.js';

const LONGEST_STRING_OPTION = 6000;

const PERMISSIONS = new PermissionsBitField([
  PermissionFlagsBits.ViewChannel,
  PermissionFlagsBits.SendMessages,
  PermissionFlagsBits.SendMessagesInThreads,
  PermissionFlagsBits.EmbedLinks,
  PermissionFlagsBits.AttachFiles,
  PermissionFlagsBits.ReadMessageHistory,
]);

function declareOption(name: string, option: Option): APIApplicationCommandBasicOption {
  const shared = { name, description: option.description };
  switch (option.type) {
    case 'integer':
      return {
        ...shared,
        type: ApplicationCommandOptionType.Integer,
        min_value: option.least,
        max_value: option.most,
      };
    case 'choice':
      return {
        ...shared,
        type: ApplicationCommandOptionType.String,
        choices: option.choices.map((value) => ({ name: value, value })),
      };
    case 'flag':
      return { ...shared, type: ApplicationCommandOptionType.Boolean };
    case 'file':
      return { ...shared, type: ApplicationCommandOptionType.Attachment };
    case 'person':
      return { ...shared, type: ApplicationCommandOptionType.User };
    case 'word':
      return {
        ...shared,
        type: ApplicationCommandOptionType.String,
        max_length: LONGEST_STRING_OPTION,
        ...(option.suggest && { autocomplete: true }),
      };
    default:
      return { ...shared, type: ApplicationCommandOptionType.String, max_length: LONGEST_STRING_OPTION };
  }
}

const { GuildInstall, UserInstall } = ApplicationIntegrationType;
const { Guild, BotDM, PrivateChannel } = InteractionContextType;

function declareCommands(
  commands: readonly Command[],
  forUsersToo: boolean,
): RESTPutAPIApplicationCommandsJSONBody {
  const reach = forUsersToo
    ? { integration_types: [GuildInstall, UserInstall], contexts: [Guild, BotDM, PrivateChannel] }
    : { integration_types: [GuildInstall], contexts: [Guild, BotDM] };
  return [
    {
      ...reach,
      type: ApplicationCommandType.ChatInput,
      name: COMMAND_NAME,
      description: COMMAND_DESCRIPTION,
      options: commands.map(({ name, description, options }) => ({
        type: ApplicationCommandOptionType.Subcommand,
        name,
        description,
        options: Object.entries(options).map(([optionName, option]) => declareOption(optionName, option)),
      })),
    },
    { ...reach, type: ApplicationCommandType.Message, name: MESSAGE_COMMAND },
  ];
}

/** A failure leaves the last registration in force, so the bot goes on and tries again. */
export async function register(
  rest: REST,
  applicationId: string,
  log: Log,
  signal: AbortSignal,
): Promise<void> {
  const put = (forUsersToo: boolean): Promise<unknown> =>
    rest.put(Routes.applicationCommands(applicationId), { body: declareCommands(COMMANDS, forUsersToo) });
  try {
    // An application that has not turned user installs on is refused such commands.
    await put(true).catch((error: unknown) =>
      error instanceof DiscordAPIError && error.status === 400 ? put(false) : Promise.reject(error),
    );
  } catch (err) {
    log.warn({ err }, 'Could not register the commands; trying again in a minute');
    sleep(MINUTE, undefined, { signal }).then(
      () => register(rest, applicationId, log, signal),
      () => {},
    );
  }
}

export function inviteLink(applicationId: string): string {
  return `https://discord.com/oauth2/authorize?client_id=${applicationId}&scope=bot+applications.commands&permissions=${PERMISSIONS.bitfield}`;
}
