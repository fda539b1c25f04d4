import { randomUUID } from 'node:crypto';
import { SECOND } from '../../../src/base/clock.js';
import { pingsIn, type Reply, withNote } from '../../../src/chat/reply.js';
import { withButtonForDrawing } from '../../shared/buttons.js';
import { withoutPicture } from '../../shared/fallback.js';
import { messageKey } from '../files/message-files.js';
import { NOT_SHARED, SHARE_TIMEOUT_MS, waitForShares } from '../files/uploads.js';
import type { Workspace } from '../workspace.js';
import { filesOf, picturesOf, type UploadResult, uploadAll, withFailures } from './attachments.js';
import { renderMessage, type SlackMessage } from './render.js';

const FILES_NOTE = 'The files are in your direct messages from me.';
const PICTURE_COMMENT = 'The picture for the answer that I just gave you.';

/** How long a message's next change waits for its uploads. A slower upload continues in the background. */
export const UPLOAD_WAIT_MS = 3 * SECOND;

/** Where a reply goes, and how. */
export interface Target {
  readonly channel: string;
  readonly thread?: string;
  /** The timestamp or tag of the message to replace. Without it, a new message is posted. */
  readonly replaces?: string;
  /** Becomes the id of a new message's first block, by which it can be found again. */
  readonly key?: string;
  /** The bot may join the channel if it is not a member. */
  readonly mayJoin?: boolean;
  /** Check that Slack really shows the picture, and bring back the text drawing if it does not. */
  readonly confirmsPicture?: boolean;
  /** A last line. It is a promise so that the uploads can start before it is known. */
  readonly footer?: Promise<string | undefined>;
  /** Sends the text in place of `chat.postMessage` or `chat.update`. */
  send?(message: SlackMessage): Promise<void>;
  /**
   * Set if files cannot be shared beside the message, so they go to this user by direct message.
   * Slack gives no timestamp for such a message. So it is known by a tag, and cannot be corrected.
   */
  readonly dmForFiles?: { readonly user: string; notify(reply: Reply): Promise<void> };
}

interface Delivery {
  /** The message's timestamp or tag. */
  readonly id: string;
  /** Resolves when the uploads have ended, and the reader has been told of any failure. Never rejects. */
  readonly uploads: Promise<UploadResult & { readonly hasPicture: boolean }>;
}

/** Returns the message's timestamp or tag. */
export async function sendText(workspace: Workspace, reply: Reply, target: Target): Promise<string> {
  const { api, editLocks } = workspace;
  const { channel, thread, replaces, mayJoin, send, dmForFiles } = target;
  const tag = dmForFiles && (replaces ?? randomUUID());
  const id = tag ?? replaces;
  const message = renderMessage(reply, { mayPing: !id, footer: await target.footer, tag });
  if (id) {
    await editLocks.runExclusive<unknown>(messageKey(channel, id), () =>
      send ? send(message) : api.retrying.chat.update({ ...message, channel, ts: id }),
    );
    return id;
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
  const { channel, thread, replaces, dmForFiles } = target;
  const { api, latestReplies, log } = workspace;
  const pictures = picturesOf(reply);
  function asDisplayed(reply: Reply): Reply {
    if (dmForFiles) return filesOf(reply).length > 0 ? withNote(reply, FILES_NOTE) : reply;
    return pictures.length > 0 ? withButtonForDrawing(reply) : reply;
  }
  const files = filesOf(asDisplayed(reply), { mayPing: !replaces && !dmForFiles });
  const location =
    dmForFiles && files.length + pictures.length > 0
      ? workspace.directChannelTo(dmForFiles.user, 'once').then((direct) => ({ channel: direct }))
      : Promise.resolve({ channel, thread });
  if (replaces) latestReplies.delete(messageKey(channel, replaces));

  // This text cannot be edited later, so its files go first, and it mentions only those that arrived.
  const filesFirst = uploadAll(workspace, dmForFiles ? files : [], location);
  const sending = filesFirst.then((result) =>
    sendText(workspace, withFailures(reply, result, { files: [] }) ?? asDisplayed(reply), target),
  );
  const afterText = sending.then(() => location);
  const results = Promise.all([
    dmForFiles ? filesFirst : uploadAll(workspace, files, afterText),
    uploadAll(workspace, pictures, afterText, dmForFiles && PICTURE_COMMENT),
  ]);
  const id = await sending;

  const key = messageKey(channel, id);
  const latest = { reply };
  latestReplies.set(key, latest);
  const uploaded = results.then((both) => both.flatMap((result) => result.files));
  const tracking = workspace.files.replace(key, uploaded, replaces ? reply : undefined);

  async function reportFailures(files: UploadResult, picture: UploadResult): Promise<unknown> {
    if (dmForFiles) return picture.fix && dmForFiles.notify(withoutPicture({ paragraphs: [] }, picture.fix));
    const corrected = withFailures(picture.fix ? latest.reply : asDisplayed(latest.reply), files, picture);
    const isReplaced = latestReplies.get(key) !== latest;
    return corrected && !isReplaced && sendText(workspace, corrected, { ...target, replaces: id });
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
      .then(() => latestReplies.get(key) === latest && latestReplies.delete(key));
    await tracking;
    return { files: await uploaded, fix: files.fix ?? picture.fix, hasPicture: picture.files.length > 0 };
  });
  return { id, uploads };
}
