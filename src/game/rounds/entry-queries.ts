import { sql } from 'kysely';
import { at } from '../../base/at.js';
import type { Db, Row } from '../../store/db/db.js';
import type { EntriesTable } from '../../store/db/schema.js';
import { type Standing, standingsOf } from './ranking.js';
import { type Attempt, type Entry, GRADES, type Grade, type Round } from './round.js';

/** Formats 1 and 2 stored an answer in words, as "time 1200, 3 markers", "E>D A>B" or "none". */
function attemptOf(stored: string): Attempt {
  if (/^[[{]/.test(stored)) return JSON.parse(stored);
  const [, time, count] = /^time (\d+), ([\d,]+) marker/.exec(stored) ?? [];
  if (time && count) return { time: Number(time), count: Number(count.replaceAll(',', '')) };
  return [...stored.matchAll(/(\w+)>(\w+)/g)].map(([, from = '', to = '']) => ({ from, to }));
}

export function entryOf(row: Row<'entries'>): Entry {
  return {
    user: row.player,
    name: row.name,
    given: attemptOf(row.given),
    points: row.points,
    milliseconds: row.milliseconds,
    grade: row.grade as Grade,
    tookHint: row.took_hint === 1,
    caveat: row.caveat ?? undefined,
  };
}

/** The columns of a row that holds no answer. */
export const NO_ANSWER = { name: '', given: '', points: 0, milliseconds: 0, made_at: 0 };

/** Answers and hints. Only closed rounds are ever totalled, so no figure tells how an open one is going. */
export class EntryQueries {
  constructor(private readonly db: Db) {}

  async find(roundId: string, player: string): Promise<Entry | undefined> {
    const row = await this.db.find('entries', { round_id: roundId, player, grade: GRADES });
    return row && entryOf(row);
  }

  /** An answer that the player has since erased counts too. */
  async hasAnswered(roundId: string, player: string): Promise<boolean> {
    const row = await this.db.find('entries', { round_id: roundId, player });
    return row !== undefined && row.grade !== 'unanswered';
  }

  async count(roundId: string): Promise<number> {
    const answers = this.db.from('entries', { round_id: roundId, grade: GRADES });
    return (await answers.select(sql<number>`count(*)`.as('count')).executeTakeFirstOrThrow()).count;
  }

  /** Highest points first. */
  async ofRound(roundId: string): Promise<Entry[]> {
    const rows = await this.db.findAll('entries', { round_id: roundId, grade: GRADES });
    return rows.map(entryOf).sort((a, b) => b.points - a.points || a.milliseconds - b.milliseconds);
  }

  /** Over the match's closed rounds. */
  async standingsOfMatch(matchId: string): Promise<Standing[]> {
    const closed = this.db.from('rounds', { match_id: matchId, state: 'closed' }).select('id');
    const answers = this.db.from('entries', { grade: GRADES }).where('round_id', 'in', closed);
    return standingsOf((await answers.selectAll().orderBy('made_at').execute()).map(entryOf));
  }

  /** When the last of those who played the previous round answered this one. Undefined until they all have. */
  async completedAt({ id, matchId, number }: Round): Promise<number | undefined> {
    const { rows } = await sql<{ awaited: number; answered: number; latest: number }>`
      select count(*) as awaited, count(later.player) as answered, max(later.made_at) as latest
      from entries as earlier
      left join entries as later
        on later.round_id = ${id} and later.player = earlier.player and later.grade <> 'unanswered'
      where earlier.round_id in (select id from rounds where match_id = ${matchId} and number = ${number - 1})
    `.execute(this.db.kysely);
    const { awaited, answered, latest } = at(rows, 0);
    return awaited > 0 && answered === awaited ? latest : undefined;
  }

  /** Returns false if the round has ended or the player has answered. `pointsAfterHint` apply if they took one. */
  answer(
    roundId: string,
    entry: Omit<Entry, 'tookHint' | 'caveat'>,
    pointsAfterHint: number,
  ): Promise<boolean> {
    const { user: player, given, ...rest } = entry;
    const answer = { ...rest, given: JSON.stringify(given), made_at: this.db.clock() };
    const row = { ...answer, round_id: roundId, player, took_hint: 0 } as const;
    return this.saveWhileOpen(row, { ...answer, points: pointsAfterHint });
  }

  /** Returns false if the round has ended or the player has answered. Asking again costs nothing more. */
  takeHint(roundId: string, player: string): Promise<boolean> {
    const row = { ...NO_ANSWER, round_id: roundId, player, grade: 'unanswered', took_hint: 1 } as const;
    return this.saveWhileOpen(row, { took_hint: 1 });
  }

  /** One statement, which keeps the round open while it runs, so that a reveal sees every confirmed answer. */
  private async saveWhileOpen(row: EntriesTable, changeAfterHint: Partial<EntriesTable>): Promise<boolean> {
    const fields = Object.entries(row) as [keyof EntriesTable, string | number][];
    const ifOpen = this.db
      .from('rounds', { id: row.round_id, state: 'open' })
      .select(fields.map(([column, value]) => sql.val(value).as(column)))
      .$if(this.db.isPostgres, (query) => query.forShare());
    const written = await this.db.kysely
      .insertInto('entries')
      .columns(fields.map(([column]) => column))
      .expression(ifOpen)
      .onConflict((it) =>
        it
          .columns(['round_id', 'player'])
          .doUpdateSet(changeAfterHint)
          .where('entries.grade', '=', 'unanswered'),
      )
      .returning('player')
      .executeTakeFirst();
    return written !== undefined;
  }
}
