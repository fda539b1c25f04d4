import { type Clock, MINUTE } from '../clock.js';
import type { Destination } from '../quiz/rules/round.js';
import type { Database } from './schema.js';

export const MINUTES_REMEMBERED = 30;

/** Stored as JSON, so later versions must still read it. */
export interface LastPuzzle {
  /** Of the saved input. */
  readonly id: string;
  /** Where it was checked, and so saved without its solutions. */
  readonly isDraft?: boolean;
  readonly thread?: string;
  readonly dataSet: number;
  readonly isPrivate: boolean;
}

type Speaker = Destination & { readonly user: string };

const conversationOf = ({ team, channel }: Destination): string => `${team} ${channel}`;

/** Each user's own last puzzle in each conversation, for a short time. */
export class LastPuzzles {
  constructor(
    private readonly db: Database,
    private readonly clock: Clock,
  ) {}

  async remember(speaker: Speaker, puzzle: LastPuzzle): Promise<void> {
    const change = {
      content: JSON.stringify(puzzle),
      expires_at: this.clock() + MINUTES_REMEMBERED * MINUTE,
    };
    await this.db
      .insertInto('last_puzzles')
      .values({ owner: speaker.user, conversation: conversationOf(speaker), ...change })
      .onConflict((conflict) => conflict.columns(['owner', 'conversation']).doUpdateSet(change))
      .execute();
  }

  /** With the time at which it was remembered. */
  async recall(speaker: Speaker): Promise<(LastPuzzle & { readonly at: number }) | undefined> {
    const row = await this.db
      .selectFrom('last_puzzles')
      .select(['content', 'expires_at'])
      .where((where) => where.and({ owner: speaker.user, conversation: conversationOf(speaker) }))
      .where('expires_at', '>', this.clock())
      .executeTakeFirst();
    if (!row) return undefined;
    return { ...(JSON.parse(row.content) as LastPuzzle), at: row.expires_at - MINUTES_REMEMBERED * MINUTE };
  }

  async forget(speaker: Speaker): Promise<void> {
    await this.db
      .deleteFrom('last_puzzles')
      .where((where) => where.and({ owner: speaker.user, conversation: conversationOf(speaker) }))
      .execute();
  }

  async erase(owner: string): Promise<void> {
    await this.db.deleteFrom('last_puzzles').where('owner', '=', owner).execute();
  }
}
