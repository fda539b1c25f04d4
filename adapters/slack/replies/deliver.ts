import { SECOND } from '../../../src/base/clock.js';
import { pingsIn, type Reply } from '../../../src/chat/reply.js';
import { withButtonForDrawing } from '../../shared/buttons.js';
import { messageKey } from '../files/message-files.js';
import {
  type Location,
  NOT_SHARED,
  SHARE_TIMEOUT_MS,
  type UploadResult,
  waitForShares,
} from '../files/uploads.js';
import type { Workspace } from '../workspace.js';
import { filesOf, picturesOf, uploadAll, withFailures } from './attachments.js';
import { renderMessage, type SlackMessage } from './render.js';

/** How long a message's next change waits for its uploads. A slower upload continues in the background. */
export const UPLOAD_WAIT_MS = 3 * SECOND;

/** Where a reply goes, and how. */
export interface Target extends Location {
  /** The timestamp of the message to replace. Without it, a new message is posted. */
  readonly replaces?: string;
  /** Becomes the id of a new message's first block, by which it can be found again. */
  readonly key?: string;
  /** The bot may join the channel if it is not a member. */
  readonly mayJoin?: boolean;
  /** Check that Slack really shows the picture, and bring back the text drawing if it does not. */
  readonly confirmsPicture?: boolean;
  /** A last line. It is a promise so that the uploads can start before it is known. */
  readonly footer?: Promise<string | undefined>;
  /** Sends the text in place of `chat.update`. */
  send?(message: SlackMessage): Promise<void>;
}

interface Delivery {
  readonly ts: string;
  /** Resolves when the uploads have ended, and the reader has been told of any failure. Never rejects. */
  readonly uploads: Promise<{ readonly uploadFix?: string; readonly hasPicture: boolean }>;
}

/** Returns the message's timestamp. */
export async function sendText(workspace: Workspace, reply: Reply, target: Target): Promise<string> {
  const { api, editLocks } = workspace;
  const { channel, thread, replaces, mayJoin, send } = target;
  const message = renderMessage(reply, { mayPing: !replaces, footer: await target.footer });
  if (replaces) {
    await editLocks.runExclusive<unknown>(messageKey(channel, replaces), () =>
      send ? send(message) : api.retrying.chat.update({ ...message, channel, ts: replaces }),
    );
    return replaces;
  }
  if (target.key && message.blocks[0]) message.blocks[0].block_id = target.key;
  // To Slack, a retry is a second message, and each one would ping.
  const client = pingsIn(reply).length > 0 ? api.once : api.retrying;
  const args = { ...message, channel, thread_ts: thread, unfurl_links: false, unfurl_media: false };
  const { ts } = await client.chat.postMessage(args).catch(async (error: unknown) => {
    if (!mayJoin || !(await workspace.joinIfNotInChannel(error, channel))) throw error;
    return client.chat.postMessage(args);
  });
  if (!ts) throw new Error('Slack gave no timestamp for a posted message');
  return ts;
}

/**
 * Sends a reply, and resolves as soon as its text is shown. Its files and picture are posts of their own,
 * because Slack shows nobody a file that an edit adds. The old message's files are deleted.
 */
export async function deliver(workspace: Workspace, reply: Reply, target: Target): Promise<Delivery> {
  const { channel, replaces } = target;
  const { api, latestReplies, log } = workspace;
  const pictures = picturesOf(reply);
  const asDisplayed = (reply: Reply): Reply => (pictures.length > 0 ? withButtonForDrawing(reply) : reply);
  if (replaces) latestReplies.delete(messageKey(channel, replaces));

  const sending = sendText(workspace, asDisplayed(reply), target);
  const afterText = sending.then(() => target);
  const results = Promise.all([
    uploadAll(workspace, filesOf(asDisplayed(reply), { mayPing: !replaces }), afterText),
    uploadAll(workspace, pictures, afterText),
  ]);
  const ts = await sending;

  const key = messageKey(channel, ts);
  const latest = { reply };
  latestReplies.set(key, latest);
  const isLatest = (): boolean => latestReplies.get(key) === latest;
  const tracking = workspace.files.replace(key, results, replaces ? reply : undefined);

  async function reportFailures(files: UploadResult, picture: UploadResult): Promise<void> {
    const corrected = withFailures(picture.fix ? latest.reply : asDisplayed(latest.reply), files, picture);
    if (corrected && isLatest()) await sendText(workspace, corrected, { ...target, replaces: ts });
  }
  async function confirmPicture(files: UploadResult, { files: [picture] }: UploadResult): Promise<void> {
    if (!picture || !target.confirmsPicture) return;
    if ((await waitForShares(api, picture.id, SHARE_TIMEOUT_MS)).length > 0) return;
    await workspace.files.markLost(key, picture.id);
    // The record tells whether another process has replaced the message meanwhile.
    if (await workspace.files.hasLostFile(key)) await reportFailures(files, { files: [], fix: NOT_SHARED });
  }
  const uploads = results.then(async ([files, picture]) => {
    // The message is shown by now, so an error here would only get it sent twice.
    const warn = (err: unknown): void =>
      log.warn({ err }, 'Could not confirm an upload, or report its failure');
    await reportFailures(files, picture).catch(warn);
    void confirmPicture(files, picture)
      .catch(warn)
      .then(() => isLatest() && latestReplies.delete(key));
    await tracking;
    return { uploadFix: files.fix ?? picture.fix, hasPicture: picture.files.length > 0 };
  });
  return { ts, uploads };
}
