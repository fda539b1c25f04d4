import { createHash } from 'node:crypto';
import { type APIMessage, RESTJSONErrorCodes as Codes, type REST, Routes } from 'discord.js';
import { type Destination, DestinationLost } from '../../src/base/destination.js';
import type { ChannelPoster } from '../../src/chat/channel-poster.js';
import { pingsIn, type Reply, say } from '../../src/chat/reply.js';
import { withoutUploads } from '../shared/fallback.js';
import { hasCode, OLD_MESSAGE_LIMIT } from './api.js';
import { type DiscordMessage, FORMAT, renderMessage, withoutPlatformPrefix } from './render.js';
import { postingAdvice, type Sent, sendWithFallback } from './send-errors.js';

/** A thread can be archived during a long round, and an old message allows few edits. A new message still works. */
const UNEDITABLE = [Codes.InvalidActionOnArchivedThread, OLD_MESSAGE_LIMIT];

const WITH_PICTURE = ':picture';
const MAX_NONCE_LENGTH = 25;

/** A stored handle is `<id>`, `<id>:picture` or `<id> <why uploads failed>`. */
function handleOf({ result: id, hasPicture, uploadFix }: Sent<string>): string {
  return uploadFix ? `${id} ${uploadFix}` : `${id}${hasPicture ? WITH_PICTURE : ''}`;
}

export const messageIdOf = (handle: string): string => handle.replace(/\D.*/, '');

const nonceOf = (key: string): string =>
  key.length <= MAX_NONCE_LENGTH
    ? key
    : createHash('sha256').update(key).digest('hex').slice(0, MAX_NONCE_LENGTH);

/** Throws `DestinationLost` in place of an error that a retry cannot fix. */
function throwAsLost(error: unknown): never {
  const fix = postingAdvice(error);
  if (!fix && !hasCode(error, Codes.UnknownChannel, Codes.UnknownMessage)) throw error;
  throw new DestinationLost({ problem: 'I cannot post in this channel.', fix });
}

/** Reaches channels by their id and the bot's token, so it works from any shard and at any time. */
export class DiscordPoster implements ChannelPoster {
  constructor(readonly rest: REST) {}

  post({ channel }: Destination, reply: Reply, key: string): Promise<string> {
    return this.create(channel, reply, key).then(handleOf, throwAsLost);
  }

  async reword({ channel }: Destination, handle: string, reply: Reply): Promise<string> {
    const id = messageIdOf(handle);
    const hasPicture = handle === id + WITH_PICTURE;
    const fix = hasPicture ? '' : handle.slice(id.length + 1);
    const shown = fix ? withoutUploads(reply, FORMAT, fix) : reply;
    // An edit that lists no attachments keeps them.
    const body = { ...renderMessage(shown, { hasPicture }).body, attachments: undefined };
    await this.rest
      .patch(Routes.channelMessage(channel, id), { body })
      .catch((error: unknown) => hasCode(error, ...UNEDITABLE) || throwAsLost(error));
    return handle;
  }

  replace({ channel }: Destination, handle: string, reply: Reply): Promise<string> {
    const id = messageIdOf(handle);
    const postInstead = (error: unknown): Promise<Sent<string>> =>
      hasCode(error, ...UNEDITABLE) ? this.create(channel, reply, id, id) : Promise.reject(error);
    return this.edit(channel, id, reply).catch(postInstead).then(handleOf, throwAsLost);
  }

  /** A repeat with the same key, such as the SDK's retry after a 5xx, returns the first message. */
  async create(channel: string, reply: Reply, key: string, replyTo?: string): Promise<Sent<string>> {
    let pinged: readonly string[] = [];
    const message_reference = replyTo ? { message_id: replyTo, fail_if_not_exists: false } : undefined;
    const onlyOnCreate = { message_reference, nonce: nonceOf(key), enforce_nonce: true };
    const send = async ({ body, files }: DiscordMessage): Promise<string> => {
      pinged = body.allowed_mentions?.users ?? [];
      const request = { body: { ...body, ...onlyOnCreate }, files };
      return ((await this.rest.post(Routes.channelMessages(channel), request)) as APIMessage).id;
    };
    const sent = await sendWithFallback(reply, send, { mayPing: true });
    // A text drawing can push mentions into the embed, where they notify nobody. They then follow as a lone line.
    const missed = pingsIn(reply).filter((user) => !pinged.includes(withoutPlatformPrefix(user)));
    if (missed.length > 0 && reply.paragraphs.length > 1)
      await this.create(channel, say(...missed.flatMap((ping) => [{ ping, name: '' }, ' '])), `${key}+`);
    return sent;
  }

  edit(channel: string, id: string, reply: Reply): Promise<Sent<string>> {
    const route = Routes.channelMessage(channel, id);
    return sendWithFallback(reply, (message) => this.rest.patch(route, message).then(() => id));
  }
}
