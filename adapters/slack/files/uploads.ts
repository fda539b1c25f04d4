import { setTimeout as sleep } from 'node:timers/promises';
import { MINUTE, SECOND } from '../../../src/base/clock.js';
import { send } from '../../shared/http.js';
import type { SlackApi } from '../api.js';
import { errorName, hasError, isLasting } from '../errors.js';

const MAX_ALT_TEXT_LENGTH = 1000;

/** A file that Slack has not shared after this long is taken to be lost. */
export const SHARE_TIMEOUT_MS = 10 * SECOND;
export const NOT_SHARED = 'Slack took the upload, but has not shown it.';

export interface Upload {
  readonly name: string;
  readonly title: string;
  readonly bytes: Uint8Array;
  /** Only for a picture. With alt text, Slack accepts any other file and never shows it. */
  readonly alt?: string;
}

/** Stored as JSON, so later versions must still read it. */
export interface UploadedFile {
  readonly id: string;
  readonly name: string;
  /** Slack accepted it, but had not shared it after `SHARE_TIMEOUT_MS`. */
  readonly isLost?: boolean;
}

export interface UploadResult {
  readonly files: readonly UploadedFile[];
  /** Set if any upload failed. It says why, and what to do. */
  readonly fix?: string;
}

/** Where a file is shared. */
export interface Location {
  readonly channel: string;
  readonly thread?: string;
}

async function sendBytes(api: SlackApi, { name, bytes, alt }: Upload): Promise<string> {
  const { file_id, upload_url } = await api.once.files.getUploadURLExternal({
    filename: name,
    length: bytes.length,
    alt_txt: alt?.slice(0, MAX_ALT_TEXT_LENGTH),
  });
  if (!file_id || !upload_url) throw new Error('Slack gave no address for an upload');
  const body = new FormData();
  body.append('body', new Blob([Buffer.from(bytes)]), name);
  const response = await send(upload_url, {
    method: 'POST',
    headers: { authorization: `Bearer ${api.once.token}` },
    body,
    signal: AbortSignal.timeout(MINUTE),
  });
  if (!response.ok) throw new Error(`Slack's upload address answered ${response.status}`);
  return file_id;
}

/**
 * Shares a file as a post of its own. An upload takes three calls, and only the last one needs the
 * channel. So, unlike in the SDK's `uploadV2`, the first two run while the caller is still posting the text.
 */
export async function uploadFile(
  api: SlackApi,
  upload: Upload,
  location: Location | Promise<Location>,
  comment?: string,
): Promise<UploadedFile> {
  const [id, { channel, thread }] = await Promise.all([sendBytes(api, upload), location]);
  try {
    await api.once.files.completeUploadExternal({
      files: [{ id, title: upload.title }],
      initial_comment: comment,
      ...(thread ? { channel_id: channel, thread_ts: thread } : { channel_id: channel }),
    });
  } catch (error) {
    // If Slack gave no answer, the file may be shown after all, while the reply will say that it is not.
    if (!errorName(error)) void deleteFile(api, id).catch(() => {});
    throw error;
  }
  return { id, name: upload.name };
}

function ignoreIfGone(error: unknown): undefined {
  if (!hasError(error, 'file_not_found', 'file_deleted', 'message_not_found')) throw error;
}

export async function deleteMessage(api: SlackApi, channel: string, ts: string): Promise<void> {
  await api.retrying.chat.delete({ channel, ts }).catch(ignoreIfGone);
}

/**
 * Returns the posts that share a file, or none if the time runs out.
 * Slack shares a file some seconds after it has accepted the upload, and sometimes never.
 */
export async function waitForShares(
  api: SlackApi,
  id: string,
  timeout: number,
): Promise<{ channel: string; ts: string }[]> {
  const deadline = Date.now() + timeout;
  for (let pause = SECOND / 2; ; pause *= 2) {
    const { shares } = (await api.retrying.files.info({ file: id })).file ?? {};
    const posts = Object.entries({ ...shares?.public, ...shares?.private }).flatMap(([channel, each]) =>
      each.map(({ ts = '' }) => ({ channel, ts })),
    );
    if (posts.length > 0 || Date.now() >= deadline) return posts;
    await sleep(Math.min(pause, deadline - Date.now()));
  }
}

/**
 * Deletes the post that shared the file too, or it would stay and say "This file was deleted".
 * Finding that post can take until the timeout, so no reply should wait for this.
 */
export async function deleteFile(api: SlackApi, id: string, timeout = MINUTE): Promise<void> {
  // The file must go even if its post cannot, as when someone else has shared it again.
  const ignoreIfLasting = (error: unknown): [] | Promise<never> =>
    isLasting(error) ? [] : Promise.reject(error);
  const posts = await waitForShares(api, id, timeout).catch(ignoreIfLasting);
  await Promise.all(posts.map(({ channel, ts }) => deleteMessage(api, channel, ts).catch(ignoreIfLasting)));
  await api.retrying.files.delete({ file: id }).catch(ignoreIfGone);
}
