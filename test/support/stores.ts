import { readFileSync, writeFileSync } from 'node:fs';
import { sql } from 'kysely';
import { onTestFinished } from 'vitest';
import { createLog } from '../../src/base/log.js';
import { Game } from '../../src/game/game.js';
import { policyOf } from '../../src/game/policies.js';
import { generatedPuzzle } from '../../src/game/rounds/jobs.js';
import { RoundLifecycle } from '../../src/game/rounds/lifecycle.js';
import { connect, withConnection } from '../../src/store/db/connect.js';
import { migratorOf } from '../../src/store/db/migrate.js';
import { Store } from '../../src/store/store.js';
import { until } from './loopback.js';

export const silentLog = createLog('silent', [], process.stderr);
const PUZZLE = generatedPuzzle({ seed: 1, difficulty: 'easy' });

/** A log that keeps the text of its messages. */
export function recordingLog() {
  const lines: string[] = [];
  return { lines, log: createLog('info', [], { write: (line) => lines.push(JSON.parse(line).msg) }) };
}

let puzzles = 0;
export const freshPuzzle = () => ({ ...PUZZLE, fingerprint: `puzzle ${++puzzles}` });

/** Puts the game's queries and transactions at hand on its store. */
export const withGame = (store: Store, game: Game) =>
  Object.assign(store, game.queries, { game, lifecycle: new RoundLifecycle(store.db, policyOf) });

/** A store with a game on it that is not started. */
export async function openStore(url: string, clock = Date.now, log = silentLog, options = {}) {
  const store = await Store.open(url, clock, log, options);
  onTestFinished(() => store.close());
  return withGame(store, new Game(store, async () => freshPuzzle(), log));
}

/** The tables themselves, to see what is really stored. */
export async function openTables(url: string) {
  const db = await connect(url, silentLog, 'server');
  onTestFinished(() => db.destroy());
  return db;
}

/** Makes a database as an earlier version left it. Its connection is closed, or an upgrade would refuse to start. */
export function inFormat(url: string, lastMigration: string, fill = async (_db) => {}) {
  return withConnection(url, silentLog, 'server', async (db) => {
    const { error } = await (await migratorOf(db)).migrateTo(lastMigration);
    if (error) throw error;
    await fill(db);
  });
}

/** Overwrites the first page of a table, in a SQLite file that nothing has open. */
export async function damage(path: string, table: string) {
  const { rows } = await withConnection(path, silentLog, 'server', (db) =>
    sql`select (rootpage - 1) * page_size as start from sqlite_master, pragma_page_size where name = ${table}`.execute(
      db,
    ),
  );
  writeFileSync(path, readFileSync(path).fill('x', rows[0].start, rows[0].start + 100));
}

/** Waits until the bot, in another process, has stored the post of every open round. */
export function postsRecorded(db) {
  const unposted = db.selectFrom('rounds').select('id').where('state', '=', 'open').where('post', 'is', null);
  return until(async () => !(await unposted.executeTakeFirst()), 'the posts to be recorded');
}

export const tablesOf = (store: Store) => store.db.kysely;

export async function everythingIn(where: string | Store) {
  const db = typeof where === 'string' ? await openTables(where) : tablesOf(where);
  const tables = await db.introspection.getTables();
  const rows = await Promise.all(tables.map(({ name }) => db.selectFrom(name).selectAll().execute()));
  return JSON.stringify(rows.flat().map(Object.values));
}

/** A round of the team `home`, on a puzzle that counts as its own unless `fingerprint` is given. */
export function newRound(
  id: string,
  { fingerprint = id, difficulty = 'easy', team = 'home', ...fields } = {},
) {
  return {
    ...{ id, number: 1, matchId: id, matchLength: 1, mode: 'answer', seconds: 60 },
    ...{ scoreboard: team, source: 'own', host: 'host', hostName: 'Hal' },
    destination: { bot: 'bot', team, channel: 'general' },
    puzzle: { ...PUZZLE, fingerprint, difficulty },
    ...fields,
  };
}

export function newEntry(user: string, fields = {}) {
  return {
    user,
    name: user,
    given: { time: 8, count: 1 },
    grade: 'right',
    points: 100,
    milliseconds: 5,
    ...fields,
  };
}

export async function openRound(store: Store, round) {
  await store.lifecycle.createMatch(round.id, [round], 0);
  await store.rounds.open(round);
}

export async function playRound(store: Store, round, entries) {
  await openRound(store, round);
  for (const entry of entries) await store.entries.answer(round.id, entry, 0);
  await store.schedule.finish(await store.lifecycle.end(round, 'closed'), 0);
}

export async function leaderboardOf(store: Store, team = 'home', period = 'all') {
  const { rows } = await store.standings.page(team, period, { number: 1, size: 10_000, asker: '' });
  return rows.map(({ user, name, points, answered, right, rank }) => ({
    user,
    name,
    points,
    answered,
    right,
    rank,
  }));
}
