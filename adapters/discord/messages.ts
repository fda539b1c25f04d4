import {
  type APIMessage,
  ChannelType,
  type Client,
  Events,
  GatewayDispatchEvents,
  type GatewayDispatchPayload,
  type Message,
  type REST,
  Routes,
} from 'discord.js';
import { COMMANDS } from '../../commands/index.js';
import { MINUTE } from '../../src/base/clock.js';
import { TtlMap } from '../../src/base/ttl-map.js';
import { isPlainRequest } from '../../src/chat/interpret/typed-command.js';
import { type Attachment, isPicture, type ParentMessage, type Request } from '../../src/chat/request.js';
import type { Downloader } from '../shared/download.js';
import { isFreshEdit } from '../shared/edits.js';
import { fileOf, moderates, originOf, personOf, withoutMentions, wordsAndFiles } from './requests.js';

const MENTION_THE_BOT =
  "That mentions my role, and then Discord hides the text from me. Mention me instead: pick the @markers with the app's badge.";

/** Turns mentions, replies and direct messages into requests. */
export class DiscordMessages {
  /** By the id of the reply. With no message cache, the SDK lets go of what a reply brings along. */
  private readonly parents = new TtlMap<APIMessage>(MINUTE, Date.now);

  constructor(
    client: Client,
    private readonly rest: REST,
    private readonly downloader: Downloader,
  ) {
    client.on(Events.Raw, (packet: GatewayDispatchPayload) => {
      const { t, d } = packet;
      if (t !== GatewayDispatchEvents.MessageCreate && t !== GatewayDispatchEvents.MessageUpdate) return;
      // An edit holds the whole message, and is read as a new one: the SDK would drop it for a channel not cached.
      if (d.author && isFreshEdit(Date.parse(d.edited_timestamp ?? '')))
        Object.assign(packet, { t: GatewayDispatchEvents.MessageCreate });
      // The field is optional, but without it the SDK drops a message from a channel that it has not cached.
      Object.assign(d, { channel_type: ChannelType[d.guild_id ? 'GuildText' : 'DM'], ...d });
      const isForTheBot = !d.guild_id || d.mentions?.some(({ id }) => id === client.user?.id);
      if (d.referenced_message && isForTheBot && !this.parents.get(d.id))
        this.parents.set(d.id, d.referenced_message);
    });
  }

  /** Undefined for a message that is not meant for the bot. */
  requestOf(message: Message): Request | undefined {
    const { author, client, content, guildId, mentions, editedTimestamp } = message;
    if (author.bot || message.system) return undefined;
    const { text, attachments } = wordsAndFiles(message);
    const files = attachments.map((attachment) => fileOf(attachment, this.downloader));
    const botId = client.user.id;
    const isNamed = !guildId || new RegExp(`<@!?${botId}>`).test(content);
    const isRoleNamed = mentions.roles.some((role) => role.tags?.botId === botId);
    // Replying to the bot mentions it too, but "nice" with a picture is no request.
    const isAskedInReply =
      mentions.users.has(botId) && (files.some((file) => !isPicture(file)) || isPlainRequest(text, COMMANDS));
    if (!isNamed && !isRoleNamed && !isAskedInReply) return undefined;
    const isHidden = isRoleNamed && !isNamed && content === '' && files.length === 0;
    const parent = this.parents.get(message.id);
    const hasParent = message.reference?.messageId ? parent?.author.id !== botId : message.channel.isThread();
    return {
      id: `discord:${message.id}`,
      revision: editedTimestamp ? String(editedTimestamp) : undefined,
      mayRepeat: true,
      origin: originOf(author, message.member?.nickname, { guildId, channelId: message.channelId }),
      intent: isHidden ? { kind: 'notice', text: MENTION_THE_BOT } : { kind: 'text', text },
      isReplyToBot: !isNamed && !isRoleNamed,
      isThreadChannel: !message.reference?.messageId && message.channel.isThread(),
      files,
      mentioned: mentions.users
        .filter(({ id }) => id !== botId && content.includes(id))
        .map((user) => ({ ...personOf(user, mentions.members?.get(user.id)?.nickname), isBot: user.bot })),
      mentionsGroup:
        /@(everyone|here)\b/.test(content) ||
        [...content.matchAll(/<@&(\d+)>/g)].some(
          ([, id = '']) => mentions.roles.get(id)?.tags?.botId !== botId,
        ),
      isModerator: async () =>
        !message.inGuild() ||
        (!!message.guild?.roles.everyone && moderates(message.member?.permissionsIn(message.channel))),
      ...(hasParent && { readParent: () => this.readParent(message, parent) }),
    };
  }

  /** Without a privileged intent, only a message that mentions the bot, or a direct one, comes with its content. */
  private async readParent(
    { channel, reference }: Message,
    brought?: APIMessage,
  ): Promise<ParentMessage | undefined> {
    const route = reference?.messageId
      ? Routes.channelMessage(reference.channelId, reference.messageId)
      : Routes.channelMessage((channel.isThread() && channel.parentId) || channel.id, channel.id);
    const parent = brought ?? ((await this.rest.get(route).catch(() => undefined)) as APIMessage | undefined);
    const { content = '', attachments = [] } = parent?.message_snapshots?.[0]?.message ?? parent ?? {};
    const files = attachments.map(
      ({ filename, url, size, content_type }): Attachment =>
        fileOf({ name: filename, url, size, contentType: content_type ?? null }, this.downloader),
    );
    return content || files.length > 0 ? { text: withoutMentions(content), files } : undefined;
  }
}
