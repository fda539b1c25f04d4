import type { ChannelPoster } from '../../src/chat/channel-poster.js';
import type { Picture, Reply, ReplyFile } from '../../src/chat/reply.js';
import type { Log } from '../../src/log.js';
import { type Destination, DestinationLost } from '../../src/quiz/rules/round.js';
import { errorName, postingFix, type SlackApi } from './api.js';
import { SlackChannel, showPicture } from './channel.js';
import { filesOf, type SlackImage } from './render.js';

/** A handle holds the picture too, because every edit must name it again. Stored as JSON. */
interface Handle {
  readonly ts: string;
  readonly image?: SlackImage;
}

/** The message is still there, but a workspace's policy has frozen it. */
const isFrozen = (error: unknown): boolean =>
  ['cant_update_message', 'edit_window_closed'].includes(errorName(error) ?? '');

export class SlackPoster implements ChannelPoster {
  constructor(
    private readonly api: SlackApi,
    private readonly log: Log,
  ) {}

  post(destination: Destination, reply: Reply): Promise<string> {
    return this.within(destination, async (channel) => {
      const ts = await channel.post(reply);
      await this.share(channel, filesOf(reply));
      return { ts };
    });
  }

  reword(destination: Destination, handle: string, reply: Reply): Promise<string> {
    const { ts, image }: Handle = JSON.parse(handle);
    return this.within(destination, async (channel) => {
      await channel
        .edit(ts, reply, image)
        .catch((error: unknown) => isFrozen(error) || Promise.reject(error));
      return { ts, image };
    });
  }

  replace(destination: Destination, handle: string, reply: Reply): Promise<string> {
    const { ts }: Handle = JSON.parse(handle);
    return this.within(destination, async (channel) => {
      const shown = await channel.edit(ts, reply).then(
        () => ts,
        (error: unknown) => (isFrozen(error) ? channel.post(reply) : Promise.reject(error)),
      );
      await this.share(channel, filesOf(reply));
      return { ts: shown };
    });
  }

  illustrate(
    destination: Destination,
    handle: string,
    reply: Reply,
    picture: Picture,
    unwanted: AbortSignal,
  ): Promise<string> {
    const { ts }: Handle = JSON.parse(handle);
    return this.within(destination, async (channel) => {
      const image = await showPicture(
        this.api,
        picture,
        (ready) => channel.illustrate(ts, reply, ready),
        unwanted,
      );
      // As a message of its own it can overwrite nothing, so the round need not wait for it.
      if (!image) void this.share(channel, [picture]);
      return { ts, image };
    });
  }

  /** The message is up by now, and failing would have it posted twice. */
  private share(channel: SlackChannel, files: readonly (ReplyFile | Picture)[]): Promise<void> {
    return channel.share(files).catch((err: unknown) => this.log.warn({ err }, 'Could not upload files'));
  }

  private async within(
    destination: Destination,
    act: (channel: SlackChannel) => Promise<Handle>,
  ): Promise<string> {
    try {
      return JSON.stringify(await act(new SlackChannel(this.api, destination.channel, destination.thread)));
    } catch (error) {
      const fix = postingFix(error);
      if (!fix && errorName(error) !== 'message_not_found') throw error;
      throw new DestinationLost({ problem: 'I cannot post in this channel.', fix });
    }
  }
}
