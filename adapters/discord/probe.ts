import { type APIMessage, RESTJSONErrorCodes as Codes, DiscordAPIError, Routes } from 'discord.js';
import { newId } from '../../src/base/ids.js';
import type { ChannelProbe } from '../shared/probe.js';
import { createApi, type DiscordSettings, hasCode } from './api.js';
import { renderMessage } from './render.js';
import { postingAdvice, uploadFailureReason } from './send-errors.js';

const FIND_THE_ID =
  "Turn on Developer Mode in Discord's settings, right-click the channel and choose Copy Channel ID.";
const GRANT_ACCESS =
  'Invite the bot to that server, and give it View Channel, Send Messages, Embed Links, Attach Files and Read Message History in that channel. Mention it once to add it to a private thread.';

/** Discord has one error code for all rejected fields, and names them in the response. */
function rejectedFields(error: unknown): string[] {
  const body = error instanceof DiscordAPIError ? error.rawError : {};
  return Object.keys(('errors' in body && body.errors) || {}).filter((name) => name !== '_errors');
}

export function discordProbe(settings: DiscordSettings, channel: string): ChannelProbe {
  const { bot, downloader } = createApi(settings);
  let id = '';
  return {
    async post(reply): Promise<void> {
      const { body, files } = renderMessage(reply);
      const request = { body: { ...body, nonce: newId(), enforce_nonce: true }, files };
      ({ id } = (await bot.post(Routes.channelMessages(channel), request)) as APIMessage);
    },
    async edit(reply): Promise<void> {
      // An edit that lists no attachments keeps the picture.
      const body = { ...renderMessage(reply).body, attachments: undefined };
      await bot.patch(Routes.channelMessage(channel, id), { body });
    },
    async downloadPicture(): Promise<Uint8Array> {
      const [picture] = ((await bot.get(Routes.channelMessage(channel, id))) as APIMessage).attachments;
      if (!picture) throw new Error('The message has no picture');
      return downloader.read({ name: picture.filename, url: picture.url }, 'Try again.');
    },
    async delete(): Promise<void> {
      if (id) await bot.delete(Routes.channelMessage(channel, id));
    },
    fixFor(error): string | undefined {
      const fields = rejectedFields(error);
      if (hasCode(error, Codes.UnknownChannel) || fields.includes('channel_id')) return FIND_THE_ID;
      if (hasCode(error, Codes.InvalidFormBodyOrContentType))
        return `Discord rejected the ${fields.join(' and ') || 'body'} that the bot sent. Update the bot, or report this line.`;
      if (hasCode(error, Codes.MissingAccess, Codes.MissingPermissions)) return GRANT_ACCESS;
      return postingAdvice(error) ?? uploadFailureReason(error);
    },
  };
}
