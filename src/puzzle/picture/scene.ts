import { countOf, listSome } from '../../words.js';
import { describeMarker } from '../format.js';
import { labelOf, type Marker, surfaceOf, type TunnelSystem } from '../system.js';
import type { Route } from '../walk.js';

/** What a picture shows. Without markers it is the bare puzzle, with every tunnel alike. */
export interface Scene {
  readonly system: TunnelSystem;
  readonly markers?: readonly Marker[];
  /** One wizard's way up, highlighted. It obeys the markers. */
  readonly route?: Route;
}

export const PICTURE_LIMITS = { places: 40, tunnels: 100 } as const;
export const TOO_LARGE_FOR_A_PICTURE = `No picture: they stop at ${PICTURE_LIMITS.places} places and ${PICTURE_LIMITS.tunnels} tunnels.`;

export function fitsPicture({ places, tunnels }: TunnelSystem): boolean {
  return places <= PICTURE_LIMITS.places && tunnels.length <= PICTURE_LIMITS.tunnels;
}

export function altText({ system, markers }: Scene): string {
  const size = `${countOf(system.places, 'place')} and ${countOf(system.tunnels.length, 'tunnel')}`;
  const overview = `${size}, from the lair A at the bottom to the surface ${labelOf(surfaceOf(system))} at the top.`;
  if (!markers) return overview;
  return `${overview} Markers: ${listSome(markers.map(describeMarker), 12, '; ') || 'none'}.`;
}
