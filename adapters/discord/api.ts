import { DiscordAPIError, REST, RESTJSONErrorCodes, type RESTOptions } from 'discord.js';
import { SECOND } from '../../src/base/clock.js';
import { Downloader } from '../shared/download.js';
import { type HttpRequest, type HttpResponse, send } from '../shared/http.js';

export interface DiscordSettings {
  readonly token: string;
  readonly apiUrl?: string;
  readonly shardIds?: readonly number[];
  readonly shardCount?: number;
}

/** A reply that is ready within this time needs no "thinking" or "typing" indicator before it. */
export const QUICK_REPLY_MS = 300;

const FILE_ORIGINS = ['https://cdn.discordapp.com', 'https://media.discordapp.net'];

export const OLD_MESSAGE_LIMIT = RESTJSONErrorCodes.MaximumNumberOfEditsToMessagesOlderThanOneHourReached;

/** Adds the platform's name to an id, so that it cannot collide with another platform's. */
export const discordId = (id: string): string => `discord:${id}`;

/** Ends a slow upload. The SDK would try four times for 15 s each, while the text of the reply waits. */
export class SlowUpload extends Error {
  override readonly message = 'The upload took too long.';
}

/** An upload gets five seconds, and one more for each megabyte. */
function uploadDeadline(body: unknown): AbortSignal | undefined {
  if (!(body instanceof FormData)) return undefined;
  const bytes = [...body.values()].reduce((sum, part) => sum + (typeof part === 'string' ? 0 : part.size), 0);
  return AbortSignal.timeout(Math.round((5 + bytes / 1e6) * SECOND));
}

/** The SDK would wait out this 429, and delay all other edits in the channel. As a 400, it is thrown instead. */
async function failIfOldMessageLimit(response: HttpResponse): Promise<HttpResponse> {
  if (response.status !== 429) return response;
  const body = (await response.json().catch(() => undefined)) as { code?: unknown } | undefined;
  return body?.code === OLD_MESSAGE_LIMIT ? { ...response, status: 400 } : response;
}

/** The SDK's own sender cannot upload once Bolt's newer undici has taken over the global dispatcher. */
const makeRequest: RESTOptions['makeRequest'] = async (url, init) => {
  const deadline = uploadDeadline(init.body);
  const signal = deadline && init.signal ? AbortSignal.any([deadline, init.signal]) : init.signal;
  try {
    const response = await failIfOldMessageLimit(await send(url, { ...init, signal } as HttpRequest));
    return response as Awaited<ReturnType<RESTOptions['makeRequest']>>;
  } catch (error) {
    if (deadline?.aborted) throw new SlowUpload();
    // The SDK resends after a broken connection only if it sees this code.
    throw signal?.aborted ? error : Object.assign(error as Error, { code: 'ECONNRESET' });
  }
};

export function restOptions({ apiUrl }: DiscordSettings): Partial<RESTOptions> {
  return { makeRequest, ...(apiUrl && { api: apiUrl.replace(/(\/v10)?\/*$/, '') }) };
}

export interface DiscordApi {
  /** It is separate from the gateway's client, which forgets its token on disconnecting while replies are still due. */
  readonly bot: REST;
  readonly downloader: Downloader;
}

export function createApi(settings: DiscordSettings): DiscordApi {
  return {
    bot: new REST(restOptions(settings)).setToken(settings.token),
    downloader: new Downloader({ fileOrigins: FILE_ORIGINS, apiUrl: settings.apiUrl }),
  };
}

export function hasCode(error: unknown, ...codes: number[]): boolean {
  return error instanceof DiscordAPIError && codes.includes(Number(error.code));
}
