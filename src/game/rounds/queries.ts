import { type Insertable, sql } from 'kysely';
import { SECOND } from '../../base/clock.js';
import type { Destination } from '../../base/destination.js';
import { type Change, type Db, type Filter, matching, type Row } from '../../store/db/db.js';
import type { RoundsTable } from '../../store/db/schema.js';
import { type EndState, GRADES, LIVE_STATES, type NewRound, type Round, type RoundSetup } from './round.js';

/** A round's set-up under the keys that it is stored with. */
type StoredSetup = Omit<RoundSetup, 'destination'> & { readonly venue: Destination };

/** A live round, whose puzzle the bot will not solve. */
export type Lock = Pick<Round, 'id' | 'source' | 'scoreboard'> & { readonly fingerprint: string };

export const dailyChannelOf = ({ team, channel }: Destination): string => `${team}:${channel}`;

export function roundFromRow(row: Row<'rounds'>): Round {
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
    earlyCloseAt: row.closing_at ?? undefined,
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
    return row && roundFromRow(row);
  }

  async findAll(filter: Filter<'rounds'>): Promise<Round[]> {
    return (await this.db.findAll('rounds', filter)).map(roundFromRow);
  }

  /** In order. A round that was cancelled before it opened is soon deleted. */
  async ofMatch(matchId: string): Promise<Round[]> {
    return (await this.findAll({ match_id: matchId })).sort((a, b) => a.number - b.number);
  }

  openIn(team: string): Promise<Round[]> {
    return this.findAll({ team, state: 'open' });
  }

  /** The open and waiting rounds of one channel: the newest open one first, and then earlier rounds first. */
  async liveIn({ team, channel }: Destination): Promise<Round[]> {
    return (await this.findAll({ team, state: LIVE_STATES }))
      .filter((round) => round.destination.channel === channel)
      .sort((a, b) => b.openedAt - a.openedAt || a.number - b.number);
  }

  /** With `player`, the last that they answered. */
  async lastEnded(
    scoreboards: readonly string[],
    since: number,
    player?: string,
  ): Promise<Round | undefined> {
    let ended = this.db.from('rounds', { arena: scoreboards, ended_at: { gt: since } }).selectAll();
    if (player) {
      const own = this.db.from('entries', { player, grade: GRADES }).select('round_id');
      ended = ended.where('state', '=', 'closed').where('id', 'in', own);
    }
    const row = await ended.orderBy('ended_at', 'desc').limit(1).executeTakeFirst();
    return row && roundFromRow(row);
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
  async recordShown({ id, deadline, earlyCloseAt }: Round, answers: number): Promise<void> {
    const shown = { shown_answers: answers, closing_at: earlyCloseAt ?? null };
    await this.db.update('rounds', { id, deadline }, shown);
  }

  /** Returns false unless the round is open. A round that is complete now stays open until its new deadline. */
  extend(id: string, milliseconds: number, canCloseEarly: boolean): Promise<boolean> {
    const deadline = sql<number>`deadline + ${sql.lit(milliseconds)}`;
    return this.changeClosing({ id }, { deadline, closing_at: canCloseEarly ? deadline : null });
  }

  /** Takes back the notice that the round is about to close, if it has one. */
  keepOpen(id: string): Promise<boolean> {
    return this.changeClosing({ id, closing_at: { gt: 0 } }, { closing_at: null });
  }

  /** The post is then out of date, so the round is due at once. */
  private changeClosing(filter: Filter<'rounds'>, change: Change<'rounds'>): Promise<boolean> {
    const stale = { shown_answers: null, due_at: this.db.clock() };
    return this.db.update('rounds', { ...filter, state: 'open' }, { ...change, ...stale });
  }

  /** Ends the matching rounds that are still live, and returns them. They are due at once, for their posts to say so. */
  async endAll(filter: Filter<'rounds'>, state: EndState, now = this.db.clock()): Promise<Round[]> {
    const ended = { state, ended_at: now, due_at: now, failures: 0 };
    return (await this.db.updateAll('rounds', { state: LIVE_STATES, ...filter }, ended)).map(roundFromRow);
  }

  /** Deletes the rounds of a match from this number on, and returns them. */
  async deleteFrom(matchId: string, number: number): Promise<Round[]> {
    const query = this.db.kysely.deleteFrom('rounds').where('match_id', '=', matchId);
    return (await query.where('number', '>=', number).returningAll().execute()).map(roundFromRow);
  }
}
