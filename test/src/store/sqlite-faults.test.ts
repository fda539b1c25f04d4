import { join } from 'node:path';
import Sqlite from 'libsql';
import { expect, it, onTestFinished } from 'vitest';
import { createLog } from '../../../src/log.js';
import { Store } from '../../../src/store/store.js';
import { scratchFolder } from '../../support/scratch.js';

it('commits what it confirms after another program has held the write lock', async () => {
  const path = join(scratchFolder(), 'markers.db');
  const store = await Store.open(path, Date.now, createLog('silent', [], process.stderr));
  onTestFinished(() => store.close());
  const other = new Sqlite(path);
  other.exec('BEGIN IMMEDIATE');
  await expect(store.claimDelivery('during')).rejects.toThrow(/locked/);
  other.exec('COMMIT');
  expect(await store.claimDelivery('after')).toBe(true);
  expect(other.prepare('select id from deliveries').all()).toEqual([{ id: 'after' }]);
});
