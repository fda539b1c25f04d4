import fc from 'fast-check';
import { expect, it } from 'vitest';
import { Random } from '../../../../src/base/random.js';
import { fingerprint } from '../../../../src/puzzle/fingerprint.js';
import { systems } from '../../../support/systems.js';

it('knows a system under other labels and with an unreachable place, but not with other times', () => {
  fc.assert(
    fc.property(systems(), fc.nat(), ({ places, tunnels }, seed) => {
      const random = new Random(seed);
      const [extra, ...inner] = random.shuffled(Array.from({ length: places - 1 }, (_, index) => index + 1));
      const renamed = [0, ...inner, places];
      const moved = tunnels.map(({ from, to, time }) => ({ from: renamed[from], to: renamed[to], time }));
      const disguised = {
        places: places + 1,
        tunnels: random.shuffled([...moved, { from: extra, to: places, time: 3 }]),
      };
      expect(fingerprint(disguised)).toBe(fingerprint({ places, tunnels }));
      const slower = tunnels.map((tunnel) => ({ ...tunnel, time: tunnel.time + Number(tunnel.from === 0) }));
      expect(fingerprint({ places, tunnels: slower })).not.toBe(fingerprint({ places, tunnels }));
    }),
    { numRuns: 500 },
  );
});
