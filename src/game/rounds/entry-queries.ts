import { sql } from 'kysely';
import type { Change, Db, Row } from '../../store/db/db.js';
import type { EntriesTable } from '../../store/db/schema.js';
import type { Results } from './display.js';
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

const isGrade = (grade: string): boolean => GRADES.some((it) => it === grade);

/** A round waits for everyone who answered either of the two before it, or has pressed a button on it. */
export interface AnswerProgress {
  readonly answered: number;
  /** The names of those who are still to answer. */
  readonly waitingFor: readonly string[];
  readonly hasEarlierPlayers: boolean;
}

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

  async results({ id, matchId, matchLength }: Round): Promise<Results> {
    const standings = matchLength > 1 ? await this.standingsOfMatch(matchId) : [];
    return { entries: await this.ofRound(id), standings };
  }

  async progress({ id, matchId, number }: Round): Promise<AnswerProgress> {
    const recent = this.db.from('rounds', { match_id: matchId, number: [number - 2, number - 1, number] });
    const entries = this.db.kysely.selectFrom('entries').where('round_id', 'in', recent.select('id'));
    const rows = await entries.select(['round_id', 'player', 'name', 'grade']).orderBy('made_at').execute();
    const here = rows.filter((row) => row.round_id === id);
    const earlier = rows.filter((row) => row.round_id !== id && isGrade(row.grade));
    const waiting = new Map([...here, ...earlier].map(({ player, name }) => [player, name]));
    for (const { player, grade } of here) if (grade !== 'unanswered') waiting.delete(player);
    return {
      answered: here.filter(({ grade }) => isGrade(grade)).length,
      waitingFor: [...waiting.values()].sort((a, b) => a.localeCompare(b)),
      hasEarlierPlayers: earlier.length > 0,
    };
  }

  /** Notes that the player is working on the round. Returns false if it has ended or they have answered. */
  join(roundId: string, player: string, name: string): Promise<boolean> {
    const row = { ...NO_ANSWER, round_id: roundId, player, name, grade: 'unanswered', took_hint: 0 } as const;
    return this.saveWhileOpen(row, { name });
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
    const points = sql<number>`case when entries.took_hint = 1 then ${sql.lit(pointsAfterHint)} else excluded.points end`;
    return this.saveWhileOpen(row, { ...answer, points });
  }

  /** Returns false if the round has ended or the player has answered. Asking again costs nothing more. */
  takeHint(roundId: string, player: string): Promise<boolean> {
    const row = { ...NO_ANSWER, round_id: roundId, player, grade: 'unanswered', took_hint: 1 } as const;
    return this.saveWhileOpen(row, { took_hint: 1 });
  }

  /** Locks the round's row, so that it cannot close during the insert and its reveal sees every saved answer. */
  private async saveWhileOpen(row: EntriesTable, changeIfUnanswered: Change<'entries'>): Promise<boolean> {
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
          .doUpdateSet(changeIfUnanswered)
          .where('entries.grade', '=', 'unanswered'),
      )
      .returning('player')
      .executeTakeFirst();
    return written !== undefined;
  }
}
