import { setTimeout as sleep } from 'node:timers/promises';
import {
  type APIApplicationCommandBasicOption,
  ApplicationCommandOptionType,
  ApplicationCommandType,
  ApplicationIntegrationType,
  InteractionContextType,
  PermissionFlagsBits,
  PermissionsBitField,
  type REST,
  type RESTPutAPIApplicationCommandsJSONBody,
  Routes,
} from 'discord.js';
import { COMMAND_DESCRIPTION, COMMAND_NAME, COMMANDS, MESSAGE_COMMAND } from '../../commands/index.js';
import type { Command } from '../../src/chat/command.js';
import type { Option } from '../../src/chat/options.js';
import { MINUTE } from '../../src/clock.js';
import type { Log } from '../../src/log.js';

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
    default:
      return { ...shared, type: ApplicationCommandOptionType.String, max_length: LONGEST_STRING_OPTION };
  }
}

function declareCommands(commands: readonly Command[]): RESTPutAPIApplicationCommandsJSONBody {
  // Quiz posts need the bot's own token, which a user install cannot use in a server.
  const reach = {
    integration_types: [ApplicationIntegrationType.GuildInstall],
    contexts: [InteractionContextType.Guild, InteractionContextType.BotDM],
  };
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
  try {
    await rest.put(Routes.applicationCommands(applicationId), { body: declareCommands(COMMANDS) });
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
