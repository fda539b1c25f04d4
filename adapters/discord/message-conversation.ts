import type { Message, REST } from 'discord.js';
import { type Reply, say, withNote } from '../../src/chat/reply.js';
import type { Audience, Conversation, SentReply } from '../../src/chat/request.js';
import { DiscordChannel, isForbidden, NEEDED_PERMISSIONS } from './channel.js';

/** Answers a mention or a direct message. Neither can have a reply that only the asker sees in place. */
export class MessageConversation implements Conversation {
  private readonly channel: DiscordChannel;
  private isPrivate = false;
  private progressId?: string;

  constructor(
    private readonly message: Message,
    private readonly rest: REST,
  ) {
    this.channel = new DiscordChannel(rest, message.channelId);
  }

  async acknowledge(audience: Audience): Promise<void> {
    this.isPrivate = audience === 'private' && this.message.inGuild();
    // A courtesy only: if the channel is closed to the bot, sending finds that out and copes.
    this.channel.showTyping().catch(() => {});
  }

  async showProgress(text: string): Promise<void> {
    if (this.progressId) await this.channel.edit(this.progressId, say(text));
    else this.progressId = await this.channel.post(say(text), { replyTo: this.message.id });
  }

  async send(reply: Reply): Promise<SentReply> {
    const sent = await this.deliver(reply);
    if (this.progressId) await this.channel.remove(this.progressId).catch(() => {});
    this.progressId = undefined;
    return sent;
  }

  private async deliver(reply: Reply): Promise<SentReply> {
    try {
      return await (this.isPrivate ? this.sendDirect(reply) : this.sendTo(this.channel, reply));
    } catch (error) {
      if (!isForbidden(error)) throw error;
    }
    if (!this.isPrivate)
      return this.sendDirect(
        withNote(reply, `I could not answer in that channel. There I need ${NEEDED_PERMISSIONS}.`),
      );
    await this.sendTo(
      this.channel,
      say('I cannot send you a direct message. Allow them, or use the /markers command with private.'),
    );
    return { illustrate: async () => {} };
  }

  private async sendDirect(reply: Reply): Promise<SentReply> {
    return this.sendTo(await DiscordChannel.directTo(this.rest, this.message.author.id), reply);
  }

  private async sendTo(channel: DiscordChannel, reply: Reply): Promise<SentReply> {
    const id = await channel.post(reply, { replyTo: channel === this.channel ? this.message.id : undefined });
    return { illustrate: (picture) => channel.edit(id, reply, picture) };
  }
}
