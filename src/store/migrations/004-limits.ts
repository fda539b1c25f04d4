import { type Kysely, sql } from 'kysely';
import { key, required } from './columns.js';

/** A team's finished rounds are found by their scoreboard, so only the others are rewritten. */
async function fillInTeams(db: Kysely<unknown>): Promise<void> {
  await sql`
    update rounds set team = arena
    where arena not like 'solo:%' and (state in ('waiting', 'open') or due_at is not null)`.execute(db);
  const { rows } = await sql<{ arena: string; bot: string; setting: string }>`
    select arena, bot, setting from rounds
    where id in (select min(id) from rounds where arena like 'solo:%' group by arena, bot)`.execute(db);
  for (const { arena, bot, setting } of rows) {
    const { venue }: { venue: { team: string } } = JSON.parse(setting);
    await sql`update rounds set team = ${venue.team} where arena = ${arena} and bot = ${bot}`.execute(db);
  }
}

export async function up(db: Kysely<unknown>): Promise<void> {
  const { schema } = db;
  await schema
    .createTable('input_texts')
    .addColumn('digest', 'text', key)
    .addColumn('expires_at', 'bigint', required)
    .addColumn('content', 'text', required)
    .execute();
  await schema.alterTable('saved_inputs').addColumn('digest', 'text').execute();
  await schema
    .createTable('quotas')
    .addColumn('counter', 'text', key)
    .addColumn('used', 'bigint', required)
    .addColumn('expires_at', 'bigint', required)
    .execute();
  await schema.alterTable('rounds').addColumn('team', 'text').execute();
  await fillInTeams(db);

  await schema.dropIndex('rounds_by_state').execute();
  await schema.dropIndex('rounds_by_match_id').execute();
  for (const [table, ...columns] of [
    ['rounds', 'state', 'fingerprint'],
    ['rounds', 'match_id', 'state'],
    ['rounds', 'team', 'state'],
    ['rounds', 'host', 'state'],
    ['saved_inputs', 'owner'],
    ['saved_inputs', 'team'],
    ['saved_inputs', 'digest'],
    ['input_texts', 'expires_at'],
  ] as const) {
    await schema.createIndex(`${table}_by_${columns[0]}`).on(table).columns(columns).execute();
  }
}
