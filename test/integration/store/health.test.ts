import { execFileSync } from 'node:child_process';
import { existsSync, readdirSync, readFileSync, renameSync, rmSync, writeFileSync } from 'node:fs';
import { sql } from 'kysely';
import { describe, expect, it, onTestFinished } from 'vitest';
import { Monitor } from '../../../bin/server/monitor.js';
import { readSettings } from '../../../bin/server/settings.js';
import { useDatabase } from '../../support/databases.js';
import { requireProgram } from '../../support/requirements.js';
import { doctorOn, shellIn } from '../../support/shell.js';
import {
  damage,
  newEntry,
  newRound,
  openRound,
  openStore,
  openTables,
  recordingLog,
} from '../../support/stores.js';

const sqlite = useDatabase('SQLite');
const postgres = useDatabase('PostgreSQL');

/** A store with an open round, behind the real health endpoint. */
async function serve(url: string) {
  const { log, lines } = recordingLog();
  const store = await openStore(url, Date.now, log);
  const monitor = new Monitor([]);
  await monitor.listen({ host: '127.0.0.1', port: 0 }, { store }, [], log);
  onTestFinished(() => monitor.close());
  const [origin] = lines.join().match(/http:[\w/.:]+/);
  async function health() {
    const response = await fetch(`${origin}/healthz`);
    return `${response.status} ${(await response.json()).cause}`;
  }
  return { store, lines, health, answer: (user: string) => store.entries.answer('a', newEntry(user), 0) };
}

async function withOpenRound(url: string) {
  const store = await openStore(url);
  await openRound(store, newRound('a'));
  await store.close();
  return url;
}

describe('on SQLite, health names the cause and no answer is confirmed', () => {
  it('while the disk is full, though a small write would fit', async () => {
    requireProgram('prlimit');
    const path = await withOpenRound(await sqlite.create());
    const { store, health, answer, lines } = await serve(path);
    // A limit on the size of files stands in for the disk. It binds this process, which runs one test at a time.
    const limitFiles = (bytes) => execFileSync('prlimit', [`--pid=${process.pid}`, `--fsize=${bytes}:`]);
    onTestFinished(() => void limitFiles('unlimited'));
    limitFiles(200_000);
    await expect(store.installations.put('team', 'x'.repeat(300_000))).rejects.toThrow();
    expect(await health()).toMatch(/^503 The disk .*full/);
    await expect(answer('ann')).rejects.toThrow();
    expect(await doctorOn(path)).toMatch(/^FIX +The disk .*full/m);
    limitFiles('unlimited');
    expect(await answer('ann')).toBe(true);
    expect(await health()).toBe('200 undefined');
    expect(lines.filter((line) => line.startsWith('Writes'))).toHaveLength(2);
  });

  it('while the file is read-only', async () => {
    const path = await withOpenRound(await sqlite.create());
    // Unlike permissions, an unknown write version in the header stops root too.
    writeFileSync(path, readFileSync(path).fill(3, 18, 19));
    const { health, answer } = await serve(path);
    expect(await health()).toMatch(/^503 The database is read-only/);
    await expect(answer('ann')).rejects.toThrow('readonly');
    expect(await doctorOn(path)).toMatch(/^FIX +The database is read-only/m);
  });

  it('once any read has met corruption, in whatever table', async () => {
    const path = await withOpenRound(await sqlite.create());
    await damage(path, 'installations');
    expect(await doctorOn(path)).toMatch(/^FIX +The database is corrupt.*restore a backup/m);
    const { store, health, answer } = await serve(path);
    await expect(store.installations.all()).rejects.toThrow('malformed');
    expect(await health()).toMatch(/^503 The database is corrupt/);
    await expect(answer('ann')).rejects.toThrow('malformed');
  });

  it.each([
    ['the file is moved away', (path) => renameSync(path, `${path}.moved`), '.moved'],
    ['its write-ahead log is deleted', (path) => rmSync(`${path}-wal`), ''],
  ])('when %s, and what was confirmed before is not lost', async (_, lose, suffix) => {
    const path = await withOpenRound(await sqlite.create());
    const { store, health, answer } = await serve(path);
    expect(await answer('ann')).toBe(true);
    lose(path);
    await expect(answer('bob')).rejects.toThrow('deleted, moved or replaced');
    expect(await health()).toMatch(/^503 The database file .* deleted/);
    // The copy is what a kill would leave.
    writeFileSync(`${path}.copy`, readFileSync(path + suffix));
    expect(await (await openStore(`${path}.copy`)).entries.count('a')).toBe(1);
    await store.close();
    expect(existsSync(path)).toBe(suffix === '');
  });
});

