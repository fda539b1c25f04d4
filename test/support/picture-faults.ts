import { Random } from '../../src/base/random.js';
import { DIFFICULTIES } from '../../src/puzzle/generator/difficulty.js';
import { generateSystem } from '../../src/puzzle/generator/generate.js';
import type { PictureLayout } from '../../src/puzzle/picture/layout/model.js';
import { PLACE_RADIUS } from '../../src/puzzle/picture/sizes.js';
import type { TunnelSystem } from '../../src/puzzle/system.js';
import { contestSystems } from './system-shapes.js';

/** Half the width of a marked tunnel: any tunnel may turn out to be one. */
const HALF_LINE = 4.5;

/** `Math.hypot` is several times slower. */
const length = (x, y) => Math.sqrt(x * x + y * y);
const gap = (point, box) =>
  length(
    Math.max(0, Math.abs(point.x - box.x) - box.halfWidth),
    Math.max(0, Math.abs(point.y - box.y) - box.halfHeight),
  );
const grown = (box, by) => ({
  ...box,
  halfWidth: box.halfWidth + by.halfWidth,
  halfHeight: box.halfHeight + by.halfHeight,
});

/**
 * What is wrong with a plan, found by walking each tunnel in steps of two pixels, so that none of
 * the layout's own measuring is trusted. A time at a crossing is one that another tunnel touches.
 */
export function faultsOf({ frame, nodes, edges }: PictureLayout) {
  const walks = edges.map(({ curve }) => {
    const steps = Math.ceil(curve.length / 2);
    return Array.from({ length: steps + 1 }, (_, step) => curve.pointAt(step / steps));
  });
  const isInside = ({ x, y, halfWidth = 0, halfHeight = 0 }) =>
    x >= halfWidth && x <= frame.width - halfWidth && y >= halfHeight && y <= frame.height - halfHeight;
  const times = edges.filter(
    ({ time }, own) =>
      !isInside(time) ||
      !walks[own].some(({ x, y }) => length(x - time.x, y - time.y) < 3) ||
      nodes.some(({ point }) => gap(point, time) <= PLACE_RADIUS) ||
      edges.some(
        (other, index) =>
          index !== own &&
          (gap(other.time, grown(time, other.time)) === 0 ||
            walks[index].some((point) => gap(point, time) < HALF_LINE)),
      ),
  );
  const tunnels = edges.filter(({ from, to }, index) => {
    const others = nodes.filter((node) => node !== from && node !== to).map(({ point }) => point);
    return walks[index].some(
      (point) =>
        !isInside(point) ||
        others.some(({ x, y }) => length(x - point.x, y - point.y) < PLACE_RADIUS + HALF_LINE),
    );
  });
  return { times: times.length, tunnels: tunnels.length };
}

export function countFaults(layouts: readonly PictureLayout[]) {
  const faults = layouts.map(faultsOf);
  return {
    all: layouts.reduce((sum, { edges }) => sum + edges.length, 0),
    times: faults.reduce((sum, { times }) => sum + times, 0),
    tunnels: faults.reduce((sum, { tunnels }) => sum + tunnels, 0),
  };
}

/** The same system with every time three digits long, which is the widest that the contest allows. */
export function withLongTimes({ places, tunnels }: TunnelSystem): TunnelSystem {
  return {
    places,
    tunnels: tunnels.map((tunnel) => ({ ...tunnel, time: 100 + ((tunnel.time * 37) % 400) })),
  };
}

/** Half are quiz puzzles of each difficulty. Half are denser, with two tunnels to a place. */
export function generatedSystems(count: number): TunnelSystem[] {
  const random = new Random(1);
  const quizzes = Array.from({ length: count / 2 }, (_, index) =>
    generateSystem(DIFFICULTIES[index % 3], random),
  );
  return [...quizzes.map(({ system }) => system), ...contestSystems(count / 2, 1)];
}
