import type { Box } from './geometry.js';

/** Twice a chat's preview, so that it is sharp on a phone. */
export const PICTURE = { width: 1100, height: 700 } as const;

// The rest are pixels at contest size. A smaller or larger system has them all zoomed alike.

/** The height of capitals and digits. */
export const TEXT_HEIGHT = 23;
export const PLACE_RADIUS = 25;
export const ARROW_LENGTH = 19;
/** The strips that name the lair and the surface. */
export const BAND_WIDTH = 42;
export const LEGEND_HEIGHT = 46;

const DIGIT_WIDTH = 20;
const TIME_MARGIN = 4;

export function sizeOfTime(time: number): Pick<Box, 'halfWidth' | 'halfHeight'> {
  return {
    halfWidth: (String(time).length * DIGIT_WIDTH) / 2 + TIME_MARGIN / 2,
    halfHeight: TEXT_HEIGHT / 2 + TIME_MARGIN,
  };
}
