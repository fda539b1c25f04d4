import { setTimeout as sleep } from 'node:timers/promises';
import { type Logger, LogLevel, webApi } from '@slack/bolt';
import { MINUTE, SECOND } from '../../src/base/clock.js';
import { type Log, messageOf } from '../../src/base/log.js';
import { send } from '../shared/http.js';
import { errorName, ROTATION_FIX } from './errors.js';

export interface SlackSettings {
  /** Serves one workspace. It may be left out if `oauth` is set. */
  readonly botToken?: string;
  /** Serves many workspaces. Tokens are encrypted with the first key, and any key may decrypt them. */
  readonly oauth?: {
    readonly clientId: string;
    readonly clientSecret: string;
    readonly keys: readonly string[];
  };
  readonly apiUrl?: string;
  readonly connection:
    | { readonly kind: 'socket'; readonly appToken: string }
    | { readonly kind: 'http'; readonly signingSecret: string; readonly host: string; readonly port: number };
}

/** One workspace's Web API. The three clients differ in how they retry. */
export interface SlackApi {
  /** Waits out a rate limit of up to a minute, and retries after a server error. */
  readonly retrying: webApi.WebClient;
  /** For a call that must not take effect twice or delay a reply. It waits out only a short rate limit. */
  readonly once: webApi.WebClient;
  /** For what a reply can do without, such as a name. It never waits and never retries. */
  readonly bestEffort: webApi.WebClient;
}

/** Debug output is dropped, because it holds whole payloads. */
export function sdkLogger(log: Log): Logger {
  const text = (parts: unknown[]): string => parts.map(messageOf).join(' ');
  return {
    debug: () => {},
    info: (...parts: unknown[]) => log.debug(text(parts)),
    warn: (...parts: unknown[]) => log.warn(text(parts)),
    error: (...parts: unknown[]) => log.error(text(parts)),
    getLevel: () => LogLevel.INFO,
    setLevel: () => {},
    setName: () => {},
  };
}

/** The SDK's own defaults are no timeout, and ten retries over half an hour. */
export function clientOptions(apiUrl: string | undefined, log: Log): webApi.WebClientOptions {
  return {
    ...(apiUrl && { slackApiUrl: apiUrl.replace(/\/*$/, '/') }),
    logger: sdkLogger(log),
    fetch: send,
    timeout: 15_000,
    retryConfig: { retries: 3, minTimeout: 250, factor: 2 },
  };
}

/** Slack limits each method separately, but the SDK pauses all of them after a 429. This pauses only that method. */
class PerMethodClient extends webApi.WebClient {
  constructor(
    token: string,
    options: webApi.WebClientOptions,
    private readonly maxWait: number,
    private readonly limitedUntil: Map<string, number>,
    private readonly log: Log,
  ) {
    super(token, { ...options, rejectRateLimitedCalls: true });
  }

  override async apiCall(
    method: string,
    args: Record<string, unknown> = {},
  ): Promise<webApi.WebAPICallResult> {
    // Posting is the one method that is limited for each channel.
    const limit = method === 'chat.postMessage' ? `${method} ${args.channel}` : method;
    const deadline = Date.now() + this.maxWait;
    for (;;) {
      const wait = (this.limitedUntil.get(limit) ?? 0) - Date.now();
      if (wait <= 0) this.limitedUntil.delete(limit);
      else if (Date.now() + wait <= deadline) await sleep(wait);
      else throw new webApi.WebAPIRateLimitedError(Math.ceil(wait / SECOND));
      try {
        return await super.apiCall(method, args);
      } catch (error) {
        if (errorName(error) === 'token_expired') this.log.error(ROTATION_FIX);
        if (!(error instanceof webApi.WebAPIRateLimitedError)) throw error;
        this.limitedUntil.set(limit, Date.now() + Math.max(1, error.retryAfter) * SECOND);
      }
    }
  }
}

export function createApi(token: string, apiUrl: string | undefined, log: Log): SlackApi {
  const limitedUntil = new Map<string, number>();
  const client = (maxWait: number, options: webApi.WebClientOptions = {}): webApi.WebClient =>
    new PerMethodClient(token, { ...clientOptions(apiUrl, log), ...options }, maxWait, limitedUntil, log);
  const retryConfig = { retries: 0 };
  return {
    retrying: client(MINUTE),
    once: client(4 * SECOND, { retryConfig, timeout: 30 * SECOND }),
    bestEffort: client(0, { retryConfig, timeout: 5 * SECOND }),
  };
}
