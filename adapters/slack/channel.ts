import { setTimeout as sleep } from 'node:timers/promises';
import { webApi } from '@slack/bolt';
import type { Picture, Reply, ReplyFile } from '../../src/chat/reply.js';
import { messageOf } from '../../src/log.js';
import type { SlackApi } from './api.js';
import { renderMessage, type SlackImage } from './render.js';

const WAITS_FOR_AN_UPLOAD = [0, 500, 1500];

/**
 * Uploads a picture to no channel, for a message to show, and has `show` try until Slack has
 * processed it. Undefined if that takes too long, or the picture is no longer wanted.
 */
export async function showPicture(
  api: SlackApi,
  picture: Picture,
  show: (image: SlackImage) => Promise<unknown>,
  unwanted: AbortSignal,
): Promise<SlackImage | undefined> {
  const uploaded = await api.pictures.filesUploadV2({
    file: Buffer.from(picture.png),
    filename: picture.name,
    alt_text: picture.alt,
  });
  const fileId = uploaded.files[0]?.files?.[0]?.id;
  if (!fileId) throw new Error('Slack gave no id for an uploaded picture');
  const image = { fileId, alt: picture.alt };
  for (const wait of WAITS_FOR_AN_UPLOAD) {
    await sleep(wait);
    if (unwanted.aborted) break;
    try {
      await show(image);
      return image;
    } catch (error) {
      if (error instanceof webApi.WebAPIRateLimitedError) throw error;
      if (!messageOf(error).includes('invalid_blocks')) break;
    }
  }
  return undefined;
}

/** A channel, or a thread in one, reached with the bot's token. */
export class SlackChannel {
  constructor(
    private readonly api: SlackApi,
    readonly id: string,
    readonly thread?: string,
  ) {}

  static async directTo(api: SlackApi, user: string): Promise<SlackChannel> {
    const { channel } = await api.chat.conversations.open({ users: user });
    if (!channel?.id) throw new Error('Slack opened no direct message');
    return new SlackChannel(api, channel.id);
  }

  async post(reply: Reply): Promise<string> {
    const { ts } = await this.api.chat.chat.postMessage({
      ...renderMessage(reply),
      channel: this.id,
      thread_ts: this.thread,
      unfurl_links: false,
      unfurl_media: false,
    });
    if (!ts) throw new Error('Slack gave no timestamp for a posted message');
    return ts;
  }

  async edit(ts: string, reply: Reply, image?: SlackImage): Promise<void> {
    await this.api.edits.chat.update({ ...renderMessage(reply, image), channel: this.id, ts });
  }

  async illustrate(ts: string, reply: Reply, image: SlackImage): Promise<void> {
    await this.api.pictures.chat.update({ ...renderMessage(reply, image), channel: this.id, ts });
  }

  async share(files: readonly (ReplyFile | Picture)[]): Promise<void> {
    if (files.length === 0) return;
    // A string would be taken for a path.
    const file_uploads = files.map((file) =>
      'png' in file
        ? { file: Buffer.from(file.png), filename: file.name, alt_text: file.alt }
        : { file: Buffer.from(file.content), filename: file.name },
    );
    const { id: channel_id, thread: thread_ts } = this;
    await this.api.files.filesUploadV2(
      thread_ts ? { file_uploads, channel_id, thread_ts } : { file_uploads, channel_id },
    );
  }
}
