import { type APIChannel, type Message, RESTJSONErrorCodes, Routes } from 'discord.js';
import { newId } from '../../src/base/ids.js';
import { type Reply, say, withNote } from '../../src/chat/reply.js';
import type { Audience, Conversation } from '../../src/chat/request.js';
import type { RepliesToMessage, SentItem } from '../shared/reply-tracker.js';
import { hasCode, QUICK_REPLY_MS } from './api.js';
import type { DiscordPoster } from './poster.js';
import { postingAdvice } from './send-errors.js';

const NO_DIRECT_MESSAGES =
  'I cannot send you a direct message. Allow them, or use the /markers command with private.';
const NEEDS_HISTORY_PERMISSION = 'To post this as a reply, I need the permission Read Message History.';

/** Answers a mention or a direct message. Discord has no ephemeral reply to either. */
export class MessageConversation implements Conversation {
  private isPrivate = false;
  private progress?: SentItem;
  private typingTimer?: NodeJS.Timeout;

  constructor(
    private readonly message: Message,
    private readonly poster: DiscordPoster,
    private readonly record: RepliesToMessage,
  ) {}

  async acknowledge(audience: Audience): Promise<void> {
    this.isPrivate = audience === 'private' && this.message.inGuild();
    // A failure is ignored. If the channel is closed to the bot, `send` handles that.
    const typing = Routes.channelTyping(this.message.channelId);
    this.typingTimer = setTimeout(() => this.poster.rest.post(typing).catch(() => {}), QUICK_REPLY_MS);
  }

  /** The typing indicator lasts ten seconds, so it must not start once the request is finished. */
  finish(): void {
    clearTimeout(this.typingTimer);
  }

  async showProgress(text: string): Promise<void> {
    const { poster, message, progress } = this;
    if (progress) return void (await poster.edit(progress.channel, progress.id, say(text)));
    const channel = this.isPrivate ? await this.directChannel() : message.channelId;
    this.progress = { channel, id: (await poster.create(channel, say(text), newId())).result };
  }

  async send(reply: Reply): Promise<void> {
    clearTimeout(this.typingTimer);
    if (reply.isTemporary) this.record.keepEarlier();
    if (!reply.isReceipt) await this.deliver(reply);
    const { progress } = this;
    if (progress)
      await this.poster.rest.delete(Routes.channelMessage(progress.channel, progress.id)).catch(() => {});
    this.progress = undefined;
  }

  private async deliver(reply: Reply): Promise<void> {
    try {
      await (this.isPrivate ? this.sendTo(await this.directChannel(), reply) : this.sendPublicly(reply));
    } catch (error) {
      const fix = postingAdvice(error);
      if (!fix) throw error;
      const note = `I could not answer in that channel. ${fix}`;
      if (this.isPrivate)
        await this.sendPublicly({ ...say(NO_DIRECT_MESSAGES), deleteAction: reply.deleteAction });
      else await this.sendTo(await this.directChannel(), withNote(reply, note));
    }
  }

  private async sendPublicly(reply: Reply): Promise<void> {
    const { channelId, id } = this.message;
    await this.sendTo(channelId, reply, id).catch((error: unknown) => {
      if (!hasCode(error, RESTJSONErrorCodes.CannotReplyWithoutPermissionToReadMessageHistory)) throw error;
      return this.sendTo(channelId, withNote(reply, NEEDS_HISTORY_PERMISSION));
    });
  }

  private async directChannel(): Promise<string> {
    const body = { recipient_id: this.message.author.id };
    return ((await this.poster.rest.post(Routes.userChannels(), { body })) as APIChannel).id;
  }

  /** If the request is an edited message, this replaces the earlier reply. */
  private async sendTo(channel: string, reply: Reply, replyTo?: string): Promise<void> {
    const { poster, record } = this;
    const earlier = record.takeEarlierId(channel);
    const edited = earlier && (await poster.edit(channel, earlier, reply).catch(() => undefined));
    const { result: id } = edited || (await poster.create(channel, reply, newId(), replyTo));
    record.sent.push({ channel, id });
  }
}
