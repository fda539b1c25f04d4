import { type Insertable, sql } from 'kysely';
import { SECOND } from '../../base/clock.js';
import type { Destination } from '../../base/destination.js';
import { type Db, type Filter, matching, type Row } from '../../store/db/db.js';
import type { RoundsTable } from '../../store/db/schema.js';
import { type EndState, GRADES, LIVE_STATES, type NewRound, type Round, type RoundSetup } from './round.js';

/** A round's set-up under the keys that it is stored with. */
type StoredSetup = Omit<RoundSetup, 'destination'> & { readonly venue: Destination };

/** A live round, whose puzzle the bot will not solve. */
export type Lock = Pick<Round, 'id' | 'source' | 'scoreboard'> & { readonly fingerprint: string };

export const dailyChannelOf = ({ team, channel }: Destination): string => `${team}:${channel}`;

export function roundOf(row: Row<'rounds'>): Round {
  const { venue, ...setup } = JSON.parse(row.setting) as StoredSetup;
  return {
    ...setup,
    destination: { ...venue, bot: row.bot },
    id: row.id,
    matchId: row.match_id,
    number: row.number,
    scoreboard: row.arena,
    source: row.source,
    host: row.host ?? undefined,
    hostName: row.host_name ?? undefined,
    dailyNumber: row.daily_number ?? undefined,
    state: row.state,
    openedAt: row.opened_at,
    deadline: row.deadline,
    post: row.post ?? undefined,
    shownAnswers: row.shown_answers ?? undefined,
    closingAt: row.closing_at ?? undefined,
    endedAt: row.ended_at ?? undefined,
    pausedAt: row.paused_at ?? undefined,
    failures: row.failures,
  };
}

function rowOf(round: NewRound): Insertable<RoundsTable> {
  const { id, matchId, number, scoreboard, source, host, hostName, dailyNumber, destination, ...setup } =
    round;
  return {
    id,
    match_id: matchId,
    number,
    arena: scoreboard,
    source,
    host: host ?? null,
    host_name: hostName ?? null,
    bot: destination.bot,
    team: destination.team,
    fingerprint: setup.puzzle.fingerprint,
    difficulty: setup.puzzle.difficulty,
    daily_channel: dailyNumber ? dailyChannelOf(destination) : null,
    daily_number: dailyNumber ?? null,
    state: 'waiting',
    setting: JSON.stringify({ ...setup, venue: destination } satisfies StoredSetup),
  };
}

/** Each change of state names the state before it, so several processes may safely try the same one. */
export class RoundQueries {
  constructor(private readonly db: Db) {}

  async find(id: string): Promise<Round | undefined> {
    const row = await this.db.find('rounds', { id });
    return row && roundOf(row);
  }

  async findAll(filter: Filter<'rounds'>): Promise<Round[]> {
    return (await this.db.findAll('rounds', filter)).map(roundOf);
  }

  /** In order. A round that was cancelled before it opened is soon deleted. */
  async ofMatch(matchId: string): Promise<Round[]> {
    return (await this.findAll({ match_id: matchId })).sort((a, b) => a.number - b.number);
  }

  openIn(team: string): Promise<Round[]> {
    return this.findAll({ team, state: 'open' });
  }

  /** The newest of a scoreboard's open rounds in one channel. */
  async newestOpen(scoreboard: string, { team, channel }: Destination): Promise<Round | undefined> {
    const open = await this.findAll({ team, state: 'open', arena: scoreboard });
    return open
      .sort((a, b) => b.openedAt - a.openedAt)
      .find((round) => round.destination.channel === channel);
  }

  async lastEnded(scoreboard: string): Promise<Round | undefined> {
    const ended = this.db.from('rounds', { arena: scoreboard }).where('ended_at', 'is not', null);
    const row = await ended.selectAll().orderBy('ended_at', 'desc').limit(1).executeTakeFirst();
    return row && roundOf(row);
  }

  /** The last round that the player answered, of those that have closed since the given time in any channel. */
  async lastAnswered(
    player: string,
    scoreboards: readonly string[],
    since: number,
  ): Promise<Round | undefined> {
    const row = await this.db
      .from('rounds', { arena: scoreboards, state: 'closed' })
      .innerJoin('entries', 'round_id', 'id')
      .where(matching({ player, grade: GRADES }))
      .where('ended_at', '>', since)
      .selectAll('rounds')
      .orderBy('ended_at', 'desc')
      .limit(1)
      .executeTakeFirst();
    return row && roundOf(row);
  }

