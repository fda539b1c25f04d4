import { type Migration, Migrator, PostgresIntrospector, sql } from 'kysely';
import { Refusal } from '../../base/refusal.js';
import { up as inputs } from '../migrations/001-inputs.js';
import { up as quiz } from '../migrations/002-quiz.js';
import { up as teams } from '../migrations/003-teams.js';
import { up as limits } from '../migrations/004-limits.js';
import { up as standings } from '../migrations/005-standings.js';
import { up as duels } from '../migrations/006-duels.js';
import { up as memberships } from '../migrations/007-memberships.js';
import { up as game } from '../migrations/008-game.js';
import { up as outbox } from '../migrations/009-outbox.js';
import type { Database } from './schema.js';

/** A released migration is never edited: add another. */
const MIGRATIONS: Record<string, Migration> = {
  '001-inputs': { up: inputs },
  '002-quiz': { up: quiz },
  '003-teams': { up: teams },
  '004-limits': { up: limits },
  '005-standings': { up: standings },
  '006-duels': { up: duels },
  '007-memberships': { up: memberships },
  '008-game': { up: game },
  '009-outbox': { up: outbox },
};

export type SchemaState = 'empty' | 'older' | 'current';

export class NewerSchema extends Refusal {}

/** Without the name of our schema, Kysely would take another installation's tables in the same database for ours. */
export async function migratorOf(db: Database): Promise<Migrator> {
  const provider = { getMigrations: async () => MIGRATIONS };
  if (!(db.introspection instanceof PostgresIntrospector)) return new Migrator({ db, provider });
  const { rows } = await sql<{ name: string | null }>`select current_schema() as name`.execute(db);
  const migrationTableSchema = rows[0]?.name;
  if (migrationTableSchema) return new Migrator({ db, provider, migrationTableSchema });
  throw new Refusal({
    problem: "None of the schemas in the database's search_path exists for this user.",
    fix: 'Create the schema, or check DATABASE_URL.',
  });
}

/** @throws {NewerSchema} if the database has had a migration that this version does not know. */
export async function requireKnownSchema(db: Database): Promise<void> {
  const { rows } = await sql<{ name: string }>`select name from kysely_migration`.execute(db);
  const unknown = rows.find(({ name }) => !Object.hasOwn(MIGRATIONS, name));
  if (!unknown) return;
  throw new NewerSchema({
    problem: `A newer version of markers has upgraded the database (migration ${unknown.name}), so this version must not write to it.`,
    fix: 'Run the newer version, or restore a backup from before the upgrade.',
  });
}

/** Changes nothing. @throws {NewerSchema} */
export async function schemaState(db: Database): Promise<SchemaState> {
  const migrations = await (await migratorOf(db)).getMigrations();
  const applied = migrations.filter(({ executedAt }) => executedAt).length;
  if (applied === 0) return 'empty';
  await requireKnownSchema(db);
  return applied < migrations.length ? 'older' : 'current';
}

/** Runs the pending migrations in one transaction. Unlike `upgrade`, it does not check for other users. */
export async function migrate(db: Database): Promise<void> {
  const { error } = await (await migratorOf(db)).migrateToLatest();
  if (error) throw error;
}
