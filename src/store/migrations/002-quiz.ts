import type { ColumnDefinitionBuilder, Kysely } from 'kysely';

const required = (column: ColumnDefinitionBuilder): ColumnDefinitionBuilder => column.notNull();
const fromZero = (column: ColumnDefinitionBuilder): ColumnDefinitionBuilder => column.notNull().defaultTo(0);

export async function up({ schema }: Kysely<unknown>): Promise<void> {
  await schema
    .createTable('rounds')
    .addColumn('id', 'text', (column) => column.primaryKey())
    .addColumn('cause', 'text', (column) => column.unique())
    .addColumn('match_id', 'text', required)
    .addColumn('number', 'integer', required)
    .addColumn('bot', 'text', required)
    .addColumn('arena', 'text', required)
    .addColumn('source', 'text', required)
    .addColumn('host', 'text')
    .addColumn('host_name', 'text')
    .addColumn('fingerprint', 'text', required)
    .addColumn('difficulty', 'text', required)
    .addColumn('state', 'text', required)
    .addColumn('opened_at', 'bigint', fromZero)
    .addColumn('deadline', 'bigint', fromZero)
    .addColumn('ended_at', 'bigint')
    .addColumn('post', 'text')
    .addColumn('shown_answers', 'integer')
    .addColumn('due_at', 'bigint')
    .addColumn('failures', 'integer', fromZero)
    .addColumn('lease_holder', 'text')
    .addColumn('lease_until', 'bigint', fromZero)
    .addColumn('setting', 'text', required)
    .execute();
  await schema
    .createTable('entries')
    .addColumn('round_id', 'text', required)
    .addColumn('player', 'text', required)
    .addColumn('name', 'text', required)
    .addColumn('grade', 'text', required)
    .addColumn('given', 'text', required)
    .addColumn('points', 'integer', required)
    .addColumn('milliseconds', 'bigint', required)
    .addColumn('took_hint', 'integer', required)
    .addColumn('made_at', 'bigint', required)
    .addPrimaryKeyConstraint('entries_key', ['round_id', 'player'])
    .execute();
  await schema
    .createTable('dailies')
    .addColumn('team', 'text', required)
    .addColumn('channel', 'text', required)
    .addColumn('bot', 'text', required)
    .addColumn('arena', 'text', required)
    .addColumn('days_unposted', 'integer', required)
    .addColumn('next_at', 'bigint', required)
    .addColumn('plan', 'text', required)
    .addPrimaryKeyConstraint('dailies_key', ['team', 'channel'])
    .execute();

  for (const [table, ...columns] of [
    ['rounds', 'due_at'],
    ['rounds', 'state'],
    ['rounds', 'match_id'],
    ['rounds', 'arena', 'fingerprint'],
    ['entries', 'player', 'made_at'],
    ['dailies', 'next_at'],
  ] as const) {
    await schema.createIndex(`${table}_by_${columns[0]}`).on(table).columns(columns).execute();
  }
}
