import { type Box, distanceToBox, gapBetween, type Point } from '../geometry.js';
import { ARROW_LENGTH, PLACE_RADIUS } from '../sizes.js';
import type { PictureLayout, TunnelEdge } from './model.js';

/** With this much around it a time plainly belongs to its tunnel, and more is no better. */
const ENOUGH_ROOM = 24;
/** Half the width of a tunnel's line. */
const HALF_WIDTH = 3;
const STEP = 6;
const ARROW_RADIUS = ARROW_LENGTH / 2;

interface Obstacles {
  readonly layout: PictureLayout;
  readonly arrowheads: readonly Point[];
  readonly boxes: Box[];
}

/** The gap to the nearest thing that is not the time's own tunnel. Stops once it is down to `limit`. */
function roomAround(
  box: Box,
  own: TunnelEdge,
  { layout, arrowheads, boxes }: Obstacles,
  limit: number,
): number {
  let room = ENOUGH_ROOM;
  for (const { point } of layout.nodes) room = Math.min(room, distanceToBox(point, box) - PLACE_RADIUS);
  for (const edge of layout.edges) {
    if (room <= limit) return room;
    if (edge !== own) room = Math.min(room, edge.curve.gapTo(box) - HALF_WIDTH);
  }
  for (const point of arrowheads) room = Math.min(room, distanceToBox(point, box) - ARROW_RADIUS);
  for (const other of boxes) room = Math.min(room, gapBetween(box, other));
  return room;
}

/** Looks outward from the middle of the tunnel, a step to each side in turn. */
function placeTime(edge: TunnelEdge, obstacles: Obstacles): void {
  const { curve } = edge;
  const { halfWidth, halfHeight } = edge.time;
  const middle = 0.5 - ARROW_RADIUS / curve.length;
  edge.room = -Infinity;
  for (let steps = 0; edge.room < ENOUGH_ROOM; steps = steps > 0 ? -steps : 1 - steps) {
    const { x, y } = curve.pointAt(middle + (steps * STEP) / curve.length);
    const box = { x, y, halfWidth, halfHeight };
    const room = roomAround(box, edge, obstacles, edge.room);
    if (room > edge.room) [edge.time, edge.room] = [box, room];
    if (-steps * STEP > curve.length / 2 - 2 * PLACE_RADIUS) break;
  }
  obstacles.boxes.push(edge.time);
}

/** Puts the time of each of these tunnels where it has most room. The others stay. */
export function placeTimes(layout: PictureLayout, edges: readonly TunnelEdge[]): void {
  const arrowheads = layout.edges.map(({ curve }) =>
    curve.pointAt(1 - curve.fractionWithin(PLACE_RADIUS + 0.7 * ARROW_LENGTH)),
  );
  const staying = layout.edges.filter((edge) => !edges.includes(edge)).map(({ time }) => time);
  const obstacles = {
    layout,
    arrowheads,
    boxes: [layout.frame.bandAt(0), layout.frame.bandAt(1), ...staying],
  };
  // Short tunnels have the least choice, so they choose first.
  for (const edge of edges.toSorted((a, b) => a.curve.length - b.curve.length)) placeTime(edge, obstacles);
}
