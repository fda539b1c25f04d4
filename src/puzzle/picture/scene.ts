import { countOf, listSome } from '../../base/words.js';
import { describeMarker, formatRoute } from '../format.js';
import { labelOf, type Marker, surfaceOf, type TunnelSystem } from '../system.js';
import type { Route } from '../walk.js';
import { levelsOf } from './layout/levels.js';

/** What a picture shows. Without markers it is the bare puzzle, with every tunnel alike. */
export interface Scene {
  readonly system: TunnelSystem;
  readonly markers?: readonly Marker[];
  /** One wizard's way up, highlighted. It obeys the markers. */
  readonly route?: Route;
  /** Where the text drawing has each place. If it is missing, the painter lays the drawing out again. */
  readonly columns?: readonly number[];
}

export const PICTURE_LIMITS = { places: 40, tunnels: 100 } as const;
export const TOO_LARGE_FOR_A_PICTURE = `No picture: they stop at ${PICTURE_LIMITS.places} places and ${PICTURE_LIMITS.tunnels} tunnels.`;

export function fitsPicture({ places, tunnels }: TunnelSystem): boolean {
  return places <= PICTURE_LIMITS.places && tunnels.length <= PICTURE_LIMITS.tunnels;
}

export function altText({ system, markers, route }: Scene): string {
  const size = `${countOf(system.places, 'place')} and ${countOf(system.tunnels.length, 'tunnel')}`;
  const [start, end] = levelsOf(system).isUpward
    ? ['at the bottom', 'at the top']
    : ['on the left', 'on the right'];
  const sentences = [
    `${size}, from the lair A ${start} to the surface ${labelOf(surfaceOf(system))} ${end}.`,
  ];
  if (markers) sentences.push(`Markers: ${listSome(markers.map(describeMarker), 12, '; ') || 'none'}.`);
  if (route) sentences.push(`Highlighted route: ${formatRoute(route)}.`);
  return sentences.join(' ');
}
