import { fileURLToPath } from 'node:url';
import { expect, it, onTestFinished, vi } from 'vitest';
import { createLog } from '../../../src/base/log.js';
import { Workers } from '../../../src/workers/workers.js';
import { startTerminal } from '../../support/harness.js';
import { FIRST, FIRST_FLAT } from '../../support/systems.js';

// Real threads, which run a worker that fails on request, in a heap that fills quickly.
vi.mock('piscina', async (importOriginal) => {
  const { Piscina } = await importOriginal();
  const filename = fileURLToPath(new URL('../../support/faulty-worker.cjs', import.meta.url));
  return {
    Piscina: class extends Piscina {
      constructor(options) {
        super({ ...options, filename, resourceLimits: { maxOldGenerationSizeMb: 32 } });
      }
    },
  };
});

function startWorkers() {
  const log = createLog('silent', [], process.stderr);
  const workers = new Workers({ solveMilliseconds: 10_000, priority: 'normal' }, log);
  onTestFinished(() => workers.close());
  return workers;
}

it.each([
  ['die', /went wrong on my side/],
  ['hoard', /needed more memory/],
])('replies when a thread is made to %s, and answers on without pictures', async (fault, reply) => {
  const chat = await startTerminal({ workers: startWorkers() });
  expect((await chat.mention(`solve ${FIRST_FLAT} ${fault}`)).text).toMatch(reply);
  expect(await chat.mention(FIRST)).toMatchObject({ text: expect.stringContaining('8 1'), files: {} });
});

it('ends a thread that hangs, and answers on', async () => {
  const workers = startWorkers();
  const solve = (source) => workers.run('answer', { source, dataSet: 1 }, { bytes: 0 });
  vi.useFakeTimers({ toFake: ['setTimeout', 'clearTimeout'] });
  onTestFinished(() => void vi.useRealTimers());
  const hung = solve('hang');
  await vi.waitUntil(() => vi.getTimerCount() > 0, 30_000);
  vi.runOnlyPendingTimers();
  await expect(hung).rejects.toThrow('needed more time');
  expect((await solve(FIRST)).solutions).toMatchObject([{ time: 8 }]);
});
