import { Refusal } from '../../../src/base/refusal.js';
import type { Attachment } from '../../../src/chat/request.js';
import { Downloader } from '../../shared/download.js';
import type { SlackApi } from '../api.js';
import { hasError, refuseIfScopeMissing, scopeAdvice } from '../errors.js';
import type { SlackFile } from '../payloads.js';

/** Enterprise Grid redirects a download to the second. */
const FILE_ORIGINS = ['https://files.slack.com', 'https://files-origin.slack.com'];
const INVITE_FIX =
  'If it is in a channel that I am not in, invite me with /invite @markers. Or paste the text.';

export const downloaderFor = (token: string, apiUrl: string | undefined): Downloader =>
  new Downloader({ fileOrigins: FILE_ORIGINS, apiUrl, token });

/** In a channel shared between organisations, an event gives only a file's id. This looks up the rest. */
async function withDetails(file: SlackFile, client: SlackApi['once']): Promise<SlackFile> {
  if (file.url_private) return file;
  try {
    return { ...file, ...(await client.files.info({ file: file.id })).file };
  } catch (error) {
    if (hasError(error, 'file_not_found', 'file_deleted', 'access_denied', 'not_visible')) return file;
    return refuseIfScopeMissing('files:read', 'I may not read files.')(error);
  }
}

/** Even a snippet is downloaded, because its event holds only a preview. */
async function download(given: SlackFile, api: SlackApi, downloader: Downloader): Promise<Uint8Array> {
  const { name, url_private: url, size } = await withDetails(given, api.retrying);
  if (!url) throw new Refusal({ problem: 'Slack does not let me read that file.', fix: INVITE_FIX });
  const file = { name: name ?? 'the file', url, size };
  return downloader.read(file, INVITE_FIX).catch(async (error: unknown) => {
    if (!(error instanceof Refusal) || error.details.fix !== INVITE_FIX) throw error;
    // A missing scope looks the same. Slack is asked, because reinstalling changes a token's scopes.
    const identity = await api.bestEffort.auth.test().catch(() => undefined);
    if (identity?.response_metadata?.scopes?.includes('files:read') ?? true) throw error;
    throw new Refusal({ ...error.details, fix: `${scopeAdvice('files:read')} Or paste the text.` });
  });
}

export async function attachmentOf(
  given: SlackFile,
  { api, downloader }: { api: SlackApi; downloader: Downloader },
): Promise<Attachment> {
  // If this lookup fails, reading the file reports why.
  const file = await withDetails(given, api.bestEffort).catch(() => given);
  const { name, mimetype: mediaType, size } = file;
  return { name: name ?? 'the file', mediaType, size, read: () => download(file, api, downloader) };
}
