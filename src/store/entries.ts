import { type Selectable, sql } from 'kysely';
import type { Clock } from '../clock.js';
import { type Entry, type Grade, LIVE_STATES } from '../quiz/rules/round.js';
import type { PastEntry, Total } from '../quiz/rules/standings.js';
import type { Database, EntriesTable } from './schema.js';

const GRADES: readonly Grade[] = ['right', 'right time', 'wrong'];

export type Scope = { readonly scoreboard: string; readonly since: number } | { readonly matchId: string };

function entryOf(row: Selectable<EntriesTable>): Entry {
  const { player: user, name, given, points, milliseconds } = row;
  return {
    user,
    name,
    given,
    points,
    milliseconds,
    grade: row.grade as Grade,
    tookHint: row.took_hint === 1,
  };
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
  async answer(round_id: string, entry: Omit<Entry, 'tookHint'>, pointsAfterHint: number): Promise<boolean> {
    const { user: player, ...answer } = entry;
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

  /** Highest points first. */
  async ofRound(roundId: string): Promise<Entry[]> {
    const rows = await this.db
      .selectFrom('entries')
      .selectAll()
      .where('round_id', '=', roundId)
      .where('grade', 'in', GRADES)
      .orderBy('points', 'desc')
      .orderBy('milliseconds')
      .execute();
    return rows.map(entryOf);
  }

  /** Oldest first. */
  async history(scoreboard: string, player: string): Promise<PastEntry[]> {
    const rows = await this.db
      .selectFrom('entries')
      .innerJoin('rounds', 'rounds.id', 'round_id')
      .selectAll('entries')
      .select('difficulty')
      .where((where) => where.and({ arena: scoreboard, player, state: 'closed' }))
      .where('grade', 'in', GRADES)
      .orderBy('made_at')
      .execute();
    return rows.map((row) => ({ ...entryOf(row), difficulty: row.difficulty }));
  }

  totals(scope: Scope): Promise<Total[]> {
    return this.db
      .selectFrom('entries')
      .innerJoin('rounds', 'rounds.id', 'round_id')
      .select(({ fn, selectFrom }) => [
        'player as user',
        fn.sum<number>('points').as('points'),
        fn.countAll<number>().as('answered'),
        fn.countAll<number>().filterWhere('grade', '=', 'right').as('right'),
        selectFrom('entries as latest')
          .select('latest.name')
          .whereRef('latest.player', '=', 'entries.player')
          .orderBy('latest.made_at', 'desc')
          .limit(1)
          .$asScalar()
          .$notNull()
          .as('name'),
      ])
      .where('state', '=', 'closed')
      .where('grade', 'in', GRADES)
      .where((where) =>
        'matchId' in scope
          ? where('match_id', '=', scope.matchId)
          : where('arena', '=', scope.scoreboard).and('ended_at', '>', scope.since),
      )
      .groupBy('player')
      .execute();
  }

  /** In an open round a blank stays until it ends, or erasing would buy a second answer or a free hint. */
  async erase(player: string): Promise<void> {
    await this.db
      .updateTable('entries')
      .set({ grade: 'withdrawn', name: '', given: '', points: 0, milliseconds: 0, took_hint: 0, made_at: 0 })
      .where('player', '=', player)
      .execute();
    await this.db
      .deleteFrom('entries')
      .where('player', '=', player)
      .where(
        'round_id',
        'not in',
        this.db.selectFrom('rounds').select('id').where('state', 'in', LIVE_STATES),
      )
      .execute();
  }

  async dropBlanks(roundId: string): Promise<void> {
    await this.db
      .deleteFrom('entries')
      .where('round_id', '=', roundId)
      .where('grade', 'not in', GRADES)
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
