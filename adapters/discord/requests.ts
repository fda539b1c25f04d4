import {
  ApplicationCommandOptionType,
  type ButtonInteraction,
  type ChatInputCommandInteraction,
  ComponentType,
  type Attachment as DiscordAttachment,
  type Message,
  type MessageContextMenuCommandInteraction,
  type ModalSubmitInteraction,
  PermissionFlagsBits,
  type PermissionsBitField,
  type User,
} from 'discord.js';
import type { Attachment, Intent, Origin, Request } from '../../src/chat/request.js';
import type { Downloader } from '../download.js';
import { accountOf } from './identity.js';

export type Answerable =
  | ChatInputCommandInteraction
  | MessageContextMenuCommandInteraction
  | ButtonInteraction
  | ModalSubmitInteraction;

interface Content {
  readonly intent: Intent;
  readonly attachments: readonly DiscordAttachment[];
}

const withoutMentions = (text: string): string => text.replace(/<@[!&]?\d+>/g, ' ');

/** A forwarded message keeps what it says in a snapshot. */
function wordsAndFiles(message: Message): { text: string; attachments: DiscordAttachment[] } {
  const { content, attachments } = message.messageSnapshots.first() ?? message;
  return { text: withoutMentions(content), attachments: [...attachments.values()] };
}

function contentOf(interaction: Answerable): Content {
  if (interaction.isChatInputCommand()) {
    const given = interaction.options.data[0]?.options ?? [];
    const typed = given.filter(({ type }) => type !== ApplicationCommandOptionType.Attachment);
    const options = Object.fromEntries(typed.map(({ name, value }) => [name, String(value)]));
    return {
      intent: { kind: 'command', name: interaction.options.getSubcommand(false) ?? 'help', options },
      attachments: given.flatMap(({ attachment }) => attachment ?? []),
    };
  }
  if (interaction.isMessageContextMenuCommand()) {
    const { text, attachments } = wordsAndFiles(interaction.targetMessage);
    return {
      intent: { kind: 'command', name: 'solve', options: { input: text } },
      attachments,
    };
  }
  if (interaction.isButton())
    return { intent: { kind: 'action', action: interaction.customId }, attachments: [] };
  const fields: Record<string, string> = {};
  const attachments: DiscordAttachment[] = [];
  for (const [name, field] of interaction.fields.fields) {
    if (field.type === ComponentType.TextInput) fields[name] = field.value ?? '';
    if (field.type === ComponentType.FileUpload) attachments.push(...(field.attachments?.values() ?? []));
  }
  return { intent: { kind: 'action', action: interaction.customId, fields }, attachments };
}

function moderates(permissions: Readonly<PermissionsBitField> | null | undefined): boolean {
  return permissions?.any([PermissionFlagsBits.ManageMessages, PermissionFlagsBits.ManageGuild]) ?? false;
}

/** Turns Discord's events into requests. */
export class DiscordRequests {
  constructor(private readonly downloader: Downloader) {}

  fromInteraction(interaction: Answerable): Request {
    const { intent, attachments } = contentOf(interaction);
    return {
      id: `discord:${interaction.id}`,
      origin: this.originOf(interaction.user, interaction.guildId, interaction.channelId ?? ''),
      intent,
      files: attachments.map((attachment) => this.fileOf(attachment)),
      isModerator: async () => !interaction.inGuild() || moderates(interaction.memberPermissions),
    };
  }

  /** Undefined for a message that is not meant for the bot. */
  fromMessage(message: Message): Request | undefined {
    const { author, client, content, guildId, mentions } = message;
    const { text, attachments } = wordsAndFiles(message);
    const botId = client.user.id;
    // Replying to the bot mentions it too, but "thanks" is no request.
    const isCalled =
      new RegExp(`<@!?${botId}>`).test(content) ||
      mentions.roles.some((role) => role.tags?.botId === botId) ||
      (mentions.users.has(botId) && attachments.length > 0);
    if (author.bot || message.system || (guildId && !isCalled)) return undefined;
    return {
      id: `discord:${message.id}`,
      mayRepeat: true,
      origin: this.originOf(author, guildId, message.channelId),
      intent: { kind: 'text', text },
      files: attachments.map((attachment) => this.fileOf(attachment)),
      isModerator: async () =>
        !message.inGuild() || moderates(message.member?.permissionsIn(message.channel)),
    };
  }

  private originOf(user: User, guildId: string | null, channel: string): Origin {
    return {
      bot: accountOf(user.client.user.id),
      team: `discord:${guildId ?? `dm-${user.id}`}`,
      channel,
      user: accountOf(user.id),
      userName: user.displayName,
      isDirect: guildId === null,
    };
  }

  private fileOf({ name, url, size }: DiscordAttachment): Attachment {
    return { name, read: () => this.downloader.read({ name, url, size }) };
  }
}
