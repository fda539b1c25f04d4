import { readdirSync } from 'node:fs';
import { dirname, join } from 'node:path';
import { sql } from 'kysely';
import { describe, expect, it, onTestFinished } from 'vitest';
import { repeat } from '../../../src/base/repeat.js';
import { withConnection } from '../../../src/store/db/connect.js';
import { schemaState } from '../../../src/store/db/migrate.js';
import { Store } from '../../../src/store/store.js';
import { launch } from '../../support/built-bot.js';
import { DATABASES, useDatabase } from '../../support/databases.js';
import { deploy } from '../../support/deployment.js';
import { doctorOn } from '../../support/shell.js';
import {
  everythingIn,
  inFormat,
  newEntry,
  newRound,
  openRound,
  openStore,
  openTables,
  recordingLog,
  silentLog,
} from '../../support/stores.js';

const stateOf = (url: string) => withConnection(url, silentLog, 'client', schemaState);
const addDelivery = (db) => db.insertInto('deliveries').values({ id: 'kept', expires_at: 0 }).execute();
const backupsOf = (path: string) =>
  readdirSync(dirname(path))
    .filter((name) => name.includes('before-upgrade'))
    .map((name) => join(dirname(path), name));

/** Does to the database what an idle bot of any released version does. Gives a way to stop it. */
async function runOlderBot(url: string) {
  const db = await openTables(url);
  const stopping = new AbortController();
  const run = () => db.selectFrom('rounds').select('id').execute();
  await run();
  const polling = repeat({ purpose: 'poll', milliseconds: 400, run }, stopping.signal, silentLog);
  async function stop() {
    stopping.abort();
    await polling;
    await db.destroy();
  }
  onTestFinished(stop);
  return stop;
}

describe.each(DATABASES)('upgrading on %s', (kind) => {
  const database = useDatabase(kind);

  it('is left alone by doctor, refused under an older bot, and done once by processes that start together', async () => {
    const url = await database.create();
    await inFormat(url, '002-quiz', addDelivery);
    const stop = await runOlderBot(url);
    expect(await doctorOn(url)).toMatch(/^ok .*an upgrade is pending/m);
    await expect(openStore(url)).rejects.toThrow(/still using it.*Stop every older markers serve/);
    expect(await stateOf(url)).toBe('older');

    await stop();
    const { log, lines } = recordingLog();
    await Promise.all([1, 2, 3].map(() => openStore(url, Date.now, log)));
    expect(lines.filter((line) => line === 'The database is upgraded')).toHaveLength(1);
    expect(await everythingIn(url)).toContain('kept');
  });

  it('sets up an empty database for processes that start together', async () => {
    const url = await database.create();
    await Promise.all([1, 2, 3].map(() => openStore(url)));
    expect(await stateOf(url)).toBe('current');
  });

  it('by a newer version stops every write at once, and says why', async () => {
    const url = await database.create();
    const { log, lines } = recordingLog();
    const store = await openStore(url, Date.now, log);
    await openRound(store, newRound('a'));
    await sql`insert into kysely_migration values ('999-future', '2099-01-01')`.execute(
      await openTables(url),
    );
    const why = /newer version of markers.*999-future/;
    await expect(store.entries.answer('a', newEntry('ann'), 0)).rejects.toThrow(why);
    await expect(store.lifecycle.end(newRound('a'), 'closed')).rejects.toThrow(why);
    await expect(store.ping()).rejects.toThrow(why);
    await expect(Store.open(url, Date.now, silentLog)).rejects.toThrow(why);
    expect(lines).toEqual([expect.stringMatching(why)]);
    expect(await store.rounds.find('a')).toMatchObject({ state: 'open' });
    expect(await store.entries.count('a')).toBe(0);
  });

  it('logs a wait for the lock, which SIGTERM ends', async () => {
    const DATABASE_URL = await database.create();
    await inFormat(DATABASE_URL, '002-quiz');
    const deployment = await deploy({ DATABASE_URL });
    const ended = await (await openTables(DATABASE_URL)).transaction().execute(async (db) => {
      if (kind === 'PostgreSQL') await sql`select pg_advisory_xact_lock(3853314791062309107)`.execute(db);
      const bot = launch(['serve'], deployment);
      onTestFinished(() => bot.kill().then(() => {}));
      await bot.prints(/Waiting for the migration lock/);
      return bot.kill('SIGTERM');
    });
    expect(ended.status).toBe(0);
    expect(await stateOf(DATABASE_URL)).toBe('older');
  });
});

describe('before SQLite is upgraded', () => {
  const database = useDatabase('SQLite');

  it('is backed up in its old format, and the log says where', async () => {
    const path = await database.create();
    await inFormat(path, '002-quiz', addDelivery);
    const { log, lines } = recordingLog();
    await (await openStore(path, Date.now, log)).close();
    await openStore(path);
    const [backup, ...others] = backupsOf(path);
    expect(others).toEqual([]);
    expect(lines.join()).toContain(backup);
    expect(await stateOf(backup)).toBe('older');
    expect(await everythingIn(backup)).toContain('kept');
  });

  it('is left as it was by an upgrade that fails, with no copy to pile up', async () => {
    const path = await database.create();
    await inFormat(path, '002-quiz', (db) => sql`create table duels (id text)`.execute(db));
    await expect(openStore(path)).rejects.toThrow('already exists');
    expect(backupsOf(path)).toEqual([]);
    expect(await (await openTables(path)).introspection.getTables()).toHaveLength(6);
  });
});

it('keeps apart two installations in the schemas of one PostgreSQL database', async () => {
  const url = await useDatabase('PostgreSQL').create();
  const inSchema = (name: string) => `${url}?options=${encodeURIComponent(`-c search_path=${name}`)}`;
  await sql`create schema fresh; create schema old`.execute(await openTables(url));
  const first = await openStore(url);
  await runOlderBot(url);
  await inFormat(inSchema('old'), '002-quiz');
  const others = [await openStore(inSchema('fresh,public')), await openStore(inSchema('old'))];
  for (const store of [first, ...others]) expect(await store.claimDelivery('event')).toBe(true);
  await expect(openStore(inSchema('missing'))).rejects.toThrow('search_path');
});
