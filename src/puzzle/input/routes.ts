import { at } from '../../base/at.js';
import type { RefusalDetails } from '../../base/refusal.js';
import { listSome } from '../../base/words.js';
import { findCycle, survey } from '../graph.js';
import { LAIR, labelOf, type TunnelSystem } from '../system.js';

/** Why a system cannot be solved, and the place whose row the error should point at. */
export function findRouteProblem(system: TunnelSystem): (RefusalDetails & { place: number }) | undefined {
  const { upward, timeLeft } = survey(system);
  if (upward.length < system.places) {
    const cycle = findCycle(system).map(({ from }) => from);
    const lowest = cycle.indexOf(Math.min(...cycle));
    const places = [...cycle.slice(lowest), ...cycle.slice(0, lowest + 1)];
    return {
      place: at(places, 0),
      problem: `The tunnels form a cycle: ${listSome(places.map(labelOf), 30, '-')}.`,
      fix: 'Tunnels only go up, so remove or reverse one of these.',
    };
  }
  if (timeLeft[LAIR] !== Infinity) return undefined;
  const surface = labelOf(system.places - 1);
  return {
    place: LAIR,
    problem: `There is no route from the lair A to the surface ${surface}.`,
    fix: `Add tunnels that lead on to ${surface}.`,
  };
}
