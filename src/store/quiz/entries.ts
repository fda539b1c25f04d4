import { type Selectable, sql } from 'kysely';
import { at } from '../../base/at.js';
import type { Clock } from '../../base/clock.js';
import { type Attempt, type Entry, GRADES, type Grade, type Round } from '../../game/rounds/round.js';
import type { Total } from '../../quiz/rules/standings.js';
import type { Database, EntriesTable } from '../db/schema.js';

/** Formats 1 and 2 stored an answer in words, as "time 1200, 3 markers", "E>D A>B" or "none". */
function attemptOf(stored: string): Attempt {
  if (/^[[{]/.test(stored)) return JSON.parse(stored);
  const [, time, count] = /^time (\d+), ([\d,]+) marker/.exec(stored) ?? [];
  if (time && count) return { time: Number(time), count: Number(count.replaceAll(',', '')) };
  return [...stored.matchAll(/(\w+)>(\w+)/g)].map(([, from = '', to = '']) => ({ from, to }));
}

function entryOf(row: Selectable<EntriesTable>): Entry {
  const { player: user, name, given, points, milliseconds } = row;
  return {
    user,
    name,
    given: attemptOf(given),
    points,
    milliseconds,
    grade: row.grade as Grade,
    tookHint: row.took_hint === 1,
    caveat: row.caveat ?? undefined,
  };
}

/** Highest points first. */
export async function entriesOf(db: Database, roundId: string): Promise<Entry[]> {
  const rows = await db
    .selectFrom('entries')
    .selectAll()
    .where('round_id', '=', roundId)
    .where('grade', 'in', GRADES)
    .orderBy('points', 'desc')
    .orderBy('milliseconds')
    .execute();
  return rows.map(entryOf);
}

/** Answers and hints. Only those of closed rounds are ever totalled, so no figure tells how an open one is going. */
export class Entries {
  constructor(
    private readonly db: Database,
    private readonly clock: Clock,
    /** SQLite has one writer at a time and needs no row lock. */
    private readonly locksRows: boolean,
  ) {}

  /** False if the round has ended or the player has answered. `pointsAfterHint` apply if they took one. */
  async answer(
    round_id: string,
    entry: Omit<Entry, 'tookHint' | 'caveat'>,
    pointsAfterHint: number,
  ): Promise<boolean> {
    const { user: player, given, ...rest } = entry;
    const answer = { ...rest, given: JSON.stringify(given) };
    const made_at = this.clock();
    const row = { ...answer, round_id, player, made_at, took_hint: 0 } as const;
    return this.putWhileOpen(row, { ...answer, made_at, points: pointsAfterHint });
  }

  /** False if the round has ended or the player has answered. Asking again costs nothing more. */
  async takeHint(round_id: string, player: string): Promise<boolean> {
    const blank = { name: '', given: '', points: 0, milliseconds: 0, made_at: 0 };
    return this.putWhileOpen(
      { ...blank, round_id, player, grade: 'unanswered', took_hint: 1 },
      { took_hint: 1 },
    );
  }

  async hasAnswered(round_id: string, player: string): Promise<boolean> {
    const row = await this.db
      .selectFrom('entries')
      .select('grade')
      .where((where) => where.and({ round_id, player }))
      .executeTakeFirst();
    return row !== undefined && row.grade !== 'unanswered';
  }

  async find(round_id: string, player: string): Promise<Entry | undefined> {
    const row = await this.db
      .selectFrom('entries')
      .selectAll()
      .where((where) => where.and({ round_id, player }))
      .where('grade', 'in', GRADES)
      .executeTakeFirst();
    return row && entryOf(row);
  }

  async count(roundId: string): Promise<number> {
    const { answers } = await this.db
      .selectFrom('entries')
      .select(({ fn }) => fn.countAll<number>().as('answers'))
      .where('round_id', '=', roundId)
      .where('grade', 'in', GRADES)
      .executeTakeFirstOrThrow();
    return answers;
  }

  ofRound(roundId: string): Promise<Entry[]> {
    return entriesOf(this.db, roundId);
  }

  /** When the last of those who played the round before answered this one. Undefined until they all have. */
  async completedAt({ id, matchId, number }: Round): Promise<number | undefined> {
    const { rows } = await sql<{ awaited: number; answered: number; latest: number }>`
      select count(*) as awaited, count(later.player) as answered, max(later.made_at) as latest
      from entries as earlier
      left join entries as later
        on later.round_id = ${id} and later.player = earlier.player and later.grade <> 'unanswered'
      where earlier.round_id in (select id from rounds where match_id = ${matchId} and number = ${number - 1})
    `.execute(this.db);
    const { awaited, answered, latest } = at(rows, 0);
    return awaited > 0 && answered === awaited ? latest : undefined;
  }

  /** True only the first time, so that a result is shared once. Pass `false` to allow another try. */
  async setShared(round_id: string, player: string, isShared: boolean): Promise<boolean> {
    const changed = await this.db
      .updateTable('entries')
      .set({ shared_at: isShared ? this.clock() : null })
      .where((where) => where.and({ round_id, player }))
      .where('shared_at', isShared ? 'is' : 'is not', null)
      .returning('player')
      .executeTakeFirst();
    return changed !== undefined;
  }

  /** Over the match's closed rounds, each player under their latest name. */
  totalsOfMatch(match_id: string): Promise<Total[]> {
    const closed = this.db
      .selectFrom('rounds')
      .select('id')
      .where((where) => where.and({ match_id, state: 'closed' }));
    return this.db
      .selectFrom('entries')
      .select(({ fn, selectFrom }) => [
        'player as user',
        fn.sum<number>('points').as('points'),
        fn.countAll<number>().as('answered'),
        fn.countAll<number>().filterWhere('grade', '=', 'right').as('right'),
        selectFrom('entries as latest')
          .select('latest.name')
          .whereRef('latest.player', '=', 'entries.player')
          .where('latest.round_id', 'in', closed)
          .orderBy('latest.made_at', 'desc')
          .limit(1)
          .$asScalar()
          .$notNull()
          .as('name'),
      ])
      .where('round_id', 'in', closed)
      .where('grade', 'in', GRADES)
      .groupBy('player')
      .execute();
  }

  /** One statement, holding the round open while it runs, so that a reveal sees every entry that was confirmed. */
  private async putWhileOpen(row: EntriesTable, overUnanswered: Partial<EntriesTable>): Promise<boolean> {
    const fields = Object.entries(row) as [keyof EntriesTable, string | number][];
    const written = await this.db
      .insertInto('entries')
      .columns(fields.map(([column]) => column))
      .expression(
        this.db
          .selectFrom('rounds')
          .select(fields.map(([column, value]) => sql.val(value).as(column)))
          .where((where) => where.and({ id: row.round_id, state: 'open' }))
          .$if(this.locksRows, (query) => query.forShare()),
      )
      .onConflict((conflict) =>
        conflict
          .columns(['round_id', 'player'])
          .doUpdateSet(overUnanswered)
          .where('entries.grade', '=', 'unanswered'),
      )
      .returning('player')
      .executeTakeFirst();
    return written !== undefined;
  }
}
