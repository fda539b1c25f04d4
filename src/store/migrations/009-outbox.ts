import { type Kysely, sql } from 'kysely';
import { key, required } from './columns.js';

export async function up(db: Kysely<unknown>): Promise<void> {
  await db.schema
    .createTable('outbox')
    .addColumn('id', 'text', key)
    .addColumn('bot', 'text', required)
    .addColumn('team', 'text', required)
    .addColumn('player', 'text')
    .addColumn('content', 'text', required)
    .addColumn('failures', 'integer', required)
    .addColumn('due_at', 'bigint', required)
    .addColumn('expires_at', 'bigint', required)
    .execute();
  await db.schema.alterTable('teams').addColumn('unserved_since', 'bigint').execute();
  await db.schema.alterTable('teams').addColumn('token_hash', 'text').execute();
  await db.schema.alterTable('rounds').addColumn('closing_at', 'bigint').execute();
  await db.schema.alterTable('rounds').addColumn('paused_at', 'bigint').execute();
  await db.schema
    .alterTable('reminders')
    .addColumn('puzzles_missed', 'integer', (column) => column.notNull().defaultTo(0))
    .execute();
  // The first format recorded no memberships, and work can be taken over only from an account that has one.
  await sql`
    insert into teams (team, bot)
    select team, bot from dailies where arena = team
    union select team, bot from rounds where due_at is not null and arena = team
    on conflict do nothing`.execute(db);
}