  /** The live rounds, after the first, of the matches that people host in the channel. Earlier rounds come first. */
  async laterRoundsIn({ team, channel }: Destination): Promise<Round[]> {
    const later = this.db.from('rounds', { team, state: LIVE_STATES }).where('number', '>', 1);
    const rows = await later.where('host', 'is not', null).selectAll().orderBy('number').execute();
    return rows.map(roundOf).filter((round) => round.destination.channel === channel);
  }

  async hasPlayed(scoreboard: string, fingerprint: string): Promise<boolean> {
    return (await this.db.find('rounds', { arena: scoreboard, fingerprint })) !== undefined;
  }

  locks(filter: Filter<'rounds'> = {}): Promise<Lock[]> {
    const live = this.db.from('rounds', { ...filter, state: LIVE_STATES });
    return live.select(['id', 'fingerprint', 'source', 'arena as scoreboard']).execute();
  }

  /** Returns false if a match has this idempotency key already. The first round is due at `dueAt`. */
  async insertMatch(idempotencyKey: string, rounds: readonly NewRound[], dueAt: number): Promise<boolean> {
    for (const round of rounds) {
      const ofFirst = round.number === 1 && { cause: idempotencyKey, due_at: dueAt };
      if (!(await this.db.insertIfNew('rounds', { ...rowOf(round), ...ofFirst }))) return false;
    }
    return true;
  }

  /** Opens a round and restarts its time, unless it has ended or someone has played it already. */
  async open({ id, seconds }: Round): Promise<void> {
    const now = this.db.clock();
    await this.db.kysely
      .updateTable('rounds')
      .set({ state: 'open', opened_at: now, deadline: now + seconds * SECOND, shown_answers: 0 })
      .where(matching({ id, state: LIVE_STATES }))
      .where('id', 'not in', this.db.from('entries', { round_id: id }).select('round_id'))
      .execute();
  }

  async recordPost(id: string, post: string): Promise<void> {
    await this.db.update('rounds', { id }, { post });
  }

  /** Records what the post says, unless the deadline has moved since the round was read. */
  async recordShown({ id, deadline, closingAt }: Round, answers: number): Promise<void> {
    await this.db.update(
      'rounds',
      { id, deadline },
      { shown_answers: answers, closing_at: closingAt ?? null },
    );
  }

  /** Returns false unless the round is open. A round that is complete now stays open until its new deadline. */
  async extend(id: string, milliseconds: number, isComplete: boolean): Promise<boolean> {
    const deadline = sql<number>`deadline + ${sql.lit(milliseconds)}`;
    const changed = await this.db.kysely
      .updateTable('rounds')
      .set({
        deadline,
        closing_at: isComplete ? deadline : null,
        shown_answers: null,
        due_at: this.db.clock(),
      })
      .where(matching({ id, state: 'open' }))
      .returning('id')
      .execute();
    return changed.length > 0;
  }

  /** Takes back the notice that the round is about to close, if it has one. */
  async keepOpen(id: string): Promise<void> {
    await this.db.kysely
      .updateTable('rounds')
      .set({ closing_at: null, shown_answers: null, due_at: this.db.clock() })
      .where(matching({ id, state: 'open' }))
      .where('closing_at', 'is not', null)
      .execute();
  }

  /** Lets the idempotency key start another match, if the one that it started is over. */
  async releaseKey(idempotencyKey: string): Promise<void> {
    const first = await this.db.find('rounds', { cause: idempotencyKey });
    if (first && !(await this.db.find('rounds', { match_id: first.match_id, state: LIVE_STATES })))
      await this.db.update('rounds', { id: first.id }, { cause: null });
  }

  /** Ends the matching rounds that are still live, and returns them. They are due at once, for their posts to say so. */
  async endAll(filter: Filter<'rounds'>, state: EndState, now = this.db.clock()): Promise<Round[]> {
    const rows = await this.db.kysely
      .updateTable('rounds')
      .set({ state, ended_at: now, due_at: now, failures: 0 })
      .where(matching({ state: LIVE_STATES, ...filter }))
      .returningAll()
      .execute();
    return rows.map(roundOf);
  }

  /** Deletes the rounds of a match from this number on, and returns them. */
  async deleteFrom(matchId: string, number: number): Promise<Round[]> {
    const query = this.db.kysely.deleteFrom('rounds').where('match_id', '=', matchId);
    return (await query.where('number', '>=', number).returningAll().execute()).map(roundOf);
  }
}
