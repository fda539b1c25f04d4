import { setImmediate as yieldToEventLoop } from 'node:timers/promises';
import { expect, it, vi } from 'vitest';
import { KeyedMutex } from '../../../../src/base/keyed-mutex.js';

it('holds back work with the same key until an acquired lock is released', async () => {
  const mutex = new KeyedMutex();
  const release = await mutex.acquire('a');
  const work = vi.fn(async () => 'done');
  const result = mutex.runExclusive('a', work);
  await yieldToEventLoop();
  expect(work).not.toHaveBeenCalled();
  release();
  expect(await result).toBe('done');
});

it('does not hold back work with another key', async () => {
  const mutex = new KeyedMutex();
  await mutex.acquire('a');
  expect(await mutex.runExclusive('b', async () => 'done')).toBe('done');
});

it('goes on after work that fails', async () => {
  const mutex = new KeyedMutex();
  const failing = mutex.runExclusive('a', () => Promise.reject(new Error('broken')));
  const next = mutex.runExclusive('a', async () => 'done');
  await expect(failing).rejects.toThrow('broken');
  expect(await next).toBe('done');
});
