import type { Kysely } from 'kysely';
import { key, required } from './columns.js';

export async function up({ schema }: Kysely<unknown>): Promise<void> {
  await schema
    .createTable('duels')
    .addColumn('id', 'text', key)
    .addColumn('cause', 'text', (column) => column.notNull().unique())
    .addColumn('team', 'text', required)
    .addColumn('bot', 'text', required)
    .addColumn('state', 'text', required)
    .addColumn('challenger', 'text', required)
    .addColumn('challenger_name', 'text', required)
    .addColumn('opponent', 'text')
    .addColumn('opponent_name', 'text')
    .addColumn('lapses_at', 'bigint', required)
    .addColumn('post', 'text')
    .addColumn('due_at', 'bigint')
    .addColumn('terms', 'text', required)
    .addColumn('score', 'text', required)
    .execute();
  await schema
    .createTable('ratings')
    .addColumn('team', 'text', required)
    .addColumn('player', 'text', required)
    .addColumn('name', 'text', required)
    .addColumn('rating', 'double precision', required)
    .addColumn('deviation', 'double precision', required)
    .addColumn('volatility', 'double precision', required)
    .addColumn('duels', 'integer', required)
    .addColumn('won', 'integer', required)
    .addPrimaryKeyConstraint('ratings_key', ['team', 'player'])
    .execute();
  await schema
    .createTable('past_ratings')
    .addColumn('team', 'text', required)
    .addColumn('player', 'text', required)
    .addColumn('at', 'bigint', required)
    .addColumn('rating', 'integer', required)
    .execute();

  for (const [table, ...columns] of [
    ['duels', 'due_at'],
    ['duels', 'team', 'state'],
    ['duels', 'challenger'],
    ['duels', 'opponent'],
    ['ratings', 'player'],
    ['past_ratings', 'player', 'team', 'at'],
  ] as const) {
    await schema.createIndex(`${table}_by_${columns[0]}`).on(table).columns(columns).execute();
  }
}
