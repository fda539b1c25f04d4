import { setTimeout as sleep } from 'node:timers/promises';
import { SECOND } from '../../../src/base/clock.js';
import { send } from '../../shared/http.js';

const MAX_TRIES = 3;
const MAX_WAIT_SECONDS = 30;

/** Replies to a request even where the bot is not a member. It works five times within half an hour. */
export class ResponseUrl {
  private usesLeft = 5;

  /** A typed message comes with no URL. */
  constructor(private readonly url: string | undefined) {}

  get isUsable(): boolean {
    return !!this.url && this.usesLeft > 0;
  }

  /** Sends a new message. */
  send(message: object, response_type: 'ephemeral' | 'in_channel', thread_ts?: string): Promise<void> {
    return this.post({ ...message, response_type, thread_ts, replace_original: false });
  }

  async post(body: object): Promise<void> {
    if (!this.url || !this.isUsable) throw new Error('No response URL is left');
    this.usesLeft--;
    for (let tries = 1; ; tries++) {
      const response = await send(this.url, {
        method: 'POST',
        headers: { 'content-type': 'application/json' },
        body: JSON.stringify(body),
        signal: AbortSignal.timeout(15 * SECOND),
      });
      const { ok, status, headers } = response;
      const answer = await response.text();
      if (ok) return;
      if ((status !== 429 && status < 500) || tries === MAX_TRIES)
        throw new Error(`Slack's response URL answered ${status} ${answer.slice(0, 60)}`);
      await sleep(SECOND * Math.min(MAX_WAIT_SECONDS, Number(headers.get('retry-after')) || tries / 4));
    }
  }
}
