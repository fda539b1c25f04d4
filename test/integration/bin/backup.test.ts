import { copyFileSync, existsSync, linkSync, readdirSync, rmSync, statSync, symlinkSync } from 'node:fs';
import { join } from 'node:path';
import Sqlite from 'libsql';
import { describe, expect, it } from 'vitest';
import { shellIn } from '../../support/shell.js';
import { damage, leaderboardOf, newEntry, newRound, openStore, playRound } from '../../support/stores.js';

async function install(files = {}) {
  const shell = shellIn(files);
  const path = join(shell.cwd, 'data', 'markers.db');
  const store = await openStore(path);
  await playRound(store, newRound('first'), [newEntry('ann'), newEntry('bob')]);
  return { ...shell, path, store, inFolder: (name: string) => join(shell.cwd, name) };
}

describe('markers backup', () => {
  it('copies one moment of a database that is being written to, which restores as the manual says', async () => {
    const { markers, store, path, inFolder } = await install();
    expect((await markers('backup copy.db')).status).toBe(0);
    await playRound(store, newRound('second'), [newEntry('ann'), newEntry('bob')]);
    let outcome: unknown;
    void markers('backup copy.db').then((printed) => (outcome = printed));
    for (let round = 0; !outcome; round++)
      await playRound(store, newRound(`r${round}`), [newEntry('ann'), newEntry('bob')]);
    expect(outcome).toMatchObject({ status: 0, stdout: expect.stringMatching(/to copy\.db .*checked/) });
    expect(statSync(inFolder('copy.db')).mode & 0o077).toBe(0);
    await store.close();

    for (const suffix of ['', '-wal', '-shm']) rmSync(path + suffix, { force: true });
    copyFileSync(inFolder('copy.db'), path);
    const restored = await openStore(path);
    const [ann, bob] = await leaderboardOf(restored);
    expect(ann.answered).toBeGreaterThanOrEqual(2);
    expect(bob.points).toBe(ann.points);
    await playRound(restored, newRound('after'), [newEntry('cy')]);
    expect(await leaderboardOf(restored)).toHaveLength(3);
  });

  it('replaces neither the live database, by any name, nor any file that is not a backup', async () => {
    const { markers, store, path, inFolder, read } = await install({ 'notes.txt': 'mine' });
    symlinkSync('data', inFolder('alias'));
    symlinkSync(path, inFolder('soft.db'));
    linkSync(path, inFolder('hard.db'));
    for (const name of [
      'data/../data/markers.db',
      'alias/markers.db-wal',
      'alias/markers.db-journal',
      'soft.db',
      'hard.db',
    ])
      expect(await markers(`backup ${name}`)).toMatchObject({
        status: 2,
        stderr: expect.stringContaining('live database'),
      });
    await markers('backup in-use.db');
    await openStore(inFolder('in-use.db'));
    for (const name of ['notes.txt', 'data', 'in-use.db'])
      expect((await markers(`backup ${name}`)).stderr).toContain('not an earlier backup');
    expect(read('notes.txt')).toBe('mine');
    await store.ping();
  });

  it('keeps the earlier backup, and leaves nothing else, when the database is corrupt', async () => {
    const { markers, store, path, cwd, read } = await install();
    await markers('backup copy.db');
    const earlier = read('copy.db');
    await store.close();
    await damage(path, 'entries');
    expect(await markers('backup copy.db')).toMatchObject({
      status: 2,
      stderr: expect.stringMatching(/No backup was written.*corrupt/),
    });
    expect(read('copy.db') === earlier, 'the earlier backup is unchanged').toBe(true);
    expect(readdirSync(cwd)).toEqual(['copy.db', 'data']);
  });

  it('finds damage that copying does not notice, such as an index that disagrees with its table', async () => {
    const { markers, store, path, cwd } = await install();
    await store.close();
    const db = new Sqlite(path);
    db.exec(`create table pairs (a, b); create index by_one on pairs (a); insert into pairs values (1, 2);
      pragma writable_schema = on;
      update sqlite_schema set sql = 'CREATE INDEX by_one on pairs (b)' where name = 'by_one'`);
    db.close();
    expect(await markers('backup copy.db')).toMatchObject({
      status: 2,
      stderr: expect.stringMatching(/No backup was written.*by_one/),
    });
    expect(readdirSync(cwd)).toEqual(['data']);
  });

  it.each([
    ['a copy', 'a\x1b[2J.db', 'to a?[2J.db'],
    ['a missing folder', 'a\x1b[2J/copy.db', 'no folder a?[2J'],
    ['a file that is no backup', 'mine\x1b[2J', 'mine?[2J exists'],
    ['a name that is too long', `${'a'.repeat(245)}\x1b[2J`, 'No backup was written'],
  ])('prints no control character from the name of %s', async (_, name, words) => {
    const { markers } = await install({ 'mine\x1b[2J': 'mine' });
    const { stdout, stderr } = await markers(['backup', name]);
    expect(stdout + stderr).toContain(words);
    expect(stdout + stderr).not.toContain('\x1b');
  });

  it.each([
    ['backup', {}, /Name the file/],
    ['backup copy.db', {}, /no database at data\/markers\.db/],
    ['backup copy.db', { DATABASE_URL: 'empty.db' }, /holds no data of this bot/],
    ['backup missing/copy.db', { DATABASE_URL: 'empty.db' }, /no folder missing/],
    [
      'backup copy.db',
      { DATABASE_URL: 'postgres://u:hunter2@127.0.0.1:1/db' },
      /pg_dump -Fc "\$DATABASE_URL" >/,
    ],
  ])('writes nothing for "%s" with %j', async (line, environment, problem) => {
    const { markers, cwd } = shellIn({ 'empty.db': '' });
    expect(await markers(line, environment)).toMatchObject({
      status: 2,
      stderr: expect.stringMatching(problem),
    });
    expect(['copy.db', 'data'].filter((name) => existsSync(join(cwd, name)))).toEqual([]);
  });
});
