import { sql } from 'kysely';
import type { DataPoint } from '../../base/plot.js';
import type { Change, Db, Filter, Row } from '../../store/db/db.js';
import { type Page, type PageRequest, type Ranked, readPage } from '../standings/page.js';
import { type Duel, type DuelScore, type DuelState, INITIAL_RATING } from './duel.js';

const MAX_CLAIMED_AT_ONCE = 50;
const LIVE_DUEL_STATES: readonly DuelState[] = ['offered', 'playing'];

export type RatedPlayer = Ranked & Pick<Row<'ratings'>, 'rating' | 'duels' | 'won'>;

function duelOf(row: Row<'duels'>): Duel {
  const options: Duel['options'] = JSON.parse(row.terms);
  return {
    id: row.id,
    options: { ...options, destination: { ...options.destination, bot: row.bot } },
    state: row.state,
    challenger: { user: row.challenger, name: row.challenger_name },
    opponent: row.opponent === null ? undefined : { user: row.opponent, name: row.opponent_name ?? '' },
    expiresAt: row.lapses_at,
    post: row.post ?? undefined,
    score: JSON.parse(row.score),
  };
}

/** The column `due_at` is when the challenge's post next needs an edit. */
export class DuelQueries {
  constructor(private readonly db: Db) {}

  async find(id: string): Promise<Duel | undefined> {
    const row = await this.db.find('duels', { id });
    return row && duelOf(row);
  }

  async live(filter: Filter<'duels'>): Promise<Duel[]> {
    return (await this.db.findAll('duels', { ...filter, state: LIVE_DUEL_STATES })).map(duelOf);
  }

  /** Returns false if a duel has this idempotency key already. */
  insert(
    idempotencyKey: string,
    { id, options, state, challenger, opponent, expiresAt, score }: Duel,
  ): Promise<boolean> {
    return this.db.insertIfNew('duels', {
      id,
      cause: idempotencyKey,
      team: options.destination.team,
      bot: options.destination.bot,
      state,
      challenger: challenger.user,
      challenger_name: challenger.name,
      opponent: opponent?.user ?? null,
      opponent_name: opponent?.name ?? null,
      lapses_at: expiresAt,
      due_at: expiresAt,
      terms: JSON.stringify(options),
      score: JSON.stringify(score),
    });
  }

  /** If the challenge was answered before its post was recorded, the post needs its edit now. */
  async recordPost(id: string, post: string): Promise<void> {
    const due_at = sql<number>`case when state = 'offered' then due_at else ${sql.lit(this.db.clock())} end`;
    await this.db.update('duels', { id }, { post, due_at });
  }

  /** Returns false if the challenge is no longer open. */
  resolveChallenge(id: string, change: Change<'duels'>): Promise<boolean> {
    const now = this.db.clock();
    const open = { id, state: 'offered', lapses_at: { gt: now } } as const;
    return this.db.update('duels', open, { ...change, due_at: now });
  }

  async update(id: string, state: DuelState, score: DuelScore): Promise<void> {
    await this.db.update('duels', { id }, { state, score: JSON.stringify(score) });
  }

  /** Cancels the matching duels that are still live. No rating moves. */
  async cancel(filter: Filter<'duels'>, change: { due_at?: number | null } = {}): Promise<void> {
    await this.db.update('duels', { ...filter, state: LIVE_DUEL_STATES }, { ...change, state: 'cancelled' });
  }

  /** Expires old challenges. Returns the duels whose post needs an edit, and reserves them until `retryAt`. */
  async claimDue(bots: readonly string[], retryAt: number): Promise<Duel[]> {
    const isDue = { due_at: { lte: this.db.clock() } };
    const due = this.db.from('duels', { bot: bots, ...isDue }).select('id');
    const id = (await due.limit(MAX_CLAIMED_AT_ONCE).execute()).map((row) => row.id);
    if (id.length === 0) return [];
    const state = sql<DuelState>`case when state = 'offered' then 'lapsed' else state end`;
    return (await this.db.updateAll('duels', { id, ...isDue }, { state, due_at: retryAt })).map(duelOf);
  }

  /** A player has a separate rating in each team. */
  ratingPage(team: string, request: PageRequest): Promise<Page<RatedPlayer>> {
    const rows = sql`select player, cast(round(rating) as integer) as rating, duels, won from ratings where team = ${team}`;
    const name = sql`(select name from ratings where team = ${team} and player = ranked.player)`;
    return readPage<RatedPlayer>(this.db, { rows, by: 'rating', name }, request);
  }

  /** The player's rating at that time, and after each duel since, oldest first. */
  async ratingHistory(
    team: string,
    player: string,
    since: number,
  ): Promise<{ first: number; changes: DataPoint[] }> {
    const own = this.db.from('past_ratings', { team, player }).select(['at', 'rating as value']);
    const earlier = await own.where('at', '<', since).orderBy('at', 'desc').limit(1).executeTakeFirst();
    const changes = await own.where('at', '>=', since).orderBy('at').execute();
    return { first: earlier?.value ?? INITIAL_RATING.rating, changes };
  }
}
