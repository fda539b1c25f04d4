import { MINUTE } from '../../../src/base/clock.js';
import { errorName, hasError, type SlackApi } from '../api.js';

const MAX_ALT_TEXT_LENGTH = 1000;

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
  const response = await fetch(upload_url, {
    method: 'POST',
    headers: { authorization: `Bearer ${api.once.token}` },
    body,
    redirect: 'error',
    signal: AbortSignal.timeout(MINUTE),
  });
  await response.text();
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
    if (!errorName(error)) await deleteFile(api, id).catch(() => {});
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

/** Also deletes the post that shared the file, which would otherwise stay and say "This file was deleted". */
export async function deleteFile(api: SlackApi, id: string): Promise<void> {
  const details = await api.once.files.info({ file: id }).catch(() => undefined);
  const shares = { ...details?.file?.shares?.public, ...details?.file?.shares?.private };
  const posts = Object.entries(shares).flatMap(([channel, each]) =>
    each.map(({ ts = '' }) => ({ channel, ts })),
  );
  await Promise.all([
    api.once.files.delete({ file: id }).catch(ignoreIfGone),
    // Slack refuses this for a post in which someone else has shared the file again.
    Promise.allSettled(posts.map((post) => api.once.chat.delete(post))),
  ]);
}
