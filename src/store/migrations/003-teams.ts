import type { Kysely } from 'kysely';
import { key, required } from './columns.js';

export async function up({ schema }: Kysely<unknown>): Promise<void> {
  await schema
    .createTable('teams')
    .addColumn('team', 'text', key)
    .addColumn('bot', 'text', required)
    .addColumn('removed_at', 'bigint')
    .execute();
  await schema
    .createTable('greetings')
    .addColumn('team', 'text', required)
    .addColumn('place', 'text', required)
    .addPrimaryKeyConstraint('greetings_key', ['team', 'place'])
    .execute();
  await schema
    .createTable('installations')
    .addColumn('team', 'text', key)
    .addColumn('sealed', 'text', required)
    .execute();
  await schema
    .createTable('sent_replies')
    .addColumn('request', 'text', key)
    .addColumn('handle', 'text', required)
    .addColumn('expires_at', 'bigint', required)
    .execute();
  await schema
    .createTable('last_puzzles')
    .addColumn('owner', 'text', required)
    .addColumn('conversation', 'text', required)
    .addColumn('content', 'text', required)
    .addColumn('expires_at', 'bigint', required)
    .addPrimaryKeyConstraint('last_puzzles_key', ['owner', 'conversation'])
    .execute();
}
