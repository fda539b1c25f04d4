// Adds a closed round to the running totals. All of it runs in the transaction that closes the round.
import { sql } from 'kysely';
import { DAY } from '../../base/clock.js';
import type { Db } from '../../store/db/db.js';
import { GRADES, type Round } from '../rounds/round.js';
import { MAX_OWN_PUZZLE_POINTS } from '../rounds/scoring.js';

/** A round that only its host answered counts as practice. Returns whether this is one. */
export async function markIfPractice(tx: Db, { id, host }: Round): Promise<boolean> {
  const answers = tx.from('entries', { round_id: id, grade: GRADES });
  const [first, second] = await answers.select('player').limit(2).execute();
  return first?.player === host && !second && tx.update('entries', { round_id: id }, { caveat: 'practice' });
}

/** A puzzle pays a player once in a team, since a host can repost one that was revealed. */
export async function markRepeats(tx: Db, { id, scoreboard, puzzle }: Round): Promise<void> {
  await sql`
    update entries set points = 0, caveat = 'repeat'
    where round_id = ${id} and points > 0 and exists (
      select 1 from entries as earlier
      where earlier.player = entries.player and earlier.points > 0 and earlier.round_id in (
        select id from rounds
        where arena = ${scoreboard} and fingerprint = ${puzzle.fingerprint} and id <> ${id}
          and ended_at is not null and state <> 'cancelled'))`.execute(tx.kysely);
}

/** A friend could set easy puzzles all day, so what hosts' own puzzles pay within 24 hours is limited. */
export async function capOwnPuzzlePoints(tx: Db, { id, scoreboard }: Round, endedAt: number): Promise<void> {
  const left = sql`(
    select ${MAX_OWN_PUZZLE_POINTS} - coalesce(sum(earlier.points), 0) from entries as earlier
    where earlier.player = entries.player and earlier.round_id in (
      select id from rounds
      where arena = ${scoreboard} and ended_at > ${endedAt - DAY} and id <> ${id}
        and source = 'own' and state <> 'cancelled'))`;
  await sql`
    update entries set points = case when ${left} > 0 then ${left} else 0 end, caveat = 'capped'
    where round_id = ${id} and points > 0 and points > ${left}`.execute(tx.kysely);
}

export async function addToTotals(tx: Db, { id, scoreboard, puzzle }: Round, endedAt: number): Promise<void> {
  const answers = sql`entries where round_id = ${id} and grade in (${sql.join(GRADES)})`;
  const isRight = sql`case when grade = 'right' then 1 else 0 end`;
  const best = sql.ref(`best_${puzzle.difficulty}`);
  const sums = sql`points = sofar.points + excluded.points, answered = sofar.answered + 1,
    right_answers = sofar.right_answers + excluded.right_answers`;
  await sql`
    insert into day_totals as sofar
    select ${scoreboard}, ${Math.floor(endedAt / DAY)}, player, points, 1, ${isRight} from ${answers}
    on conflict (scoreboard, day, player) do update set ${sums}`.execute(tx.kysely);
  await sql`
    insert into standings as sofar
      (scoreboard, player, name, points, answered, right_answers, hints, streak, longest_streak, ${best})
    select ${scoreboard}, player, name, points, 1, ${isRight}, took_hint, ${isRight}, ${isRight},
      case when grade = 'right' and took_hint = 0 and points > 0 then milliseconds end
    from ${answers}
    on conflict (scoreboard, player) do update set ${sums},
      hints = sofar.hints + excluded.hints,
      streak = (sofar.streak + 1) * excluded.streak,
      longest_streak = sofar.longest_streak + case when sofar.streak = sofar.longest_streak then excluded.streak else 0 end,
      ${best} = case when excluded.${best} < sofar.${best} then excluded.${best} else coalesce(sofar.${best}, excluded.${best}) end
  `.execute(tx.kysely);
}
