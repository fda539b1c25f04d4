import { copyFileSync, readdirSync, readFileSync, readlinkSync, statSync } from 'node:fs';
import { dirname, join } from 'node:path';
import { sql } from 'kysely';
import Sqlite from 'libsql';
import { describe, expect, it, onTestFinished } from 'vitest';
import { Random } from '../../../src/base/random.js';
import { migrate } from '../../../src/store/db/migrate.js';
import { scratchFolder } from '../../support/scratch.js';
import {
  inFormat,
  leaderboardOf,
  newEntry,
  newRound,
  openRound,
  openStore,
  openTables,
  playRound,
  silentLog,
} from '../../support/stores.js';

const newPath = () => join(scratchFolder(), 'markers.db');
const bytesBeside = (path: string) =>
  readdirSync(dirname(path))
    .map((name) => readFileSync(join(dirname(path), name), 'latin1'))
    .join('');

function otherProgram(path: string) {
  const other = new Sqlite(path);
  onTestFinished(() => void other.close());
  return { other, committed: (query: string) => other.prepare(query).pluck().all() };
}

describe('SQLite under another program’s write lock', () => {
  async function lockedMidRound() {
    const path = newPath();
    const store = await openStore(path);
    await openRound(store, newRound('a'));
    const { other, committed } = otherProgram(path);
    other.exec('BEGIN IMMEDIATE');
    return { store, other, committed };
  }

  it('goes on reading, and saves the answers that waited, ahead of the close', async () => {
    const { store, other, committed } = await lockedMidRound();
    const answers = ['ann', 'bob'].map((user) => store.entries.answer('a', newEntry(user), 0));
    const closing = store.lifecycle.end(newRound('a'), 'closed');
    // This thread is the one that frees the lock, so it cannot be the one that waits.
    for (let reads = 0; reads < 200; reads++) expect(await store.entries.count('a')).toBe(0);
    other.exec('COMMIT');
    expect(await Promise.all(answers)).toEqual([true, true]);
    await closing;
    expect(committed('select player from standings')).toEqual(['ann', 'bob']);
  });

  it('refuses what waited too long, and commits what it confirms afterwards', async () => {
    const { store, other, committed } = await lockedMidRound();
    const refused = await Promise.allSettled([
      store.entries.answer('a', newEntry('ann'), 0),
      store.game.eraseUser('cy'),
      store.lifecycle.end(newRound('a'), 'closed'),
    ]);
    expect(refused.map(({ reason }) => reason?.message)).toEqual(Array(3).fill('database is locked'));
    other.exec('COMMIT');
    expect(await store.entries.answer('a', newEntry('bob'), 0)).toBe(true);
    expect(committed('select player from entries')).toEqual(['bob']);
  });
});

describe('SQLite after an error', () => {
  async function open() {
    const path = newPath();
    const db = await openTables(path);
    await migrate(db);
    const insert = (id: string, through = db) =>
      through.insertInto('deliveries').values({ id, expires_at: 0 }).returning('id').execute();
    const { committed } = otherProgram(path);
    return { db, insert, ids: () => committed('select id from deliveries') };
  }

  it('commits again once a full disk has room', async () => {
    const { db, insert, ids } = await open();
    await sql`pragma max_page_count = 1`.execute(db);
    await expect(insert('x'.repeat(100_000))).rejects.toThrow('full');
    await insert('after');
    expect(ids()).toEqual(['after']);
  });

  it('commits the writes that shared a commit with one that failed', async () => {
    const { insert, ids } = await open();
    const outcomes = await Promise.allSettled(['a', 'b', 'a', 'c'].map((id) => insert(id)));
    expect(outcomes.map(({ value }) => value?.[0].id)).toEqual(['a', 'b', undefined, 'c']);
    expect(ids()).toEqual(['a', 'b', 'c']);
  });

  it.runIf(process.platform === 'linux')(
    'keeps no file open from the connections that it gave up',
    async () => {
      const { db, insert } = await open();
      const { rows } = await sql`select file from pragma_database_list`.execute(db);
      const openFiles = () =>
        readdirSync('/proc/self/fd', { withFileTypes: true }).filter(({ name }) => {
          try {
            return readlinkSync(`/proc/self/fd/${name}`).startsWith(rows[0].file);
          } catch {
            return false;
          }
        }).length;
      await insert('twice');
      const before = openFiles();
      for (let errors = 0; errors < 30; errors++) await expect(insert('twice')).rejects.toThrow('UNIQUE');
      // A leak would be two files for each error. They are closed once the thread has a quiet moment.
      await expect.poll(openFiles, { timeout: 5000 }).toBeLessThan(before + 10);
    },
  );

  it('commits no part of a transaction, even one that carries on past the error', async () => {
    const { db, insert, ids } = await open();
    const carryingOn = db.transaction().execute(async (transaction) => {
      await insert('before', transaction);
      await insert('before', transaction).catch(() => {});
      await insert('beyond', transaction);
    });
    await expect(carryingOn).rejects.toThrow();
    await insert('after');
    expect(ids()).toEqual(['after']);
  });
});

