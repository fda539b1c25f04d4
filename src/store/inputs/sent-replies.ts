import { DAY } from '../../base/clock.js';
import type { Db } from '../db/db.js';

/** Remembers which replies answered a message, so that any process can replace or delete them along with it. */
export class SentReplies {
  constructor(private readonly db: Db) {}

  /** The adapter chooses the handle. It holds ids, and never a user's text. */
  remember(request: string, handle: string, lifetime = DAY): Promise<void> {
    const expires_at = this.db.clock() + lifetime;
    return this.db.upsert('sent_replies', ['request'], { request, handle, expires_at });
  }

  async find(request: string): Promise<string | undefined> {
    const row = await this.db.find('sent_replies', { request });
    return row && row.expires_at > this.db.clock() ? row.handle : undefined;
  }
}
