import { SECOND } from '../../base/clock.js';
import type { Log } from '../../base/log.js';
import { countOf, formatNumber } from '../../base/words.js';
import type { Progress } from '../../puzzle/solver/solve-all.js';
import type { Conversation } from '../request.js';

const FIRST_NOTICE_MS = 2 * SECOND;
const NOTICE_INTERVAL_MS = 8 * SECOND;

/** Shows the sender the progress of slow work. Quick work shows nothing. */
export class ProgressTicker {
  private latest?: Progress;
  private timer?: NodeJS.Timeout;
  private showing: Promise<void> = Promise.resolve();

  constructor(
    private readonly conversation: Conversation,
    private readonly log: Log,
  ) {}

  update(progress: Progress): void {
    this.latest = progress;
  }

  async during<Result>(work: () => Promise<Result>): Promise<Result> {
    this.latest = undefined;
    this.showAfter(FIRST_NOTICE_MS);
    try {
      return await work();
    } finally {
      clearTimeout(this.timer);
      // Wait for a notice that is still being sent, or it could overwrite the answer.
      await this.showing;
    }
  }

  private showAfter(delay: number): void {
    this.timer = setTimeout(() => {
      const { latest } = this;
      const text = latest
        ? `Still working: ${formatNumber(latest.done)} of ${countOf(latest.total, 'data set')} solved.`
        : 'Still working on it.';
      this.showing = this.showing
        .then(() => this.conversation.showProgress(text))
        .catch((err: unknown) => this.log.warn({ err }, 'Could not show progress'));
      this.showAfter(NOTICE_INTERVAL_MS);
    }, delay);
  }
}
