import type { Insertable, Selectable } from 'kysely';
import { type Clock, SECOND } from '../clock.js';
import {
  type Destination,
  LIVE_STATES,
  type NewRound,
  type Round,
  type Setting,
} from '../quiz/rules/round.js';
import type { Database, RoundsTable } from './schema.js';

/** A system that a live round keeps from being solved. */
export type Lock = Pick<RoundsTable, 'id' | 'fingerprint' | 'source'> & { readonly scoreboard: string };

const LOCK_COLUMNS = ['id', 'fingerprint', 'source', 'arena as scoreboard'] as const;

/** A setting under the keys that it is stored with. */
type StoredSetting = Omit<Setting, 'destination'> & { readonly venue: Destination };

export function roundOf(row: Selectable<RoundsTable>): Round {
  const { venue, ...setting } = JSON.parse(row.setting) as StoredSetting;
  return {
    ...setting,
    destination: venue,
    id: row.id,
    matchId: row.match_id,
    number: row.number,
    scoreboard: row.arena,
    source: row.source,
    host: row.host ?? undefined,
    hostName: row.host_name ?? undefined,
    state: row.state,
    openedAt: row.opened_at,
    deadline: row.deadline,
    post: row.post ?? undefined,
    shownAnswers: row.shown_answers ?? undefined,
    failures: row.failures,
  };
}

function rowOf({
  id,
  matchId,
  number,
  scoreboard,
  source,
  host,
  hostName,
  destination,
  ...setting
}: NewRound): Insertable<RoundsTable> {
  return {
    ...{
      id,
      number,
      arena: scoreboard,
      source,
      match_id: matchId,
      host: host ?? null,
      host_name: hostName ?? null,
    },
    bot: destination.bot,
    fingerprint: setting.puzzle.fingerprint,
    difficulty: setting.puzzle.difficulty,
    state: 'waiting',
    setting: JSON.stringify({ ...setting, venue: destination } satisfies StoredSetting),
  };
}

/** Rounds and their states. Each change is conditional on the state before, so that processes may race. */
export class Rounds {
  constructor(
    private readonly db: Database,
    private readonly clock: Clock,
  ) {}

  /** All the rounds or none: false if a match with this cause exists. The first is due at `dueAt`. */
  createMatch(cause: string, rounds: readonly NewRound[], dueAt: number): Promise<boolean> {
    return this.db.transaction().execute(async (db) => {
      for (const round of rounds) {
        const created = await db
          .insertInto('rounds')
          .values({ ...rowOf(round), ...(round.number === 1 && { cause, due_at: dueAt }) })
          .onConflict((conflict) => conflict.column('cause').doNothing())
          .returning('id')
          .executeTakeFirst();
        if (!created) return false;
      }
      return true;
    });
  }

  /** For a match that could not be posted: nothing is kept, and its cause may start another. */
  async discardMatch(matchId: string): Promise<void> {
    await this.db.deleteFrom('rounds').where('match_id', '=', matchId).execute();
  }

  async discardScoreboard(scoreboard: string): Promise<void> {
    await this.db.deleteFrom('rounds').where('arena', '=', scoreboard).execute();
  }

  async find(id: string): Promise<Round | undefined> {
    const row = await this.db.selectFrom('rounds').selectAll().where('id', '=', id).executeTakeFirst();
    return row && roundOf(row);
  }

  async hasHad(scoreboard: string, fingerprint: string): Promise<boolean> {
    const row = await this.db
      .selectFrom('rounds')
      .select('id')
      .where((where) => where.and({ arena: scoreboard, fingerprint }))
      .executeTakeFirst();
    return row !== undefined;
  }

  locks(): Promise<Lock[]> {
    return this.db.selectFrom('rounds').select(LOCK_COLUMNS).where('state', 'in', LIVE_STATES).execute();
  }

  async locksOn(fingerprints: readonly string[]): Promise<Lock[]> {
    if (fingerprints.length === 0) return [];
    return this.db
      .selectFrom('rounds')
      .select(LOCK_COLUMNS)
      .where('fingerprint', 'in', fingerprints)
      .where('state', 'in', LIVE_STATES)
      .execute();
  }

  /** Opens a round and starts its time afresh, unless it has ended or someone has played by the old time. */
  async open({ id, seconds }: Pick<Round, 'id' | 'seconds'>): Promise<void> {
    const now = this.clock();
    await this.db
      .updateTable('rounds')
      .set({ state: 'open', opened_at: now, deadline: now + seconds * SECOND })
      .where('id', '=', id)
      .where('state', 'in', LIVE_STATES)
      .where('id', 'not in', this.db.selectFrom('entries').select('round_id').where('round_id', '=', id))
      .execute();
  }

  async openFor(bot: string): Promise<Round[]> {
    const rows = await this.db
      .selectFrom('rounds')
      .selectAll()
      .where((where) => where.and({ bot, state: 'open' }))
      .where('deadline', '>', this.clock())
      .execute();
    return rows.map(roundOf);
  }

  async openIn(team: string): Promise<Round[]> {
    const rows = await this.db.selectFrom('rounds').selectAll().where('state', '=', 'open').execute();
    return rows.map(roundOf).filter(({ destination }) => destination.team === team);
  }

  /** The newest of a scoreboard's open rounds in one channel. */
  async newestOpen(scoreboard: string, { team, channel }: Destination): Promise<Round | undefined> {
    return (await this.openIn(team))
      .filter((round) => round.scoreboard === scoreboard && round.destination.channel === channel)
      .sort((a, b) => b.openedAt - a.openedAt)[0];
  }

  async recordPost(id: string, post: string, shownAnswers?: number): Promise<void> {
    await this.db
      .updateTable('rounds')
      .set({ post, shown_answers: shownAnswers ?? null })
      .where('id', '=', id)
      .execute();
  }

  /** Undefined for all but the first to end it. */
  async end(id: string, state: 'closed' | 'cancelled'): Promise<Round | undefined> {
    const now = this.clock();
    const row = await this.db
      .updateTable('rounds')
      .set({ state, ended_at: now, due_at: now, failures: 0 })
      .where('id', '=', id)
      .where('state', 'in', LIVE_STATES)
      .returningAll()
      .executeTakeFirst();
    return row && roundOf(row);
  }

  async cancelRestOf({ matchId }: Round): Promise<void> {
    await this.db
      .updateTable('rounds')
      .set({ state: 'cancelled', ended_at: this.clock(), due_at: this.clock() })
      .where((where) => where.and({ match_id: matchId, state: 'waiting' }))
      .execute();
  }

  /** An open round keeps its host's id until it ends, or they could answer their own puzzle. */
  async forgetHost(user: string): Promise<void> {
    await this.db.updateTable('rounds').set({ host_name: null }).where('host', '=', user).execute();
    await this.dropErasedHosts({ host: user });
  }

  async dropErasedHosts(among: { id: string } | { host: string }): Promise<void> {
    await this.db
      .updateTable('rounds')
      .set({ host: null })
      .where((where) => where.and(among))
      .where('host_name', 'is', null)
      .where('state', 'not in', LIVE_STATES)
      .execute();
  }
}
