import { expect, it } from 'vitest';
import { HOUR, MINUTE, SECOND } from '../../../../src/base/clock.js';
import { TtlMap } from '../../../../src/base/ttl-map.js';
import { RateLimiter } from '../../../../src/chat/delivery/rate-limiter.js';

it.each([30 * SECOND, HOUR])('lets a user in at the usual rate after the clock goes back %i ms', (step) => {
  let now = 2 ** 41;
  const limiter = new RateLimiter(2, () => now);
  const useUp = () => ['ann', 'ann'].map((user) => limiter.charge(user));
  useUp();
  now -= step;
  expect(useUp).not.toThrow();
  expect(() => limiter.charge('ann')).toThrow(/^That is more than 2 .* 30 seconds\.$/);
});

it('keeps an entry through a small step back, but not until the clock catches up with a large one', () => {
  let now = 2 ** 41;
  const map = new TtlMap(MINUTE, () => now);
  map.set('before', 1);
  now -= 30 * SECOND;
  map.set('after', 2);
  expect(map.get('before')).toBe(1);
  now += MINUTE;
  expect(map.get('after')).toBeUndefined();
  now -= HOUR;
  expect(map.get('before')).toBeUndefined();
});
