import {
  ComponentType,
  type Attachment as DiscordAttachment,
  InteractionContextType,
  type Message,
  type PermissionsBitField,
  type RepliableInteraction,
  type User,
} from 'discord.js';
import type { Attachment, Intent, Origin, Person, Request } from '../../src/chat/request.js';
import type { Downloader } from '../shared/download.js';
import { discordId } from './api.js';
import { inviteLink } from './registration.js';

interface InteractionContent {
  readonly intent: Intent;
  readonly attachments?: readonly DiscordAttachment[];
  readonly mentioned?: readonly Person[];
}

/** The SDK gives its own class for a member of a cached server, and otherwise Discord's raw data. */
type ServerMember = { nickname: string | null } | { nick?: string | null } | null | undefined;

export function personOf({ id, displayName, bot }: User, member: ServerMember): Person {
  const nickname = member && 'nickname' in member ? member.nickname : member?.nick;
  return { user: discordId(id), name: nickname ?? displayName, isBot: bot };
}

export const withoutMentions = (text: string): string => text.replace(/<@[!&]?\d+>/g, ' ');

/** A forwarded message keeps its content in a snapshot. */
export function textAndFilesOf(message: Message): { text: string; attachments: DiscordAttachment[] } {
  const { content, attachments } = message.messageSnapshots.first() ?? message;
  return { text: withoutMentions(content), attachments: [...attachments.values()] };
}

function contentOf(interaction: RepliableInteraction): InteractionContent {
  if (interaction.isMessageComponent()) {
    const action = interaction.isStringSelectMenu() ? interaction.values[0] : interaction.customId;
    return { intent: { kind: 'action', action: action ?? '' } };
  }
  if (interaction.isMessageContextMenuCommand()) {
    const { text, attachments } = textAndFilesOf(interaction.targetMessage);
    return { intent: { kind: 'command', name: 'solve', options: { input: text } }, attachments };
  }
  if (interaction.isModalSubmit()) {
    const fields: Record<string, string> = {};
    const attachments: DiscordAttachment[] = [];
    for (const [name, field] of interaction.fields.fields) {
      if (field.type === ComponentType.TextInput) fields[name] = field.value ?? '';
      if (field.type === ComponentType.FileUpload) attachments.push(...(field.attachments?.values() ?? []));
    }
    return { intent: { kind: 'action', action: interaction.customId, fields }, attachments };
  }
  const [subcommand] = interaction.isChatInputCommand() ? interaction.options.data : [];
  const given = subcommand?.options ?? [];
  const textOptions = given.filter(({ attachment, user }) => !attachment && !user);
  const options = Object.fromEntries(textOptions.map(({ name, value }) => [name, String(value)]));
  return {
    intent: { kind: 'command', name: subcommand?.name ?? 'help', options },
    attachments: given.flatMap(({ attachment }) => attachment ?? []),
    mentioned: given.flatMap(({ user, member }) => (user ? personOf(user, member) : [])),
  };
}

export function canModerate(permissions: Readonly<PermissionsBitField> | null | undefined): boolean {
  return permissions?.any(['ManageMessages', 'ManageGuild']) ?? false;
}

/** A user's own installation also sends requests from their chats with other people. */
export const isAloneWithBot = ({ guildId, context }: RepliableInteraction): boolean =>
  guildId === null && context !== InteractionContextType.PrivateChannel;

export function originOf(source: Message | RepliableInteraction, user: User, isDirect: boolean): Origin {
  const { client, guildId, channelId, member } = source;
  return {
    bot: discordId(client.user.id),
    team: discordId(guildId ?? (isDirect ? `dm-${user.id}` : `chat-${channelId}`)),
    channel: channelId ?? '',
    user: discordId(user.id),
    userName: personOf(user, member).name,
    isDirect,
  };
}

export function attachmentOf(
  { name, url, size, contentType }: Pick<DiscordAttachment, 'name' | 'url' | 'size' | 'contentType'>,
  downloader: Downloader,
): Attachment {
  const read: Attachment['read'] = () =>
    downloader.read({ name, url, size }, 'Upload it again, as links expire.');
  return { name, size, mediaType: contentType ?? undefined, read };
}

export function interactionRequest(interaction: RepliableInteraction, downloader: Downloader): Request {
  const { intent, attachments = [], mentioned } = contentOf(interaction);
  const isDirect = isAloneWithBot(interaction);
  // A server may also have installed only the commands, without the `bot` scope. The gateway never lists it.
  const isBotAbsent = !isDirect && (!interaction.authorizingIntegrationOwners.guildId || !interaction.guild);
  return {
    id: discordId(interaction.id),
    origin: originOf(interaction, interaction.user, isDirect),
    intent,
    files: attachments.map((attachment) => attachmentOf(attachment, downloader)),
    mentioned,
    inviteLink: isBotAbsent ? inviteLink(interaction.applicationId) : undefined,
    isModerator: async () => isDirect || canModerate(interaction.memberPermissions),
  };
}
