import type { Board } from '../../commands/chat/board.js';
import type { Picture, Reply } from '../../commands/chat/reply.js';
import type { Log } from '../../src/log.js';
import { type Venue, VenueLost } from '../../src/quiz/round.js';
import { errorName, HOW_TO_INVITE, isOutsider, type SlackApi, scopeFix } from './api.js';
import { SlackChannel, showPicture } from './channel.js';
import { filesOf, type SlackImage } from './render.js';

/** A handle holds the picture too, because every edit must name it again. Stored as JSON. */
interface Handle {
  readonly ts: string;
  readonly image?: SlackImage;
}

const MESSAGE_GONE = ['message_not_found', 'cant_update_message', 'edit_window_closed'];

export class SlackBoard implements Board {
  constructor(
    private readonly api: SlackApi,
    private readonly log: Log,
  ) {}

  post(venue: Venue, reply: Reply): Promise<string> {
    return this.within(venue, async (channel) => {
      const ts = await channel.post(reply);
      await this.shareFiles(channel, reply);
      return { ts };
    });
  }

  reword(venue: Venue, handle: string, reply: Reply): Promise<string> {
    const { ts, image }: Handle = JSON.parse(handle);
    return this.within(venue, (channel) => channel.edit(ts, reply, image).then(() => ({ ts, image })));
  }

  replace(venue: Venue, handle: string, reply: Reply): Promise<string> {
    const { ts }: Handle = JSON.parse(handle);
    return this.within(venue, async (channel) => {
      await channel.edit(ts, reply);
      await this.shareFiles(channel, reply);
      return { ts };
    });
  }

  illustrate(venue: Venue, handle: string, reply: Reply, picture: Picture): Promise<string> {
    const { ts }: Handle = JSON.parse(handle);
    return this.within(venue, async (channel) => ({
      ts,
      image: await showPicture(this.api, picture, (image) => channel.edit(ts, reply, image)),
    }));
  }

  /** The message is up by now, and failing would have it posted twice. */
  private shareFiles(channel: SlackChannel, reply: Reply): Promise<void> {
    return channel
      .share(filesOf(reply))
      .catch((err: unknown) => this.log.warn({ err }, 'Could not upload files'));
  }

  private async within(venue: Venue, act: (channel: SlackChannel) => Promise<Handle>): Promise<string> {
    try {
      return JSON.stringify(await act(new SlackChannel(this.api, venue.channel, venue.thread)));
    } catch (error) {
      const name = errorName(error) ?? '';
      if (name !== 'missing_scope' && !isOutsider(error) && !MESSAGE_GONE.includes(name)) throw error;
      const fix = name === 'missing_scope' ? scopeFix('chat:write') : HOW_TO_INVITE;
      throw new VenueLost({ problem: 'I cannot post in this channel.', fix });
    }
  }
}
