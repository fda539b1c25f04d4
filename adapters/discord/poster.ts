import { type APIMessage, type REST, RESTJSONErrorCodes, Routes } from 'discord.js';
import { type Destination, DestinationLost } from '../../src/base/destination.js';
import type { ChannelPoster } from '../../src/chat/channel-poster.js';
import type { Reply } from '../../src/chat/reply.js';
import { withoutUploads } from '../shared/fallback.js';
import { hasCode, OLD_MESSAGE_LIMIT } from './api.js';
import { postingFix, type Written, writeMessage } from './refusals.js';
import { FORMAT, renderMessage } from './render.js';

const { UnknownChannel, UnknownMessage, InvalidActionOnArchivedThread } = RESTJSONErrorCodes;

/** A thread can be archived during a long round, and an old message allows few edits. A new message still works. */
const isFrozen = (error: unknown): boolean =>
  hasCode(error, InvalidActionOnArchivedThread, OLD_MESSAGE_LIMIT);

const WITH_PICTURE = ':picture';

/** A handle is the message's id. `:picture` follows if it has one, or a space and the reason if uploads failed. */
function handleOf({ result, hasPicture, uploadFix }: Written<string>): string {
  return uploadFix ? `${result} ${uploadFix}` : `${result}${hasPicture ? WITH_PICTURE : ''}`;
}

export const messageIdOf = (handle: string): string => handle.replace(/\D.*/, '');

async function unlessLost(writing: Promise<string>): Promise<string> {
  return writing.catch((error: unknown) => {
    const fix = postingFix(error);
    if (!fix && !hasCode(error, UnknownChannel, UnknownMessage)) throw error;
    throw new DestinationLost({ problem: 'I cannot post in this channel.', fix });
  });
}

/** Reaches channels by their id and the bot's token, so from any shard and at any time. */
export class DiscordPoster implements ChannelPoster {
  constructor(readonly rest: REST) {}

  post({ channel }: Destination, reply: Reply, key: string): Promise<string> {
    return unlessLost(this.create(channel, reply, key).then(handleOf));
  }

  /** An edit that does not list attachments leaves them as they are. */
  reword({ channel }: Destination, handle: string, reply: Reply): Promise<string> {
    const id = messageIdOf(handle);
    const hasPicture = handle === id + WITH_PICTURE;
    const fix = hasPicture ? '' : handle.slice(id.length + 1);
    const shown = fix ? withoutUploads(reply, FORMAT, fix) : reply;
    const body = { ...renderMessage(shown, { hasPicture }).body, attachments: undefined };
    return unlessLost(
      this.rest.patch(Routes.channelMessage(channel, id), { body }).then(
        () => handle,
        (error: unknown) => (isFrozen(error) ? handle : Promise.reject(error)),
      ),
    );
  }

  replace({ channel }: Destination, handle: string, reply: Reply): Promise<string> {
    const id = messageIdOf(handle);
    return unlessLost(
      this.edit(channel, id, reply)
        .catch((error: unknown) =>
          isFrozen(error) ? this.create(channel, reply, id, id) : Promise.reject(error),
        )
        .then(handleOf),
    );
  }

  /** Creating again under the same key, as the SDK does after a 5xx, gives the first message back. */
  create(channel: string, reply: Reply, key: string, replyTo?: string): Promise<Written<string>> {
    const message_reference = replyTo ? { message_id: replyTo, fail_if_not_exists: false } : undefined;
    return writeMessage(
      async ({ body, files }) => {
        const request = { body: { ...body, message_reference, nonce: key, enforce_nonce: true }, files };
        return ((await this.rest.post(Routes.channelMessages(channel), request)) as APIMessage).id;
      },
      reply,
      { mayPing: true },
    );
  }

  edit(channel: string, id: string, reply: Reply): Promise<Written<string>> {
    const route = Routes.channelMessage(channel, id);
    return writeMessage((message) => this.rest.patch(route, message).then(() => id), reply);
  }
}
