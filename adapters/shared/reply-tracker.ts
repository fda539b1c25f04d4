import { MINUTE } from '../../src/base/clock.js';
import { KeyedMutex } from '../../src/base/keyed-mutex.js';
import type { Log } from '../../src/base/log.js';
import type { Request } from '../../src/chat/request.js';
import type { SentReplies } from '../../src/store/inputs/sent-replies.js';

/** Stored as JSON, so later versions must still read it. */
export interface SentItem {
  readonly channel: string;
  readonly id: string;
  /** A file rather than a message, on a platform that keeps them apart. */
  readonly isFile?: boolean;
}

/** A pin or a link preview also sends an edit event, with the time of the last real edit. Old ones are ignored. */
export const isFreshEdit = (editedAt: number): boolean => Date.now() - editedAt < 10 * MINUTE;

/** What the bot has posted in answer to one message: now, and before it was edited. */
export class RepliesToMessage {
  readonly sent: SentItem[] = [];

  constructor(readonly earlier: SentItem[] = []) {}

  /** The earlier replies stay up, until a later edit replaces them. */
  keepEarlier(): void {
    this.sent.push(...this.earlier.splice(0));
  }

  /** Takes out an earlier reply in this channel, so that it can be edited into the new one. */
  takeEarlierId(channel: string): string | undefined {
    const index = this.earlier.findIndex((posted) => posted.channel === channel && !posted.isFile);
    return index === -1 ? undefined : this.earlier.splice(index, 1)[0]?.id;
  }
}

type Remove = (posted: SentItem) => Promise<unknown>;

/** Updates or deletes the bot's replies when a user edits or deletes their message, in any process. */
export class ReplyTracker {
  private readonly mutex = new KeyedMutex();

  constructor(
    private readonly sentReplies: SentReplies,
    private readonly log: Log,
  ) {}

  /** `respond` returns false for a repeated delivery, which changes nothing. Never rejects. */
  async track(
    { id, revision }: Request,
    respond: (record: RepliesToMessage) => Promise<boolean>,
    remove: Remove,
  ): Promise<void> {
    await this.withLock(id, async () => {
      const stored = revision && (await this.sentReplies.find(id).catch(this.warn));
      const record = new RepliesToMessage(stored ? JSON.parse(stored) : []);
      if (!(await respond(record))) return;
      await Promise.allSettled(record.earlier.map(remove));
      if (stored || record.sent.length > 0) await this.sentReplies.remember(id, JSON.stringify(record.sent));
    });
  }

  /** Removes the replies to a deleted message. Never rejects. */
  async removeReplies(id: string, remove: Remove): Promise<void> {
    await this.withLock(id, async () => {
      const replies: SentItem[] = JSON.parse((await this.sentReplies.find(id)) ?? '[]');
      await Promise.allSettled(replies.map(remove));
    });
  }

  /** An edit or a deletion can arrive while the message is still being answered, and must wait. */
  private withLock(id: string, work: () => Promise<void>): Promise<void> {
    return this.mutex.runExclusive(id, work).catch(this.warn);
  }

  private readonly warn = (err: unknown): undefined =>
    void this.log.warn({ err }, 'Could not keep track of a reply');
}
