import { setTimeout as sleep } from 'node:timers/promises';
import { describe, expect, it, onTestFinished } from 'vitest';
import { createLog } from '../../../src/base/log.js';
import { parse } from '../../../src/index.js';
import { formatInput } from '../../../src/puzzle/format.js';
import { Workers } from '../../../src/workers/workers.js';
import { startTerminal } from '../../support/harness.js';
import { unprovable } from '../../support/system-shapes.js';
import { FIRST } from '../../support/systems.js';

const log = createLog('silent', [], process.stderr);

function startWorkers(options = {}) {
  const workers = new Workers({ solveMilliseconds: 30_000, priority: 'normal', ...options }, log);
  onTestFinished(() => workers.close());
  const solve = (source: string, bytes = source.length) =>
    workers.run('answer', { source, dataSet: 1, withExplanation: false }, { bytes });
  return { workers, solve };
}

describe('the workers', () => {
  it('refuse heavy work past their queue, say when to retry, and still take small inputs', async () => {
    const { workers, solve } = startWorkers();
    const heavy = () => solve(formatInput([unprovable()]), Infinity);
    while (!workers.pools.heavy.isFull) heavy().catch(() => {});
    await expect(heavy()).rejects.toThrow('Try again in 30 seconds');
    expect((await solve(FIRST)).solutions).toMatchObject([{ time: 8, proven: true }]);
  });

  it('give up pictures before answers', async () => {
    const { workers, solve } = startWorkers();
    const scene = { system: parse(FIRST).systems[0] };
    const answers = Array.from({ length: 20 }, () => solve(FIRST));
    expect(workers.paint(scene)).toBeUndefined();
    await Promise.all(answers);
    expect(await workers.paint(scene)).toBeInstanceOf(Uint8Array);
  });

  it('let a reply go without its picture rather than wait behind a queue of others', async () => {
    const { workers } = startWorkers({ priority: 'low' });
    const chat = await startTerminal({ workers });
    const scene = { system: parse(FIRST).systems[0] };
    await workers.paint(scene);
    expect(Object.keys((await chat.mention(FIRST)).files)).toHaveLength(1);
    for (let picture = 0; picture < 90; picture++) workers.paint(scene)?.catch(() => {});
    await expect.poll(() => workers.isPictureQueueSlow).toBe(true);
    expect((await chat.mention(FIRST)).files).toEqual({});
  });

  it('can be closed at any moment of starting', async () => {
    for (let delay = 0; delay < 200; delay += 20) {
      const { workers, solve } = startWorkers();
      const outcome = solve(FIRST).then(
        () => 'solved',
        ({ message }) => message,
      );
      await sleep(delay);
      await workers.close();
      expect(await outcome).toMatch(delay === 0 ? /^Terminating/ : /^Terminating|^solved$/);
    }
  });
});
