import { setImmediate as turn } from 'node:timers/promises';
import { expect, it, vi } from 'vitest';
import { Busy } from '../../../../src/base/busy.js';
import { MemoryBudget, sizeOf, withinBudget } from '../../../../src/chat/memory-budget.js';
import { newGate } from '../../../support/gate.js';

const MIB = 2 ** 20;
const never = () => new Promise(() => {});
const stateOf = (promise: Promise<unknown>) =>
  Promise.race([promise.then(() => 'admitted'), turn('waiting')]);

it('makes a large input wait until an earlier request ends, and lets a small one pass', async () => {
  const [budget, first] = [new MemoryBudget(), newGate()];
  await budget.reserve(20 * MIB, first.wait());
  await budget.reserve(MIB, never());
  const large = budget.reserve(MIB, never());
  expect(await stateOf(large)).toBe('waiting');
  expect(await stateOf(budget.reserve(1000, never()))).toBe('admitted');
  first.open();
  expect(await stateOf(large)).toBe('admitted');
});

it('limits small inputs too', async () => {
  const budget = new MemoryBudget();
  for (let count = 0; count < 10 * 4; count++) await budget.reserve(MIB / 4, never());
  expect(await stateOf(budget.reserve(1, never()))).toBe('waiting');
});

it('admits an input that is larger than the whole budget, beside small ones', async () => {
  const budget = new MemoryBudget();
  await budget.reserve(1000, never());
  expect(await stateOf(budget.reserve(100 * MIB, never()))).toBe('admitted');
});

it('never makes a request wait for itself', async () => {
  const [budget, end] = [new MemoryBudget(), never()];
  await budget.reserve(20 * MIB, end);
  expect(await stateOf(budget.reserve(20 * MIB, end))).toBe('admitted');
});

it('says that it is busy when the wait is too long', async () => {
  const [budget, timeout] = [new MemoryBudget(), new AbortController()];
  vi.spyOn(AbortSignal, 'timeout').mockReturnValueOnce(timeout.signal);
  await budget.reserve(20 * MIB, never());
  const waiting = budget.reserve(20 * MIB, never());
  timeout.abort();
  await expect(waiting).rejects.toThrow(Busy);
});

it('holds nothing for a request that ended while it waited', async () => {
  const [budget, first] = [new MemoryBudget(), newGate()];
  await budget.reserve(20 * MIB, first.wait());
  const late = budget.reserve(20 * MIB, Promise.resolve());
  first.open();
  await late;
  expect(await stateOf(budget.reserve(20 * MIB, never()))).toBe('admitted');
});

it.each([
  [{ name: 'a.in', size: MIB }, MIB],
  [{ name: 'unknown.in' }, 2 * MIB],
  [{ name: 'too-large.in', size: 3 * MIB }, 0],
  [{ name: 'photo.jpg', size: MIB }, 0],
])('counts %o as %i bytes', (file, bytes) => {
  expect(sizeOf([file])).toBe(bytes);
});

it("reserves once for a request's files and once for its parent's, and only when one is read", async () => {
  const files = (size: number) => ['a.in', 'b.in'].map((name) => ({ name, size, read: async () => {} }));
  const reserve = vi.fn(async () => {});
  const request = withinBudget(
    { files: files(MIB), readParent: async () => ({ files: files(2 * MIB) }) },
    reserve,
  );
  const parent = await request.readParent();
  expect(reserve).not.toHaveBeenCalled();
  for (const file of [...request.files, ...parent.files]) await file.read();
  expect(reserve.mock.calls).toEqual([[2 * MIB], [4 * MIB]]);
});
