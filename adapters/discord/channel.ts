import { type APIChannel, type APIMessage, type REST, RESTJSONErrorCodes, Routes } from 'discord.js';
import type { Picture, Reply } from '../../src/chat/reply.js';
import { newId } from '../../src/store/ids.js';
import { hasCode } from './api.js';
import { renderMessage } from './render.js';

export const NEEDED_PERMISSIONS =
  'View Channel, Send Messages, Embed Links, Attach Files and Read Message History';

export function isForbidden(error: unknown): boolean {
  return hasCode(
    error,
    RESTJSONErrorCodes.MissingAccess,
    RESTJSONErrorCodes.MissingPermissions,
    RESTJSONErrorCodes.CannotSendMessagesToThisUser,
    RESTJSONErrorCodes.CannotSendMessagesToThisUserDueToHavingNoMutualGuilds,
    RESTJSONErrorCodes.CannotReplyWithoutPermissionToReadMessageHistory,
  );
}

/** A channel reached by its id and the bot's token, so from any shard and at any time. */
export class DiscordChannel {
  constructor(
    private readonly rest: REST,
    readonly id: string,
  ) {}

  static async directTo(rest: REST, userId: string): Promise<DiscordChannel> {
    const { id } = (await rest.post(Routes.userChannels(), { body: { recipient_id: userId } })) as APIChannel;
    return new DiscordChannel(rest, id);
  }

  /** Posting again under the same key, as the SDK does after a 5xx, gives the first message back. */
  async post(
    reply: Reply,
    { key = newId(), replyTo }: { key?: string; replyTo?: string } = {},
  ): Promise<string> {
    const { body, files } = renderMessage(reply);
    const message_reference = replyTo ? { message_id: replyTo, fail_if_not_exists: false } : undefined;
    const request = { body: { ...body, message_reference, nonce: key, enforce_nonce: true }, files };
    return ((await this.rest.post(Routes.channelMessages(this.id), request)) as APIMessage).id;
  }

  async edit(messageId: string, reply: Reply, picture?: Picture): Promise<void> {
    await this.rest.patch(Routes.channelMessage(this.id, messageId), renderMessage(reply, picture));
  }

  /** An edit that does not list attachments leaves them as they are. */
  async reword(messageId: string, reply: Reply): Promise<void> {
    const body = { ...renderMessage(reply).body, attachments: undefined };
    await this.rest.patch(Routes.channelMessage(this.id, messageId), { body });
  }

  async remove(messageId: string): Promise<void> {
    await this.rest.delete(Routes.channelMessage(this.id, messageId));
  }

  async showTyping(): Promise<void> {
    await this.rest.post(Routes.channelTyping(this.id));
  }
}
