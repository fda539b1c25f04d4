import { type Log, messageOf } from '../../src/base/log.js';
import type { Reply } from '../../src/chat/reply.js';
import { SettingError } from '../shared/adapter.js';
import type { ChannelProbe } from '../shared/probe.js';
import { createApi, type SlackSettings } from './api.js';
import { hasError, missingScopeOf, postingAdvice, scopeAdvice, uploadFailureReason } from './errors.js';
import { downloaderFor } from './files/downloads.js';
import {
  deleteFile,
  deleteMessage,
  NOT_SHARED,
  SHARE_TIMEOUT_MS,
  uploadFile,
  waitForShares,
} from './files/uploads.js';
import { picturesOf } from './replies/attachments.js';
import { renderMessage } from './replies/render.js';

/** Makes the calls of a real reply, one at a time. It does not join the channel, because the bot would stay there. */
export function slackProbe({ botToken, apiUrl }: SlackSettings, channel: string, log: Log): ChannelProbe {
  if (!botToken)
    throw new SettingError(
      'To test a Slack channel, set SLACK_BOT_TOKEN for this run to the Bot User OAuth Token under OAuth & Permissions.',
    );
  const api = createApi(botToken, apiUrl, log);
  let ts = '';
  let file = '';
  return {
    async post(reply: Reply): Promise<void> {
      ts = (await api.once.chat.postMessage({ ...renderMessage(reply), channel })).ts ?? '';
      for (const picture of picturesOf(reply)) file = (await uploadFile(api, picture, { channel })).id;
      if ((await waitForShares(api, file, SHARE_TIMEOUT_MS)).length === 0) throw new Error(NOT_SHARED);
    },
    async edit(reply: Reply): Promise<void> {
      await api.once.chat.update({ ...renderMessage(reply), channel, ts });
    },
    async downloadPicture(): Promise<Uint8Array> {
      const { name = 'the picture', url_private: url } = (await api.once.files.info({ file })).file ?? {};
      if (!url) throw new Error('Slack gave no address for the picture');
      return downloaderFor(botToken, apiUrl).read({ name, url }, scopeAdvice('files:read'));
    },
    async delete(): Promise<void> {
      const results = await Promise.allSettled([
        ts && deleteMessage(api, channel, ts),
        file && deleteFile(api, file, SHARE_TIMEOUT_MS),
      ]);
      for (const result of results) if (result.status === 'rejected') throw result.reason;
    },
    fixFor(error: unknown): string | undefined {
      const scope = missingScopeOf(error);
      if (scope) return scopeAdvice(scope);
      if (messageOf(error) === NOT_SHARED)
        return "Try again. If it repeats, ask an admin whether the workspace's file settings or a security tool hold back uploads.";
      if (ts && !file) return uploadFailureReason(error, channel);
      if (hasError(error, 'channel_not_found'))
        return "Copy the channel's ID from the bottom of its details. If it is private, type /invite @markers there.";
      return postingAdvice(error, channel);
    },
  };
}