describe('on PostgreSQL, health names the cause and no answer is confirmed', () => {
  it('while it is read-only', async () => {
    const url = await withOpenRound(await postgres.create());
    const readOnly = `${url}?options=-c%20default_transaction_read_only%3Don`;
    const { health, answer } = await serve(readOnly);
    expect(await health()).toMatch(/^503 The database is read-only/);
    await expect(answer('ann')).rejects.toThrow('read-only');
    expect(await doctorOn(readOnly)).toMatch(/^FIX +The database is read-only/m);
  });

  it.each([
    ['disk_full', /^503 The disk is full/, /^200/],
    ['data_corrupted', /^503 The database is corrupt/, /^503 The database is corrupt/],
  ])('after the error %s', async (code, during, after) => {
    const url = await withOpenRound(await postgres.create());
    const db = await openTables(url);
    await sql`
      create function fail() returns trigger language plpgsql as $$ begin raise ${sql.raw(code)}; end $$;
      create trigger fail before insert on saved_inputs execute function fail()`.execute(db);
    const { health, answer } = await serve(url);
    expect(await health()).toMatch(during);
    await expect(answer('ann')).rejects.toThrow(code);
    await sql`drop trigger fail on saved_inputs`.execute(db);
    expect(await health()).toMatch(after);
  });
});

it('leaves no database behind when doctor finds none', async () => {
  const { cwd, markers } = shellIn();
  expect((await markers('doctor')).stdout).toMatch(/^ok +There is no SQLite database at .*markers\.db yet/m);
  expect(readdirSync(cwd)).toEqual([]);
});

describe('DATABASE_URL', () => {
  const read = (DATABASE_URL: string) => readSettings({ DATABASE_URL }).databaseUrl;

  it.each([
    ['"postgres://u:p@host/db"', 'postgres://u:p@host/db'],
    [" 'PostgreSQL://u:p@ss@host/db?user=a@b' ", 'postgresql://u:p@ss@host/db?user=a@b'],
    ['"my data/markers.db"', 'my data/markers.db'],
    ['""', 'data/markers.db'],
    ...[':memory:', 'C:\\bots\\a@b.db', 'sqlite:///srv/a.db', 'file:a.db', '/srv/bot@1/a:b.db'].map(
      (same) => [same, same],
    ),
  ])('reads %s', (given, url) => expect(read(given)).toBe(url));

  it.each([
    '"mysql://u:hunter2@host/db"',
    'postgresql+psycopg2://u:hunter2@host/db',
    'jdbc:postgresql://host/db?password=hunter2',
    'postgres:/u:hunter2@host/db',
    '"postgres://u:hunter2@host/db',
    'DATABASE_URL=postgres://u:hunter2@host/db',
    'sqlite://u:hunter2@host/db',
    'u:hunter2@host/db',
    'host=db user=u password=hunter2',
    'postgres://u:1/hunter2@host/db',
    'postgres://u:a@hunter2#b@host/db',
  ])('refuses %s without quoting it', (given) =>
    expect(() => read(given)).toThrow(/^(?!.*hunter2).*DATABASE_URL/),
  );
});
