import { sql } from 'kysely';
import { DAY } from '../../base/clock.js';
import { GRADES, isSolo, type Round, soloScoreboard } from '../../game/rounds/round.js';
import { MOST_OWN_PUZZLE_POINTS } from '../../quiz/rules/scoring.js';
import type { Database } from '../db/schema.js';

/** A generated round that only its starter answered is practice, wherever it was played. */
async function markPractice(db: Database, { id, source, host }: Round): Promise<boolean> {
  if (source !== 'generated') return false;
  const players = await db
    .selectFrom('entries')
    .select('player')
    .where('round_id', '=', id)
    .where('grade', 'in', GRADES)
    .limit(2)
    .execute();
  if (players.length !== 1 || players[0]?.player !== host) return false;
  await db.updateTable('entries').set({ caveat: 'practice' }).where('round_id', '=', id).execute();
  return true;
}

/** A puzzle pays a player once in a team, since a host can repost one that was revealed. */
async function markRepeats(db: Database, { id, scoreboard, puzzle }: Round): Promise<void> {
  await sql`
    update entries set points = 0, caveat = 'repeat'
    where round_id = ${id} and points > 0 and exists (
      select 1 from entries as earlier
      where earlier.player = entries.player and earlier.points > 0 and earlier.round_id in (
        select id from rounds
        where arena = ${scoreboard} and fingerprint = ${puzzle.fingerprint} and id <> ${id}
          and ended_at is not null and state <> 'cancelled'))`.execute(db);
}

/** A friend could set easy puzzles all day, so what hosts' own puzzles pay within 24 hours is limited. */
async function capOwnPuzzlePoints(db: Database, { id, scoreboard }: Round, endedAt: number): Promise<void> {
  const left = sql`(
    select ${MOST_OWN_PUZZLE_POINTS} - coalesce(sum(earlier.points), 0) from entries as earlier
    where earlier.player = entries.player and earlier.round_id in (
      select id from rounds
      where arena = ${scoreboard} and ended_at > ${endedAt - DAY} and id <> ${id}
        and source = 'own' and state <> 'cancelled'))`;
  await sql`
    update entries set points = case when ${left} > 0 then ${left} else 0 end, caveat = 'capped'
    where round_id = ${id} and points > 0 and points > ${left}`.execute(db);
}

/** Adds a round's answers to the running totals, in the transaction that closes it, and so once. */
export async function creditRound(db: Database, round: Round, endedAt: number): Promise<void> {
  const isPractice = !isSolo(round) && (await markPractice(db, round));
  if (!isSolo(round) && !isPractice) await markRepeats(db, round);
  if (!isSolo(round) && round.source === 'own') await capOwnPuzzlePoints(db, round, endedAt);
  const scoreboard = isPractice && round.host ? soloScoreboard(round.host) : round.scoreboard;
  const answers = sql`entries where round_id = ${round.id} and grade in (${sql.join(GRADES)})`;
  const isRight = sql`case when grade = 'right' then 1 else 0 end`;
  const best = sql.ref(`best_${round.puzzle.difficulty}`);
  await sql`
    insert into day_totals as sofar
    select ${scoreboard}, ${Math.floor(endedAt / DAY)}, player, points, 1, ${isRight} from ${answers}
    on conflict (scoreboard, day, player) do update set
      points = sofar.points + excluded.points,
      answered = sofar.answered + 1,
      right_answers = sofar.right_answers + excluded.right_answers`.execute(db);
  await sql`
    insert into standings as sofar
      (scoreboard, player, name, points, answered, right_answers, hints, streak, longest_streak, ${best})
    select ${scoreboard}, player, name, points, 1, ${isRight}, took_hint, ${isRight}, ${isRight},
      case when grade = 'right' and took_hint = 0 and points > 0 then milliseconds end
    from ${answers}
    on conflict (scoreboard, player) do update set
      points = sofar.points + excluded.points,
      answered = sofar.answered + 1,
      right_answers = sofar.right_answers + excluded.right_answers,
      hints = sofar.hints + excluded.hints,
      streak = (sofar.streak + 1) * excluded.streak,
      longest_streak = sofar.longest_streak + case when sofar.streak = sofar.longest_streak then excluded.streak else 0 end,
      ${best} = case when excluded.${best} < sofar.${best} then excluded.${best} else coalesce(sofar.${best}, excluded.${best}) end`.execute(
    db,
  );
}
