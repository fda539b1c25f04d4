import type { Kysely } from 'kysely';

export async function up(db: Kysely<unknown>): Promise<void> {
  await db.schema.alterTable('rounds').addColumn('closing_at', 'bigint').execute();
  await db.schema.alterTable('rounds').addColumn('paused_at', 'bigint').execute();
}
