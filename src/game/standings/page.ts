import { type RawBuilder, sql } from 'kysely';
import type { Db } from '../../store/db/db.js';
import type { Standing } from '../rounds/ranking.js';

export type Ranked = Pick<Standing, 'user' | 'name' | 'rank'>;

/** One page of a leaderboard. */
export interface Page<Row> {
  readonly number: number;
  readonly pages: number;
  readonly players: number;
  readonly rows: readonly Row[];
  /** The asker's row, whichever page it is on. */
  readonly own?: Row;
}

export interface PageRequest {
  /** From 1. A number past the end gives the last page. */
  readonly number: number;
  readonly size: number;
  readonly asker: string;
}

interface Ranking {
  /** A query with a row for each `player`. */
  readonly rows: RawBuilder<unknown>;
  readonly by: string;
  /** The name of `ranked.player`. */
  readonly name: RawBuilder<unknown>;
}

/** One page and the asker's own row. Equals share a rank, and the next is skipped: 1, 2, 2, 4. */
export async function readPage<Row>(
  db: Db,
  { rows, by, name }: Ranking,
  { number, size, asker }: PageRequest,
): Promise<Page<Row & Ranked>> {
  const { rows: found } = await sql<Row & Ranked & { page: number; players: number }>`
    select ranked.*, player as "user", ${name} as name from (
      select listed.*, rank() over (order by ${sql.ref(by)} desc) as rank, count(*) over () as players,
        (row_number() over (order by ${sql.ref(by)} desc, player) - 1) / ${sql.lit(size)} + 1 as page
      from (${rows}) as listed
    ) as ranked
    where player = ${asker} or page = ${number} or (page < ${number} and page * ${sql.lit(size)} >= players)
    order by rank, player`.execute(db.kysely);
  const players = found[0]?.players ?? 0;
  const pages = Math.max(1, Math.ceil(players / size));
  const shown = Math.min(number, pages);
  return {
    number: shown,
    pages,
    players,
    rows: found.filter(({ page }) => page === shown),
    own: found.find(({ user }) => user === asker),
  };
}
