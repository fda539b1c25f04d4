import { sql } from 'kysely';
import { DAY, HOUR, SECOND } from '../../base/clock.js';
import { KeyedMutex } from '../../base/keyed-mutex.js';
import type { Log } from '../../base/log.js';
import { TtlMap } from '../../base/ttl-map.js';
import type { Db } from '../db/db.js';
import { GRACE_DAYS, type Membership, type Teams } from './teams.js';

/**
 * Asks a platform whether a bot is in a team. Undefined if this process has no token for that bot.
 * If no process serves that bot any more, the platform's current account answers in its place.
 */
export type PresenceCheck = (membership: Membership, isUnserved: boolean) => Promise<boolean | undefined>;

/** Each process reviews hourly, so the later of two always finds the other's confirmation fresh. */
const CONFIRMATION_LIFETIME_MS = HOUR;

/**
 * Decides when a team's data is erased. Every bot that was in the team must have been removed or replaced for
 * the whole grace period, the team must have sent nothing in that time, and the platform must have
 * just confirmed each bot's absence. If any of that is in doubt, the data stays.
 */
export class Retention {
  private readonly checks = new Map<string, PresenceCheck>();
  /** Avoids a database read for each request when many arrive together. */
  private readonly recentlyUsed: TtlMap<true>;
  private readonly mutex = new KeyedMutex();

  constructor(
    private readonly db: Db,
    private readonly teams: Teams,
    private readonly erase: (team: string) => Promise<void>,
    private readonly log: Log,
  ) {
    this.recentlyUsed = new TtlMap(SECOND, db.clock);
  }

  /** An adapter calls this once it can reach its platform. Until then, none of its teams is erased. Never rejects. */
  async checkPresenceWith(platform: string, check: PresenceCheck): Promise<void> {
    this.checks.set(platform, check);
    await this.review().catch((err: unknown) => this.log.warn({ err }, 'Could not review the removed teams'));
  }

  /** A request restarts the grace period, and ends it if the platform says that the bot is there. Never rejects. */
  async recordUse(team: string): Promise<void> {
    if (this.recentlyUsed.get(team)) return;
    this.recentlyUsed.set(team, true);
    try {
      const memberships = await this.teams.membershipsIn([team]);
      const removed = memberships.filter(({ removed_at }) => removed_at !== null);
      if (removed.length === 0) return;
      await this.db.update('teams', { team }, { used_at: this.db.clock() });
      for (const membership of removed) await this.checkPresence(membership, false);
    } catch (err) {
      this.recentlyUsed.delete(team);
      this.log.debug({ err, team }, 'Could not record that a team uses the bot');
    }
  }

  /** Erases each team whose grace period is over. */
  review(): Promise<void> {
    return this.mutex.runExclusive('review', async () => {
      for (const team of await this.overdue()) {
        for (const membership of await this.teams.membershipsIn([team]))
          await this.checkPresence(membership, this.teams.isUnserved(membership));
        // Read again, because the team may have come back while the platform was being asked.
        if (!(await this.isConfirmedGone(team))) continue;
        await this.erase(team);
        this.log.info({ team }, `Erased the data of a team that has been gone for ${GRACE_DAYS} days`);
      }
    });
  }

  /** Records what the platform answers. A failure to answer is no evidence either way. */
  private async checkPresence({ bot, team }: Membership, isUnserved: boolean): Promise<void> {
    for (const check of this.checks.values()) {
      const isPresent = await check({ bot, team }, isUnserved).catch((err: unknown) =>
        this.log.warn({ err, bot, team }, 'Could not ask whether the bot is in a team, so its data stays'),
      );
      if (isPresent && !isUnserved) await this.teams.recordPresent(bot, [team]);
      if (isPresent === false)
        await this.db.update('teams', { bot, team }, { confirmed_at: this.db.clock() });
    }
  }

  private async isConfirmedGone(team: string): Promise<boolean> {
    const now = this.db.clock();
    const memberships = await this.teams.membershipsIn([team]);
    return (
      (await this.overdue(team)).length > 0 &&
      memberships.every(({ confirmed_at }) => Math.abs(now - confirmed_at) <= CONFIRMATION_LIFETIME_MS)
    );
  }

  /** The teams, or the one team, that no bot has been in and nobody has used for the whole grace period. */
  private async overdue(only?: string): Promise<string[]> {
    const cutoff = this.db.clock() - GRACE_DAYS * DAY;
    const goneSince = sql`coalesce(removed_at, unserved_since)`;
    const where = only === undefined ? sql`` : sql`where team = ${only}`;
    const { rows } = await sql<{ team: string }>`
      select team from teams ${where} group by team
      having count(removed_at) > 0 and count(${goneSince}) = count(*)
        and max(${goneSince}) <= ${cutoff} and max(used_at) <= ${cutoff}`.execute(this.db.kysely);
    return rows.map(({ team }) => team);
  }
}