describe("SQLite's files", () => {
  it('are whole in the one file after a stop', async () => {
    const path = newPath();
    const store = await openStore(path);
    await playRound(store, newRound('a'), [newEntry('ann')]);
    // SQLite would empty the log by itself only if ours were the last connection.
    expect(otherProgram(path).committed('select player from entries')).toEqual(['ann']);
    await store.close();
    const copy = newPath();
    copyFileSync(path, copy);
    expect(await leaderboardOf(await openStore(copy))).toMatchObject([{ user: 'ann', points: 100 }]);
  });

  it.each([
    ['small', 0],
    ['large', 20],
  ])(
    'hold nothing of an erased user, in a %s database that is running and after its stop',
    async (_, mebibytes) => {
      const path = newPath();
      const store = await openStore(path);
      const random = new Random(1);
      await (await openTables(path))
        .insertInto('installations')
        .values({ team: 'filler', sealed: 'x'.repeat(mebibytes * 2 ** 20) })
        .execute();
      const zelda = { team: 'home', user: 'user-zelda', isDirect: false };
      await store.inputs.save(zelda, 'draft', {
        command: 'solve',
        options: { input: 'Secret paste '.repeat(900) },
      });
      for (let index = 0; index < 3; index++) {
        const entries = [newEntry(zelda.user, { name: 'Zelda' }), newEntry(`p${random.between(0, 99)}`)];
        await playRound(store, newRound(`r${index}`, { host: zelda.user, hostName: 'Zelda' }), entries);
      }
      expect(bytesBeside(path)).toMatch(/Zelda/);
      await store.game.eraseUser(zelda.user);
      expect(bytesBeside(path).match(/zelda|Secret paste/i)?.[0]).toBeUndefined();
      await store.close();
      expect(bytesBeside(path).match(/zelda|Secret paste/i)?.[0]).toBeUndefined();
    },
  );

  it('lose, on an upgrade, what the first format had deleted without overwriting', async () => {
    const path = newPath();
    await inFormat(path, '002-quiz', async (db) => {
      await sql`pragma secure_delete = off`.execute(db);
      await sql`insert into deliveries values (${'Erased long ago '.repeat(20_000)}, 0)`.execute(db);
      await sql`delete from deliveries`.execute(db);
    });
    expect(bytesBeside(path).includes('Erased long ago')).toBe(true);
    await openStore(path);
    expect(bytesBeside(path).includes('Erased long ago')).toBe(false);
  });

  it('are rewritten and checkpointed by the serving process only', async () => {
    const path = newPath();
    const server = await openStore(path);
    await playRound(server, newRound('a'), [newEntry('zelda')]);
    const mainFile = () => statSync(path).mtimeMs;
    const before = mainFile();
    const client = await openStore(path, Date.now, silentLog, { role: 'client' });
    // More than the 1,000 pages at which SQLite would checkpoint by itself.
    await client.installations.put('filler', 'x'.repeat(5 * 2 ** 20));
    await client.game.eraseUser('zelda');
    await client.removeExpired();
    await client.close();
    expect(mainFile()).toBe(before);
    await server.removeExpired();
    const { rows } = await (await openTables(path))
      .transaction()
      .execute((db) => sql`select * from pragma_user_version, pragma_temp_store`.execute(db));
    // The second keeps the rewrite's copy on the disk rather than in memory.
    expect(rows).toEqual([{ user_version: 1, temp_store: 1 }]);
    expect(bytesBeside(path)).not.toContain('zelda');
  });

  it('are not needed for a database in memory', async () => {
    const store = await openStore(':memory:');
    await playRound(store, newRound('a'), [newEntry('ann')]);
    await store.game.eraseUser('bob');
    expect(await leaderboardOf(store)).toHaveLength(1);
  });
});
