import { CONTEST } from '../../contest-rules.js';
import type { TunnelSystem } from '../../system.js';
import type { Box, Point } from '../geometry.js';
import { BAND_WIDTH, LEGEND_HEIGHT, PICTURE, PLACE_RADIUS, sizeOfTime } from '../sizes.js';
import type { Levels } from './levels.js';

const MAX_ZOOM = 1.25;
const EDGE_MARGIN = PLACE_RADIUS + 10;

/** The room that a system is laid out in: the picture without its legend, divided by the zoom. */
export class Frame {
  readonly zoom: number;
  readonly width: number;
  readonly height: number;
  /** The direction from the lair to the surface. */
  readonly forward: Point;
  /** Where the centres of inner places and the bows of tunnels may be. */
  readonly innerArea: Box;
  readonly isUpward: boolean;
  /** How far each tunnel of the longest chain would lead forward, if all led equally far. */
  readonly levelDistance: number;

  constructor(system: TunnelSystem, { isUpward, depth }: Levels) {
    this.isUpward = isUpward;
    this.zoom = zoomFor(system);
    this.width = PICTURE.width / this.zoom;
    this.height = PICTURE.height / this.zoom - LEGEND_HEIGHT;
    this.forward = isUpward ? { x: 0, y: -1 } : { x: 1, y: 0 };
    this.levelDistance = ((isUpward ? this.height : this.width) - 2 * BAND_WIDTH) / depth;
    const [x, y] = [this.width / 2, this.height / 2];
    this.innerArea = {
      x,
      y,
      halfWidth: x - EDGE_MARGIN - (isUpward ? 0 : BAND_WIDTH),
      halfHeight: y - EDGE_MARGIN - (isUpward ? BAND_WIDTH : 0),
    };
  }

  /** The strip at the lair's end or the surface's. Its place stands on its inner edge. */
  bandAt(progress: 0 | 1): Box {
    const place = this.pointAt(progress, 0);
    const outward = (progress - 0.5) * BAND_WIDTH;
    return this.isUpward
      ? { x: place.x, y: place.y - outward, halfWidth: this.width / 2, halfHeight: BAND_WIDTH / 2 }
      : { x: place.x + outward, y: place.y, halfWidth: BAND_WIDTH / 2, halfHeight: this.height / 2 };
  }

  /** `progress` runs from 0 at the lair to 1 at the surface, and `side` from -1 to 1 across the inner area. */
  pointAt(progress: number, side: number): Point {
    const { x, y, halfWidth, halfHeight } = this.innerArea;
    const along = (2 * progress - 1) * ((this.isUpward ? y : x) - BAND_WIDTH);
    return this.isUpward
      ? { x: x + side * halfWidth, y: y - along }
      : { x: x + along, y: y + side * halfHeight };
  }
}

/** At least 1 for whatever the contest allows. Beyond that, crossings grow faster than the system does. */
function zoomFor({ places, tunnels }: TunnelSystem): number {
  const roomFor = (time: number): number => PLACE_RADIUS + sizeOfTime(time).halfWidth;
  const fullness = Math.max(
    places / CONTEST.places,
    tunnels.reduce((sum, { time }) => sum + roomFor(time), 0) / (CONTEST.tunnels * roomFor(CONTEST.time)),
  );
  return fullness > 1 ? fullness ** -0.6 : Math.min(MAX_ZOOM, fullness ** -0.25);
}
