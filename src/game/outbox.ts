import { DAY, MINUTE, SECOND } from '../base/clock.js';
import { type Destination, DestinationLost, destinationOf } from '../base/destination.js';
import { newId } from '../base/ids.js';
import { InFlight } from '../base/in-flight.js';
import type { Log } from '../base/log.js';
import type { Db, Row } from '../store/db/db.js';

/** Short, so that a post or round held by a killed process is soon free. A living process keeps renewing its leases. */
export const LEASE_MS = 3 * SECOND;
const MAX_RETRIES_AT_ONCE = 50;
const MAX_RETRY_DELAY_MS = 5 * MINUTE;
/** A post that has failed for this long is dropped, because nobody waits for it any more. */
const LIFETIME_MS = 7 * DAY;

/**
 * What a post says. It is put into words only when it is sent, so it cannot name someone who was erased meanwhile.
 * Erasing its `player` deletes it. Stored as JSON, so later versions must still read it.
 */
export type Announcement = { readonly player?: string } & (
  | { readonly kind: 'match-result' | 'late-reveal'; readonly round: string }
  | { readonly kind: 'duel'; readonly duel: string; readonly state: string; readonly callOffOffer?: number }
  | { readonly kind: 'reminders'; readonly round: string; readonly from: number }
  | { readonly kind: 'season'; readonly number: number }
  | { readonly kind: 'share'; readonly round: string; readonly player: string; readonly name: string }
  | { readonly kind: 'takeover' }
  | { readonly kind: 'greeting'; readonly channels: readonly string[] }
);

export interface PostAttempt {
  /** The same for every attempt at one post. */
  readonly key: string;
  /** An earlier attempt may have posted it, although it failed or was killed. */
  readonly isRetry: boolean;
}

export interface Announcer {
  /** @throws {DestinationLost} where no retry can help. */
  announce(destination: Destination, announcement: Announcement, attempt: PostAttempt): Promise<void>;
}

export type QueuedPost = Row<'outbox'>;
/** A delayed post will be retried. A refused one will not. */
export type SendOutcome = 'posted' | 'delayed' | DestinationLost;

/** Call this in the transaction that causes the post, and `Outbox.send` after the commit. */
export async function enqueue(tx: Db, to: Destination, announcement: Announcement): Promise<QueuedPost> {
  const queued = {
    id: newId(),
    bot: to.bot,
    team: to.team,
    player: announcement.player ?? null,
    content: JSON.stringify({ destination: destinationOf(to), announcement }),
    failures: 0,
    // Other processes do not send it before this time, so the caller can.
    due_at: tx.clock() + LEASE_MS,
    expires_at: tx.clock() + LIFETIME_MS,
  };
  await tx.insertIfNew('outbox', queued);
  return queued;
}

/** Sends stored posts until each is posted or refused for good. While one is being sent, its `due_at` is a lease. */
export class Outbox {
  private readonly sending = new InFlight();
  /** Posts that went out but could not be deleted yet. Slack would show them twice. */
  private readonly posted = new Set<string>();

  constructor(
    private readonly db: Db,
    /** By bot account. */
    private readonly announcers: ReadonlyMap<string, Announcer>,
    private readonly log: Log,
  ) {}

  /** Never rejects. */
  send(queued: QueuedPost, isRetry = false): Promise<SendOutcome> {
    return this.sending.track(queued.id, this.attempt(queued, isRetry)).catch((err: unknown) => {
      this.log.warn({ err, post: queued.id }, 'Could not update the outbox');
      return this.posted.has(queued.id) ? 'posted' : 'delayed';
    });
  }

  /** Starts the retries that are due, without waiting for them. */
  async tick(): Promise<void> {
    const room = MAX_RETRIES_AT_ONCE - this.sending.keys.length;
    if (this.announcers.size === 0 || room <= 0) return;
    const now = this.db.clock();
    const bot = [...this.announcers.keys()];
    const due = this.db.from('outbox', { bot, due_at: { lte: now }, expires_at: { gt: now } }).selectAll();
    for (const queued of await due.orderBy('due_at').limit(room).execute())
      if (this.sending.count(queued.id) === 0) void this.send(queued, true);
  }

  async renewLeases(): Promise<void> {
    const { keys } = this.sending;
    if (keys.length > 0) await this.db.update('outbox', { id: keys }, { due_at: this.db.clock() + LEASE_MS });
  }

  idle(): Promise<void> {
    return this.sending.idle();
  }

  private async attempt(queued: QueuedPost, isRetry: boolean): Promise<SendOutcome> {
    const { db } = this;
    const { id, bot, due_at, failures } = queued;
    // The old due time is a condition, so only one process gets the lease.
    const lease = { due_at: Math.max(due_at + 1, db.clock() + LEASE_MS) };
    if (!(await db.update('outbox', { id, bot, due_at }, lease))) return 'delayed';
    const outcome = this.posted.has(id) ? 'posted' : await this.announce(queued, isRetry);
    if (outcome === 'delayed') {
      const delay = Math.min(MAX_RETRY_DELAY_MS, SECOND * 2 ** failures);
      await db.update('outbox', { id }, { due_at: db.clock() + delay, failures: failures + 1 });
    } else {
      await db.delete('outbox', { id });
      this.posted.delete(id);
    }
    return outcome;
  }

  private async announce({ id, bot, content }: QueuedPost, isRetry: boolean): Promise<SendOutcome> {
    try {
      const stored: { destination: Destination; announcement: Announcement } = JSON.parse(content);
      const announcer = this.announcers.get(bot);
      if (!announcer) return 'delayed';
      await announcer.announce({ ...stored.destination, bot }, stored.announcement, { key: id, isRetry });
      this.posted.add(id);
      return 'posted';
    } catch (err) {
      const isRefused = err instanceof DestinationLost;
      this.log.warn({ err, post: id }, `Could not post; it will ${isRefused ? 'not ' : ''}be tried again`);
      return isRefused ? err : 'delayed';
    }
  }
}
