// How hard a layout is to read. The unit is about one crossing; the weights were found by trial.
import { distance, distanceToBox, extentOf, type Point } from '../geometry.js';
import { ARROW_LENGTH, PLACE_RADIUS } from '../sizes.js';
import type { PictureLayout, PlaceNode, TunnelEdge } from './model.js';

/** What a tunnel needs besides its time: two half places, its arrowhead, and some line on each side. */
const MIN_LENGTH = 2 * PLACE_RADIUS + ARROW_LENGTH + 36;
const ROOM_BESIDE_A_PLACE = PLACE_RADIUS + 40;
const TOUCHING_A_PLACE = PLACE_RADIUS + 12;
const ROOMY_LENGTH = 2 * MIN_LENGTH;
const COSINE_OF_A_CLEAR_ANGLE = Math.cos((32 * Math.PI) / 180);

/** Higher powers are built from this, because `** 8` is fifty times slower in V8. */
const squared = (value: number): number => value * value;
/** From 0 where there is enough, to 1 where there is none. */
const shortage = (has: number, needs: number): number => (has < needs ? squared(1 - has / needs) : 0);
const dot = (a: Point, b: Point): number => a.x * b.x + a.y * b.y;

function shapeCost({ frame, nodes }: PictureLayout, { curve, time, runsForward }: TunnelEdge): number {
  const { length, direction, bow } = curve;
  let cost = 40 * shortage(length, MIN_LENGTH + 2 * extentOf(time, direction.x, direction.y));
  cost +=
    2 * shortage(length, ROOMY_LENGTH) +
    (0.06 * nodes.length * length * length) / (frame.width * frame.height);
  if (runsForward) {
    const advance = length * dot(direction, frame.forward);
    cost += 1.5 * shortage(advance, 0.7 * frame.levelDistance) + (advance < 0 ? 20 : 0);
  }
  // Level and upright tunnels look tidier.
  if (direction.x && direction.y) cost += 0.02;
  if (!bow) return cost;
  for (const corner of curve.corners)
    if (corner !== curve.end) cost += squared(squared(distanceToBox(corner, frame.innerArea) / 20));
  return cost + 0.25 + 5 * bow * bow;
}

function gapInPassing({ curve, from, to }: TunnelEdge, node: PlaceNode): number {
  if (node === from || node === to || !curve.mayPass(node.point, ROOM_BESIDE_A_PLACE)) return Infinity;
  return curve.distanceTo(node.point);
}

export function touchesAPlace({ edges, nodes }: PictureLayout): boolean {
  return edges.some((edge) => nodes.some((node) => gapInPassing(edge, node) < TOUCHING_A_PLACE));
}

function passingCost(edge: TunnelEdge, node: PlaceNode): number {
  const gap = gapInPassing(edge, node);
  if (gap > ROOM_BESIDE_A_PLACE) return 0;
  return 8 * shortage(gap, ROOM_BESIDE_A_PLACE) + (gap < TOUCHING_A_PLACE ? 6 : 0);
}

/** Tunnels that meet a place side by side have no room for their times or arrowheads. */
function angleCost(cosine: number): number {
  if (cosine < COSINE_OF_A_CLEAR_ANGLE) return 0;
  return 6 * shortage(Math.sqrt(Math.abs(1 - cosine)), Math.sqrt(1 - COSINE_OF_A_CLEAR_ANGLE));
}

function meetingCost(a: TunnelEdge, b: TunnelEdge): number {
  let angles = 0;
  if (a.from === b.from) angles += angleCost(dot(a.curve.firstHeading, b.curve.firstHeading));
  if (a.to === b.to) angles += angleCost(dot(a.curve.lastHeading, b.curve.lastHeading));
  if (a.to === b.from) angles += angleCost(-dot(a.curve.lastHeading, b.curve.firstHeading));
  if (a.from === b.to) angles += angleCost(-dot(a.curve.firstHeading, b.curve.lastHeading));
  const crossings = a.curve.crossingsWith(b.curve);
  // The eye follows the wrong tunnel out of a shallow crossing.
  return crossings
    ? angles + crossings * (0.8 + squared(squared(squared(dot(a.curve.direction, b.curve.direction)))))
    : angles;
}

/** Most changes are for the worse, so each sum stops once it has passed `limit`. */
function surroundingsCost(layout: PictureLayout, edge: TunnelEdge, limit: number, moved?: PlaceNode): number {
  let cost = 0;
  for (const node of layout.nodes) cost += passingCost(edge, node);
  for (const other of layout.edges) {
    if (other === edge || !edge.curve.mayMeet(other.curve)) continue;
    if (cost > limit) break;
    // Two tunnels of a place that moved are both summed, and their meeting must count only once.
    cost += meetingCost(edge, other) * (other.from === moved || other.to === moved ? 0.5 : 1);
  }
  return cost;
}

/** All that depends on one tunnel. */
export function costOfEdge(layout: PictureLayout, edge: TunnelEdge, limit = Infinity): number {
  const cost = shapeCost(layout, edge);
  return cost > limit ? cost : cost + surroundingsCost(layout, edge, limit - cost);
}

/** All that depends on one place. */
export function costOfNode(layout: PictureLayout, node: PlaceNode, limit = Infinity): number {
  const roomEach = (layout.frame.width * layout.frame.height) / layout.nodes.length;
  let cost = 0;
  for (const edge of node.edges) cost += shapeCost(layout, edge);
  if (cost > limit) return cost;
  for (const other of layout.nodes) {
    if (other === node) continue;
    const gap = distance(node.point, other.point);
    cost += (0.12 * roomEach) / (gap * gap + 1) + 40 * shortage(gap, 4 * PLACE_RADIUS);
  }
  for (const edge of layout.edges) cost += passingCost(edge, node);
  for (const edge of node.edges) {
    if (cost > limit) break;
    cost += surroundingsCost(layout, edge, limit - cost, node);
  }
  return cost;
}

export function costOfLayout(layout: PictureLayout): number {
  return layout.nodes.reduce((sum, node) => sum + costOfNode(layout, node), 0);
}
