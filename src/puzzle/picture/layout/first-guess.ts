import { at } from '../../../base/at.js';
import type { Random } from '../../../base/random.js';
import { LAIR, surfaceOf, type TunnelSystem } from '../../system.js';

const SMOOTHINGS = 24;
/** Places whose progress differs by less than this are pushed apart sideways. */
const SAME_LEVEL = 0.2;

/**
 * A side for each place, from -1 to 1. Averaging random sides over neighbours pulls each branch of
 * the system together, and pushing places of similar progress apart keeps the branches from merging.
 */
export function guessSides(system: TunnelSystem, progress: readonly number[], random: Random): number[] {
  const places = progress.map((level) => ({ level, side: 2 * random.fraction() - 1, next: 0 }));
  const inner = places.slice(1, -1).map((place) => ({
    place,
    neighbours: [place],
    peers: places.slice(1, -1).filter((other) => Math.abs(other.level - place.level) < SAME_LEVEL),
  }));
  for (const { from, to } of system.tunnels) {
    inner[from - 1]?.neighbours.push(at(places, to));
    inner[to - 1]?.neighbours.push(at(places, from));
  }
  for (const end of [LAIR, surfaceOf(system)]) at(places, end).side = 0;
  for (let round = 0; round < SMOOTHINGS; round++) {
    for (const { place, neighbours } of inner)
      place.next = neighbours.reduce((sum, { side }) => sum + side, 0) / neighbours.length;
    for (const { place, peers } of inner) {
      const rank = peers.reduce((sum, { next }) => sum + Math.sign(place.next - next), 0);
      place.side = (place.next + rank / peers.length) / 2;
    }
  }
  const widest = Math.max(0.1, ...places.map(({ side }) => Math.abs(side)));
  return places.map(({ side }) => (0.9 * side) / widest);
}
