import { createHash } from 'node:crypto';
import { sql } from 'kysely';
import { MINUTE } from '../../base/clock.js';
import type { Log } from '../../base/log.js';
import { type Db, matching, type Row } from '../db/db.js';

/** A team that adds the bot again within this time finds its data as it was. */
export const GRACE_DAYS = 30;
/** Longer than a restart takes, so that two apps which both run keep their own work. */
export const UNSERVED_AFTER_MS = 3 * MINUTE;
const TEAM_BATCH = 500;

const hashOf = (token: string): string => createHash('sha256').update(token).digest('base64url');

export interface Membership {
  readonly bot: string;
  readonly team: string;
}

/** The game implements this, because the store must not import the game. Each call may be repeated. */
export interface TeamListener {
  botRemoved(membership: Membership): Promise<void>;
  erase(team: string): Promise<void>;
}

/** The servers and workspaces that each bot account is in, or was lately removed from. */
export class Teams {
  listener?: TeamListener;
  /** Since when `markUnserved` has run without a failure. */
  private markingSince?: number;

  constructor(
    private readonly db: Db,
    private readonly log: Log,
  ) {}

  /** May be repeated. A team that comes back within the grace period has its data and daily puzzles again. */
  async recordPresent(bot: string, teams: readonly string[]): Promise<void> {
    for (let start = 0; start < teams.length; start += TEAM_BATCH) {
      const batch = teams.slice(start, start + TEAM_BATCH);
      const before = await this.membershipsIn(batch);
      for (const { team } of before.filter((row) => row.bot === bot && row.removed_at !== null))
        this.log.info({ bot, team }, 'The bot is back in a team');
      await this.db.kysely
        .insertInto('teams')
        .values(batch.map((team) => ({ team, bot })))
        .onConflict((conflict) =>
          conflict.columns(['team', 'bot']).doUpdateSet({ removed_at: null, unserved_since: null }),
        )
        .execute();
    }
  }

  membershipsIn(teams: readonly string[]): Promise<Row<'teams'>[]> {
    return this.db.findAll('teams', { team: teams });
  }

  /** The teams that a bot is recorded in. An adapter compares them to find removals that it missed. */
  async presentFor(bot: string): Promise<string[]> {
    return (await this.db.findAll('teams', { bot, removed_at: null })).map(({ team }) => team);
  }

  /** Ends this bot's rounds and duels there, pauses its daily puzzles, and starts the grace period. May be repeated. */
  async recordRemoved(bot: string, team: string): Promise<void> {
    const removed_at = this.db.clock();
    const isNew = await this.db.transaction(async (tx) => {
      await tx.delete('greetings', { team });
      const isFirstRow = await tx.insertIfNew('teams', { team, bot, removed_at });
      return isFirstRow || tx.update('teams', { team, bot, removed_at: null }, { removed_at });
    });
    if (isNew)
      this.log.info(
        { bot, team },
        `The bot was removed from a team, whose data stays for at least ${GRACE_DAYS} days`,
      );
    await this.listener?.botRemoved({ bot, team });
  }

  /** A revoked token no longer tells which team it was for, so a hash of it is kept while it works. */
  async recordToken({ bot, team }: Membership, token: string): Promise<void> {
    await this.db.update('teams', { bot, team }, { token_hash: hashOf(token) });
  }

  /** Does nothing for a token that never worked, such as a mistyped one. */
  async recordRevoked(token: string): Promise<void> {
    const row = await this.db.find('teams', { token_hash: hashOf(token) });
    if (row) await this.recordRemoved(row.bot, row.team);
  }

  /**
   * Marks the other accounts that share a team with these, or were removed from one, and clears the marks of these.
   * Every process does this a few times a minute, so a mark grows old only if no process serves its account.
   */
  async markUnserved(servedBots: readonly string[]): Promise<void> {
    const now = this.db.clock();
    const isServed = matching({ bot: servedBots });
    const teams = this.db.kysely.updateTable('teams');
    const clear = teams.set({ unserved_since: null }).where('unserved_since', 'is not', null).where(isServed);
    const mark = teams.set({ unserved_since: now }).where(sql<boolean>`
      unserved_since is null and not ${isServed}
      and (removed_at is not null or team in (select team from teams where ${isServed}))`);
    try {
      await clear.execute();
      await mark.execute();
      this.markingSince ??= now;
    } catch (error) {
      this.markingSince = undefined;
      throw error;
    }
  }

  /** An old mark proves nothing just after a start or an outage, because the other process may have been down too. */
  isUnserved({ unserved_since }: Row<'teams'>): boolean {
    const since = Math.max(unserved_since ?? Infinity, this.markingSince ?? Infinity);
    return this.db.clock() - since >= UNSERVED_AFTER_MS;
  }

  /** Returns true only the first time for each place, in any process. */
  claimGreeting(team: string, place: string, db = this.db): Promise<boolean> {
    return db.insertIfNew('greetings', { team, place });
  }
}
