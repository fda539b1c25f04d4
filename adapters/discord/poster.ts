import { type REST, RESTJSONErrorCodes } from 'discord.js';
import type { ChannelPoster } from '../../src/chat/channel-poster.js';
import type { Picture, Reply } from '../../src/chat/reply.js';
import { type Destination, DestinationLost } from '../../src/quiz/rules/round.js';
import { hasCode } from './api.js';
import { DiscordChannel, isForbidden, NEEDED_PERMISSIONS } from './channel.js';

const { UnknownChannel, UnknownMessage, ThreadLocked, InvalidActionOnArchivedThread } = RESTJSONErrorCodes;

/** A thread can fall asleep during a long round. It then refuses edits, but a new message wakes it. */
const isAsleep = (error: unknown): boolean => hasCode(error, InvalidActionOnArchivedThread);

/** A handle is the message's id. */
export class DiscordPoster implements ChannelPoster {
  constructor(private readonly rest: REST) {}

  post(destination: Destination, reply: Reply, key: string): Promise<string> {
    return this.within(destination, (channel) => channel.post(reply, { key }));
  }

  reword(destination: Destination, id: string, reply: Reply): Promise<string> {
    return this.within(destination, async (channel) => {
      await channel.reword(id, reply).catch((error: unknown) => isAsleep(error) || Promise.reject(error));
      return id;
    });
  }

  replace(destination: Destination, id: string, reply: Reply): Promise<string> {
    return this.within(destination, async (channel) => {
      try {
        await channel.edit(id, reply);
        return id;
      } catch (error) {
        if (!isAsleep(error)) throw error;
        return channel.post(reply, { key: id, replyTo: id });
      }
    });
  }

  illustrate(destination: Destination, id: string, reply: Reply, picture: Picture): Promise<string> {
    return this.within(destination, (channel) => channel.edit(id, reply, picture).then(() => id));
  }

  private async within(
    destination: Destination,
    act: (channel: DiscordChannel) => Promise<string>,
  ): Promise<string> {
    try {
      return await act(new DiscordChannel(this.rest, destination.channel));
    } catch (error) {
      if (!isForbidden(error) && !hasCode(error, UnknownChannel, UnknownMessage, ThreadLocked)) throw error;
      throw new DestinationLost({
        problem: 'I cannot post in this channel.',
        fix: `Here I need ${NEEDED_PERMISSIONS}.`,
      });
    }
  }
}
