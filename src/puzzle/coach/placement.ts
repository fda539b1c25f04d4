import { at } from '../../base/at.js';
import { Refusal } from '../../base/refusal.js';
import { listSome } from '../../base/words.js';
import { type Survey, survey } from '../graph.js';
import { labelOf, type Marker, placeOf, type Solution, type Tunnel, type TunnelSystem } from '../system.js';
import { markedTunnel, type Route, slowestRoute } from '../walk.js';

export const HOW_TO_NAME_MARKERS = 'Name each marker by its tunnel, as in "E>D, A>B", or write "none".';

function requireTunnel(marker: Marker, surveyed: Survey): Tunnel {
  const places = surveyed.exits.length;
  const unknown = [marker.from, marker.to].find((label) => placeOf(label) >= places);
  if (unknown) {
    throw new Refusal({
      problem: `"${unknown}" is not a place; they run from A to ${labelOf(places - 1)}.`,
      fix: HOW_TO_NAME_MARKERS,
    });
  }
  const tunnel = markedTunnel(surveyed, marker);
  if (tunnel) return tunnel;
  const targets = at(surveyed.exits, placeOf(marker.from)).map(({ to }) => labelOf(to));
  const exits = `From ${marker.from}, tunnels lead to ${listSome(targets, 8)}.`;
  throw new Refusal({
    problem: `No tunnel goes up from ${marker.from} to ${marker.to}.`,
    fix: targets.length > 0 ? exits : HOW_TO_NAME_MARKERS,
  });
}

/** Returns the markers without repeats. @throws {Refusal} unless each is on a tunnel, and at a place of its own. */
export function validPlacement(markers: readonly Marker[], system: TunnelSystem): Marker[] {
  const surveyed = survey(system);
  const byPlace = new Map<string, Marker>();
  for (const marker of markers) {
    requireTunnel(marker, surveyed);
    if ((byPlace.get(marker.from) ?? marker).to !== marker.to)
      throw new Refusal({ problem: `${marker.from} has two markers.`, fix: 'A place can have only one.' });
    byPlace.set(marker.from, marker);
  }
  return [...byPlace.values()];
}

/** The quickest tunnels through these places. @throws {Refusal} where no tunnel joins two of them. */
export function tunnelsThrough(labels: readonly string[], system: TunnelSystem): Tunnel[] {
  const surveyed = survey(system);
  return labels.slice(1).map((to, index) => requireTunnel({ from: at(labels, index), to }, surveyed));
}

export type PlacementVerdict =
  { readonly kind: 'best' | 'too many' | 'not proved' } | { readonly kind: 'unsafe'; readonly route: Route };

/** Judges by walking the placement, so any best one passes, whether or not it is the solver's. */
export function judgePlacement(
  system: TunnelSystem,
  solution: Solution,
  markers: readonly Marker[],
): PlacementVerdict {
  const route = slowestRoute(system, markers);
  if (route.time > solution.time) return { kind: 'unsafe', route };
  if (markers.length > solution.markers.length) return { kind: 'too many' };
  const fewestPossible = solution.lowerBound ?? solution.markers.length;
  return { kind: markers.length === fewestPossible ? 'best' : 'not proved' };
}
