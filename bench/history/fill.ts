import { sql } from 'kysely';
import { DAY } from '../../src/base/clock.js';
import { createLog } from '../../src/base/log.js';
import { generatedPuzzle } from '../../src/game/rounds/jobs.js';
import { connect } from '../../src/store/db/connect.js';
import { migratorOf } from '../../src/store/db/migrate.js';

const ANSWERS_A_ROUND = 20;
const SPAN = 3 * 365 * DAY;

export interface History {
  readonly answers: number;
  readonly teams: number;
  readonly playersATeam: number;
}

/** The loopback Slack workspace is the first team, and its users `p0`, `p1`... are that team's players. */
export async function fillFirstFormat(url: string, { answers, teams, playersATeam }: History): Promise<void> {
  const db = await connect(
    url,
    createLog('silent', [], process.stderr),
    url.startsWith('postgres') ? 'maintenance' : 'server',
  );
  const { error } = await (await migratorOf(db)).migrateTo('002-quiz');
  if (error) throw error;
  const rounds = answers / ANSWERS_A_ROUND;
  const setting = JSON.stringify({
    mode: 'answer',
    puzzle: generatedPuzzle({ seed: 1, difficulty: 'medium' }),
  });
  const number = (value: number) => sql.lit(Math.floor(value));
  const counting = (end: number) =>
    sql`(with recursive up(n) as (select cast(0 as bigint) union all select n + 1 from up where n + 1 < ${number(end)}) select n from up)`;
  // Scattered, as real ids are, so that the indexes are no kinder than theirs.
  const id = sql`cast(r.n * 2654435761 % 4294967296 as text) || '-of-a-round'`;
  const team = sql`r.n % ${number(teams)}`;
  // The last round is the first team's, so that its month is never empty.
  const endedAt = sql`${number(Date.now() - DAY - SPAN)} + (r.n + ${number(teams)}) * ${number(SPAN / rounds)}`;
  // The first team has a daily puzzle that its first twenty players have never missed.
  const isDaily = sql`${team} = 0 and r.n / ${number(teams)} % ${number(Math.max(1, rounds / teams / (SPAN / DAY)))} = 0`;
  await sql`
    insert into dailies values ('slack:Thome', 'C', 'bot', 'slack:Thome', 0, ${number(Date.now() + DAY)},
      ${JSON.stringify({ arena: 'slack:Thome', venue: { team: 'slack:Thome', channel: 'C' } })})`.execute(db);
  await sql`
    insert into rounds (id, cause, match_id, number, bot, arena, source, fingerprint, difficulty, state, ended_at, setting)
    select ${id}, case when ${isDaily} then 'daily:slack:Thome:C:' || (${endedAt}) end,
      ${id}, 1, 'bot', case when ${team} = 0 then 'slack:Thome' else 'slack:T' || (${team}) end,
      case when ${isDaily} then 'daily' else 'generated' end, ${id}, 'medium', 'closed', ${endedAt}, ${setting}
    from ${counting(rounds)} as r`.execute(db);
  const player = sql`case when ${isDaily} then a.n
    else (${team}) * ${number(playersATeam)} + (r.n / ${number(teams)} * 37 + a.n) % ${number(playersATeam)} end`;
  const isRight = sql`(r.n * 7 + a.n * 13) % 5 < 3`;
  await sql`
    insert into entries
    select ${id}, 'slack:Up' || (${player}), 'p' || (${player}), case when ${isRight} then 'right' else 'wrong' end,
      'time 8, 1 marker', case when ${isRight} then 200 + (r.n + a.n) % 100 else 0 end, 1000 + r.n % 9000, 0, ${endedAt}
    from ${counting(rounds)} as r cross join ${counting(ANSWERS_A_ROUND)} as a`.execute(db);
  await db.destroy();
}
