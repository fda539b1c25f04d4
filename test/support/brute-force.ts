// The puzzle taken literally, sharing no code with the solver: try placements, walk every route.
import type { Marker, TunnelSystem } from '../../src/index.js';

const LETTERS = [...'ABCDEFGHIJKLMNOPQRSTUVWXYZ'];
export const LABELS = [...LETTERS, ...LETTERS.flatMap((first) => LETTERS.map((second) => first + second))];

/** Every time that some wizard takes; Infinity for one who gets stuck. */
export function walkTimes(system: TunnelSystem, markers: readonly Marker[]): number[] {
  const known = new Map<number, number[]>([[system.places - 1, [0]]]);
  function timesFrom(place: number): number[] {
    if (!known.has(place)) {
      const marker = markers.find(({ from }) => from === LABELS[place]);
      let exits = system.tunnels.filter(({ from }) => from === place);
      if (marker) {
        exits = exits.filter(({ to }) => LABELS[to] === marker.to).sort((a, b) => a.time - b.time);
        exits = exits.slice(0, 1);
      }
      const times = exits.flatMap(({ to, time }) => timesFrom(to).map((rest) => time + rest));
      known.set(place, exits.length === 0 ? [Infinity] : [...new Set(times)]);
    }
    return known.get(place);
  }
  return timesFrom(0);
}

function* placementsOf(system: TunnelSystem, count: number, lowest = 0): Generator<Marker[]> {
  if (count === 0) return yield [];
  for (let place = lowest; place < system.places - 1; place++) {
    for (const to of new Set(system.tunnels.filter(({ from }) => from === place).map(({ to }) => to))) {
      for (const rest of placementsOf(system, count - 1, place + 1)) {
        yield [{ from: LABELS[place], to: LABELS[to] }, ...rest];
      }
    }
  }
}

export function bruteForce(system: TunnelSystem) {
  const time = Math.min(...walkTimes(system, []));
  for (let count = 0; ; count++) {
    const placements = [...placementsOf(system, count)].filter((markers) =>
      walkTimes(system, markers).every((walked) => walked === time),
    );
    if (placements.length > 0) return { time, count, placements };
  }
}

export const spell = (markers: readonly Marker[]) =>
  markers
    .map(({ from, to }) => `${from}>${to}`)
    .sort()
    .join(' ');
