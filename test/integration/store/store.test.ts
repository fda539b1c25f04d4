import { describe, expect, it } from 'vitest';
import { DAY } from '../../../src/base/clock.js';
import { Store } from '../../../src/store/store.js';
import { DATABASES, useDatabase } from '../../support/databases.js';
import { everythingIn, silentLog as log, openStore, openTables, tablesOf } from '../../support/stores.js';

const ann = { team: 'home', user: 'ann', isDirect: false };
const draft = { command: 'solve', options: { input: "'); drop table saved_inputs; -- \0 \ud800 é" } };

describe.each(DATABASES)('the store on %s', (kind) => {
  const database = useDatabase(kind);

  const open = (url: string, clock = () => 0) => openStore(url, clock);

  it('keeps any text exactly, across a restart', async () => {
    const url = await database.create();
    const first = await Store.open(url, Date.now, log);
    const id = await first.inputs.save(ann, 'draft', draft);
    await first.close();
    expect(await (await open(url, Date.now)).inputs.find(ann, 'draft', id)).toEqual(draft);
  });

  it('serves an input to its team, and to its owner in private', async () => {
    const { inputs } = await open(await database.createUnshared());
    const id = await inputs.save(ann, 'draft', draft);
    const finds = async (asker) => (await inputs.find({ ...ann, ...asker }, 'draft', id)) !== undefined;
    expect(await finds({ user: 'bob' })).toBe(true);
    expect(await finds({ team: 'away' })).toBe(false);
    expect(await finds({ team: 'dm', isDirect: true })).toBe(true);
    expect(await finds({ team: 'dm', isDirect: true, user: 'bob' })).toBe(false);
    expect(await inputs.find(ann, 'answer', id)).toBeUndefined();
  });

  it('keeps an input for 30 days, and then removes it', async () => {
    let now = 0;
    const store = await open(await database.createUnshared(), () => now);
    const id = await store.inputs.save(ann, 'draft', draft);
    now = 30 * DAY - 1;
    await store.removeExpired();
    expect(await store.inputs.find(ann, 'draft', id)).toBeDefined();
    now++;
    expect(await store.inputs.find(ann, 'draft', id)).toBeUndefined();
    await store.removeExpired();
    now = 0;
    expect(await store.inputs.find(ann, 'draft', id)).toBeUndefined();
  });

  it('stores an input once however often it is sent, until its last sender is erased', async () => {
    const store = await open(await database.createUnshared());
    const answer = { text: 'the same long text', solutions: [] };
    const bob = { ...ann, user: 'bob' };
    const ids = [await store.inputs.save(bob, 'answer', { ...answer, fileName: 'b.in' })];
    for (let sent = 0; sent < 20; sent++) ids.push(await store.inputs.save(ann, 'answer', answer));
    expect((await everythingIn(store)).split(answer.text)).toHaveLength(2);
    await store.game.eraseUser('ann');
    expect(await store.inputs.find(bob, 'answer', ids[1])).toBeUndefined();
    expect(await store.inputs.find(bob, 'answer', ids[0])).toEqual({ ...answer, fileName: 'b.in' });
    await store.game.eraseUser('bob');
    expect(await everythingIn(store)).not.toContain(answer.text);
  });

  it('keeps a text for as long as the latest input that holds it', async () => {
    let now = 0;
    const store = await open(await database.createUnshared(), () => now);
    await store.inputs.save(ann, 'draft', draft);
    now = 20 * DAY;
    const id = await store.inputs.save(ann, 'draft', draft);
    now = 49 * DAY;
    await store.removeExpired();
    expect(await store.inputs.find(ann, 'draft', id)).toEqual(draft);
    now = 50 * DAY;
    await store.removeExpired();
    expect(await tablesOf(store).selectFrom('input_texts').selectAll().execute()).toEqual([]);
  });

  it('removes expired rows a batch at a time, so that other writes get in between', async () => {
    const url = await database.create();
    const [store, db] = [await open(url, () => 1), await openTables(url)];
    const rows = Array.from({ length: 3000 }, (_, index) => ({
      id: `d${index}`,
      expires_at: index === 0 ? 2 : 1,
    }));
    await db.insertInto('deliveries').values(rows).execute();
    const count = async () => (await db.selectFrom('deliveries').select('id').execute()).length;
    const counts = new Set([await count()]);
    let isDone = false;
    const removing = store.removeExpired().finally(() => (isDone = true));
    while (!isDone) counts.add(await count());
    await removing;
    expect([...counts].some((left) => left > 1 && left < 3000)).toBe(true);
    expect(await count()).toBe(1);
  });

  it('gives a delivery to one of the processes that ask', async () => {
    const url = await database.create();
    const stores = [await open(url), await open(url)];
    const claims = await Promise.all([...stores, ...stores].map((store) => store.claimDelivery('event')));
    expect(claims.filter(Boolean)).toHaveLength(1);
  });
});
