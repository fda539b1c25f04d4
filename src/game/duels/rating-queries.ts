import { sql } from 'kysely';
import type { DataPoint } from '../../base/plot.js';
import type { Db, Row } from '../../store/db/db.js';
import { type Page, type PageRequest, type Ranked, readPage } from '../standings/page.js';
import type { DuelPlayer } from './duel.js';
import { INITIAL_RATING } from './rating.js';

export type RatedPlayer = Ranked & Pick<Row<'ratings'>, 'rating' | 'duels' | 'won'>;

/** A player has a separate rating in each team. */
export class RatingQueries {
  constructor(private readonly db: Db) {}

  async current(team: string, { user: player, name }: DuelPlayer): Promise<Row<'ratings'>> {
    const first = { team, player, name, ...INITIAL_RATING, duels: 0, won: 0 };
    return (await this.db.find('ratings', { team, player })) ?? first;
  }

  async save(row: Row<'ratings'>, at: number): Promise<void> {
    const { team, player, rating } = row;
    await this.db.upsert('ratings', ['team', 'player'], row);
    await this.db.insertIfNew('past_ratings', { team, player, at, rating: Math.round(rating) });
  }

  page(team: string, request: PageRequest): Promise<Page<RatedPlayer>> {
    const rows = sql`select player, cast(round(rating) as integer) as rating, duels, won from ratings where team = ${team}`;
    const name = sql`(select name from ratings where team = ${team} and player = ranked.player)`;
    return readPage<RatedPlayer>(this.db, { rows, by: 'rating', name }, request);
  }

  /** The player's rating at that time, and after each duel since, oldest first. */
  async history(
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
