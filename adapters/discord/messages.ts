import {
  type APIMessage,
  ChannelType,
  type Client,
  Events,
  GatewayDispatchEvents,
  type GatewayDispatchPayload,
  type Message,
  Routes,
} from 'discord.js';
import { COMMANDS } from '../../commands/index.js';
import { MINUTE } from '../../src/base/clock.js';
import { TtlMap } from '../../src/base/ttl-map.js';
import { isClearlyForBot } from '../../src/chat/interpret/text-command.js';
import { isPicture, type ParentMessage, type Request } from '../../src/chat/request.js';
import { isFreshEdit } from '../shared/reply-tracker.js';
import { type DiscordApi, discordId } from './api.js';
import {
  attachmentOf,
  canModerate,
  originOf,
  personOf,
  textAndFilesOf,
  withoutMentions,
} from './requests.js';

const MENTION_THE_BOT =
  "That mentions my role, and then Discord hides the text from me. Mention me instead: pick the @markers with the app's badge.";

/** Turns mentions, replies and direct messages into requests. */
export class MessageReader {
  /** By the id of the reply. Without a message cache, the SDK drops the message that a reply refers to. */
  private readonly parents = new TtlMap<APIMessage>(MINUTE, Date.now);

  constructor(
    client: Client,
    private readonly api: DiscordApi,
  ) {
    client.on(Events.Raw, (packet: GatewayDispatchPayload) => {
      const { t, d } = packet;
      if (t !== GatewayDispatchEvents.MessageCreate && t !== GatewayDispatchEvents.MessageUpdate) return;
      // The SDK ignores edits in uncached channels. An edit holds the whole message, so it becomes a MessageCreate.
      if (d.author && isFreshEdit(Date.parse(d.edited_timestamp ?? '')))
        Object.assign(packet, { t: GatewayDispatchEvents.MessageCreate });
      // The field is optional, but without it the SDK drops a message from a channel that it has not cached.
      Object.assign(d, { channel_type: ChannelType[d.guild_id ? 'GuildText' : 'DM'], ...d });
      const isForTheBot = !d.guild_id || d.mentions?.some(({ id }) => id === client.user?.id);
      if (d.referenced_message && isForTheBot && !this.parents.get(d.id))
        this.parents.set(d.id, d.referenced_message);
    });
  }

  /** Returns undefined for a message that is not meant for the bot. */
  requestOf(message: Message): Request | undefined {
    const { author, client, content, guildId, mentions, editedTimestamp } = message;
    if (author.bot || message.system) return undefined;
    const { text, attachments } = textAndFilesOf(message);
    const files = attachments.map((attachment) => attachmentOf(attachment, this.api.downloader));
    const botId = client.user.id;
    const isAddressed = !guildId || new RegExp(`<@!?${botId}>`).test(content);
    const botRole = mentions.roles.find((role) => role.tags?.botId === botId);
    // A reply to the bot counts only if it has a puzzle, an exact command, or a file that is not a picture.
    const isAskedInReply =
      mentions.users.has(botId) &&
      (files.some((file) => !isPicture(file)) || isClearlyForBot(text, COMMANDS));
    if (!isAddressed && !botRole && !isAskedInReply) return undefined;
    const roleIds = content.match(/(?<=<@&)\d+(?=>)/g) ?? [];
    // The first mention of the bot does not count as a mentioned person.
    const withoutFirstBotMention = content.replace(botId, '');
    const isContentWithheld = botRole && !isAddressed && content === '' && files.length === 0;
    const parent = this.parents.get(message.id);
    const hasParent = message.reference?.messageId ? parent?.author.id !== botId : message.channel.isThread();
    return {
      id: discordId(message.id),
      revision: editedTimestamp ? String(editedTimestamp) : undefined,
      mayBeRedelivered: true,
      origin: originOf(message, author, !guildId),
      intent: isContentWithheld ? { kind: 'notice', text: MENTION_THE_BOT } : { kind: 'text', text },
      isReplyToBot: !isAddressed && !botRole,
      isThreadChannel: !message.reference?.messageId && message.channel.isThread(),
      files,
      mentioned: mentions.users
        .filter(({ id }) => withoutFirstBotMention.includes(id))
        .map((user) => personOf(user, mentions.members?.get(user.id))),
      mentionsGroup: /@(everyone|here)\b/.test(content) || roleIds.some((id) => id !== botRole?.id),
      isModerator: async () =>
        !message.inGuild() ||
        (!!message.guild?.roles.everyone && canModerate(message.member?.permissionsIn(message.channel))),
      ...(hasParent && { readParent: () => this.readParent(message, parent) }),
    };
  }

  /** Without a privileged intent, only a message that mentions the bot, or a direct one, comes with its content. */
  private async readParent(message: Message, known?: APIMessage): Promise<ParentMessage | undefined> {
    const { channel, reference } = message;
    const route = reference?.messageId
      ? Routes.channelMessage(reference.channelId, reference.messageId)
      : Routes.channelMessage((channel.isThread() && channel.parentId) || channel.id, channel.id);
    const parent =
      known ?? ((await this.api.bot.get(route).catch(() => undefined)) as APIMessage | undefined);
    const { content = '', attachments = [] } = parent?.message_snapshots?.[0]?.message ?? parent ?? {};
    const files = attachments.map(({ filename, url, size, content_type }) =>
      attachmentOf({ name: filename, url, size, contentType: content_type ?? null }, this.api.downloader),
    );
    return content || files.length > 0 ? { text: withoutMentions(content), files } : undefined;
  }
}
