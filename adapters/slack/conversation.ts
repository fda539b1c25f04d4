import { type Form, type Picture, type Reply, say, withNote } from '../../src/chat/reply.js';
import type { Audience, Conversation, SentReply } from '../../src/chat/request.js';
import type { Log } from '../../src/log.js';
import { errorName, postingFix, type SlackApi, scopeFix } from './api.js';
import { SlackChannel, showPicture } from './channel.js';
import {
  filesOf,
  imageBlock,
  renderForm,
  renderMessage,
  type SlackImage,
  type SlackMessage,
} from './render.js';
import { ResponseUrl } from './response-url.js';

/** Where a reply goes. It rides in a form's metadata, since a submission names no channel. */
export interface ReturnAddress {
  readonly user: string;
  readonly channel: string;
  /** The thread that the request was made in. */
  readonly thread?: string;
  /** The message that asked, under which a public answer starts a thread. */
  readonly parent?: string;
  readonly responseUrl?: string;
  /** The pressed button is on a message that the asker alone can see. */
  readonly isEphemeral?: boolean;
}

interface Delivery {
  /** Where files may follow; missing if they must go by direct message. */
  readonly channel?: SlackChannel;
  show(image: SlackImage): Promise<unknown>;
}

export const isDirectChannel = (channel: string): boolean => channel.startsWith('D');

export class SlackConversation implements Conversation {
  readonly openForm?: (form: Form) => Promise<void>;
  private readonly responseUrl?: ResponseUrl;
  private readonly channel: SlackChannel;
  private audience: Audience = 'aside';
  private hasShownProgress = false;

  constructor(
    private readonly api: SlackApi,
    private readonly address: ReturnAddress,
    private readonly log: Log,
    triggerId?: string,
  ) {
    this.responseUrl = address.responseUrl ? new ResponseUrl(address.responseUrl) : undefined;
    this.channel = new SlackChannel(api, address.channel, address.thread ?? address.parent);
    if (triggerId) this.openForm = (form) => this.openModal(form, triggerId);
  }

  /** Slack's acknowledgement says nothing of the audience, so the listener has sent it already. */
  async acknowledge(audience: Audience): Promise<void> {
    this.audience = audience;
  }

  /** Once only: a private notice cannot be edited, and the response address has few uses. */
  async showProgress(text: string): Promise<void> {
    if (this.hasShownProgress) return;
    this.hasShownProgress = true;
    await this.whisper(renderMessage(say(text)));
  }

  async send(reply: Reply): Promise<SentReply> {
    const delivery = await this.deliver(reply);
    await this.sendFiles(reply, delivery);
    return { illustrate: (picture, unwanted) => this.illustrate(picture, delivery, unwanted) };
  }

  private async openModal(form: Form, trigger_id: string): Promise<void> {
    const open = (shown: Form): Promise<unknown> =>
      this.api.forms.views.open({ trigger_id, view: renderForm(shown, JSON.stringify(this.address)) });
    // A file input needs files:read; pasting does not.
    await open(form).catch((error: unknown) =>
      errorName(error) === 'missing_scope' ? open({ ...form, takesFiles: false }) : Promise.reject(error),
    );
  }

  private async deliver(reply: Reply): Promise<Delivery> {
    const isBotsOwnDirect = isDirectChannel(this.address.channel) && !this.responseUrl;
    const isPrivate = reply.isAside || this.audience === 'private' || this.audience === 'aside';
    try {
      if (isPrivate && !isBotsOwnDirect) return await this.sendPrivately(reply);
      if (this.audience === 'in place') return await this.replaceOriginal(reply);
      return await this.sendPublicly(reply);
    } catch (err) {
      this.log.warn({ err }, 'Could not reply where asked, so trying a direct message');
      return this.postIn(
        await SlackChannel.directTo(this.api, this.address.user),
        withNote(reply, `I could not answer where you asked. ${postingFix(err) ?? ''}`.trim()),
      );
    }
  }

  private async sendPublicly(reply: Reply): Promise<Delivery> {
    try {
      return await this.postIn(this.channel, reply);
    } catch (error) {
      const noted = withNote(
        reply,
        `I cannot post here myself, so any files go to your direct messages. ${postingFix(error) ?? ''}`.trim(),
      );
      const publicly = {
        response_type: 'in_channel',
        replace_original: false,
        thread_ts: this.channel.thread,
      };
      if (!this.responseUrl?.usesLeft) throw error;
      await this.respond({ ...renderMessage(noted), ...publicly });
      return { show: (image) => this.respond({ text: 'Picture', blocks: [imageBlock(image)], ...publicly }) };
    }
  }

  private async postIn(channel: SlackChannel, reply: Reply): Promise<Delivery> {
    const ts = await channel.post(reply);
    return { channel, show: (image) => channel.illustrate(ts, reply, image) };
  }

  private async sendPrivately(reply: Reply): Promise<Delivery> {
    const hasFiles = filesOf(reply).length > 0;
    await this.whisper(
      renderMessage(hasFiles ? withNote(reply, 'The files are in your direct messages from me.') : reply),
    );
    return { show: (image) => this.whisper({ text: 'Picture', blocks: [imageBlock(image)] }) };
  }

  private async replaceOriginal(reply: Reply): Promise<Delivery> {
    const show = (image?: SlackImage): Promise<void> =>
      this.respond({ ...renderMessage(reply, image), replace_original: true });
    await show();
    return { show, channel: this.address.isEphemeral ? undefined : this.channel };
  }

  private async whisper(message: SlackMessage): Promise<void> {
    // Not under `parent`: Slack hides a private message in a thread that has no replies yet.
    const { channel, user, thread: thread_ts } = this.address;
    if (this.responseUrl?.usesLeft) {
      try {
        return await this.respond({
          ...message,
          response_type: 'ephemeral',
          replace_original: false,
          thread_ts,
        });
      } catch (err) {
        this.log.debug({ err }, 'The response address failed');
      }
    }
    await this.api.chat.chat.postEphemeral({ ...message, channel, user, thread_ts });
  }

  private async respond(message: object): Promise<void> {
    if (!this.responseUrl?.usesLeft) throw new Error('No response address is left');
    await this.responseUrl.post(message);
  }

  private async share(files: Parameters<SlackChannel['share']>[0], { channel }: Delivery): Promise<void> {
    try {
      if (channel) return await channel.share(files);
    } catch (error) {
      if (!postingFix(error)) throw error;
    }
    await (await SlackChannel.directTo(this.api, this.address.user)).share(files);
  }

  private async sendFiles(reply: Reply, delivery: Delivery): Promise<void> {
    const files = filesOf(reply);
    if (files.length === 0) return;
    try {
      await this.share(files, delivery);
    } catch (err) {
      this.log.warn({ err }, 'Could not upload files');
      const fix =
        errorName(err) === 'missing_scope' ? scopeFix('files:write and im:write') : 'Try again in a minute.';
      await this.whisper(
        renderMessage(say(`I could not attach ${files.map(({ name }) => name).join(' and ')}. ${fix}`)),
      );
    }
  }

  private async illustrate(picture: Picture, delivery: Delivery, unwanted: AbortSignal): Promise<void> {
    const image = await showPicture(this.api, picture, delivery.show, unwanted);
    if (!image && !unwanted.aborted) await this.share([picture], delivery);
  }
}
