import { type Kysely, sql } from 'kysely';
import { required } from './columns.js';

const SCORED = sql`
  entries join rounds on rounds.id = round_id
  where state = 'closed' and grade in ('right', 'right time', 'wrong')`;
const IS_RIGHT = sql`case when grade = 'right' then 1 else 0 end`;

/** Totals every stored answer as it stands. Answers with the same count of misses before them are one streak. */
async function fillIn(db: Kysely<unknown>): Promise<void> {
  await sql`
    insert into day_totals
    select arena, ended_at / 86400000, player, sum(points), count(*), sum(${IS_RIGHT})
    from ${SCORED} group by 1, 2, 3`.execute(db);
  await sql`
    insert into standings
    with answers as (
      select arena, player, points, took_hint, difficulty, ${IS_RIGHT} as is_right,
        case when grade = 'right' and took_hint = 0 then milliseconds end as unaided,
        sum(1 - ${IS_RIGHT}) over (partition by arena, player order by made_at rows unbounded preceding) as misses
      from ${SCORED}
    ), streaks as (
      select arena, player, sum(points) as points, count(*) as answered, sum(is_right) as length,
        sum(took_hint) as hints, misses = max(misses) over (partition by arena, player) as is_current,
        min(case when difficulty = 'easy' then unaided end) as easy,
        min(case when difficulty = 'medium' then unaided end) as medium,
        min(case when difficulty = 'hard' then unaided end) as hard
      from answers group by arena, player, misses
    )
    select arena, player,
      (select name from entries where entries.player = streaks.player order by made_at desc limit 1),
      sum(points), sum(answered), sum(length), sum(hints),
      max(case when is_current then length else 0 end), max(length), min(easy), min(medium), min(hard)
    from streaks group by arena, player`.execute(db);
}

export async function up(db: Kysely<unknown>): Promise<void> {
  const { schema } = db;
  await schema
    .createTable('standings')
    .addColumn('scoreboard', 'text', required)
    .addColumn('player', 'text', required)
    .addColumn('name', 'text', required)
    .addColumn('points', 'bigint', required)
    .addColumn('answered', 'integer', required)
    .addColumn('right_answers', 'integer', required)
    .addColumn('hints', 'integer', required)
    .addColumn('streak', 'integer', required)
    .addColumn('longest_streak', 'integer', required)
    .addColumn('best_easy', 'bigint')
    .addColumn('best_medium', 'bigint')
    .addColumn('best_hard', 'bigint')
    .addPrimaryKeyConstraint('standings_key', ['scoreboard', 'player'])
    .execute();
  await schema
    .createTable('day_totals')
    .addColumn('scoreboard', 'text', required)
    .addColumn('day', 'integer', required)
    .addColumn('player', 'text', required)
    .addColumn('points', 'integer', required)
    .addColumn('answered', 'integer', required)
    .addColumn('right_answers', 'integer', required)
    .addPrimaryKeyConstraint('day_totals_key', ['scoreboard', 'day', 'player'])
    .execute();
  await schema.alterTable('entries').addColumn('caveat', 'text').execute();
  await fillIn(db);
  await schema.createIndex('standings_by_player').on('standings').column('player').execute();
  await schema
    .createIndex('day_totals_by_player')
    .on('day_totals')
    .columns(['player', 'scoreboard', 'day'])
    .execute();
  await schema.createIndex('rounds_by_end').on('rounds').columns(['arena', 'ended_at']).execute();
}
