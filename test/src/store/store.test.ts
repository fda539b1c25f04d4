import { describe, expect, it, onTestFinished } from 'vitest';
import { DAY } from '../../../src/clock.js';
import { createLog } from '../../../src/log.js';
import { Store } from '../../../src/store/store.js';
import { DATABASES, useDatabase } from '../../support/databases.js';

const log = createLog('silent', [], process.stderr);
const ann = { team: 'home', user: 'ann', isDirect: false };
const draft = { command: 'solve', options: { input: "'); drop table saved_inputs; -- \0 \ud800 é" } };

describe.each(DATABASES)('the store on %s', (kind) => {
  const database = useDatabase(kind);

  async function open(url: string, clock = () => 0) {
    const store = await Store.open(url, clock, log);
    onTestFinished(() => store.close());
    return store;
  }

  it('keeps any text exactly, across a restart', async () => {
    const url = await database.create();
    const first = await Store.open(url, Date.now, log);
    const id = await first.inputs.save(ann, 'draft', draft);
    await first.close();
    expect(await (await open(url, Date.now)).inputs.find(ann, 'draft', id)).toEqual(draft);
  });

  it('serves an input to its team, and to its owner in private', async () => {
    const { inputs } = await open(await database.create());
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
    const store = await open(await database.create(), () => now);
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

  it('gives a delivery to one of the processes that ask', async () => {
    const url = await database.create();
    const stores = [await open(url), await open(url)];
    const claims = await Promise.all([...stores, ...stores].map((store) => store.claimDelivery('event')));
    expect(claims.filter(Boolean)).toHaveLength(1);
  });
});
