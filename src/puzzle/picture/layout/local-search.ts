import type { Random } from '../../../base/random.js';
import { clamp, type Point } from '../geometry.js';
import { costOfEdge, costOfNode } from './cost.js';
import { bend, move, type PictureLayout, type PlaceNode, type TunnelEdge } from './model.js';

export const BOWS = [0, 0.08, -0.08, 0.16, -0.16, 0.26, -0.26, 0.38, -0.38];
const TRIES_FOR_A_PLACE = 5;
/** Fewer places take several turns each. Those are cheap, and a flaw shows most in a simple picture. */
const TURNS_IN_A_ROUND = 12;
/** A straight tunnel with less cost than this has nothing to gain from a bow. */
const COST_WORTH_A_BOW = 0.7;
/** A tunnel that is nearly level or upright looks like a mistake, so it is made exactly so. */
const SNAP_DISTANCE = 14;

export function pointNear(
  { frame: { innerArea } }: PictureLayout,
  centre: Point,
  maxMove: number,
  random: Random,
): Point {
  const near = (value: number, middle: number, half: number): number =>
    clamp(value + maxMove * (2 * random.fraction() - 1), middle - half, middle + half);
  return {
    x: near(centre.x, innerArea.x, innerArea.halfWidth),
    y: near(centre.y, innerArea.y, innerArea.halfHeight),
  };
}

function middleOf(points: readonly Point[]): Point {
  return {
    x: points.reduce((sum, { x }) => sum + x, 0) / points.length,
    y: points.reduce((sum, { y }) => sum + y, 0) / points.length,
  };
}

function inLineWith(points: readonly Point[], { x, y }: Point): Point {
  return {
    x: points.find((point) => Math.abs(point.x - x) < SNAP_DISTANCE)?.x ?? x,
    y: points.find((point) => Math.abs(point.y - y) < SNAP_DISTANCE)?.y ?? y,
  };
}

function shift(layout: PictureLayout, node: PlaceNode, maxMove: number, random: Random): void {
  const neighbours = node.edges.map(({ from, to }) => (from === node ? to : from).point);
  let best = node.point;
  let least = costOfNode(layout, node);
  for (let tries = 0; tries < TRIES_FOR_A_PLACE; tries++) {
    // Small moves seldom undo a crossing, so the first try jumps to the middle of the place's neighbours.
    const isJump = tries === 0 && neighbours.length > 1;
    const point = pointNear(layout, isJump ? middleOf(neighbours) : best, isJump ? 40 : maxMove, random);
    move(node, inLineWith(neighbours, point));
    const cost = costOfNode(layout, node, least);
    if (cost < least) [best, least] = [node.point, cost];
  }
  move(node, best);
}

function reshape(layout: PictureLayout, edge: TunnelEdge): void {
  let best = edge.curve.bow;
  let least = costOfEdge(layout, edge);
  if (!best && least < COST_WORTH_A_BOW) return;
  const current = best;
  for (const bow of BOWS) {
    if (bow === current) continue;
    bend(edge, bow);
    const cost = costOfEdge(layout, edge, least);
    if (cost < least) [best, least] = [bow, cost];
  }
  bend(edge, best);
}

/** One round for each of `maxMoves`. Places try nearby points and tunnels try other bows, to lower the cost. */
export function localSearch(layout: PictureLayout, maxMoves: readonly number[], random: Random): void {
  const inner = layout.nodes.slice(1, -1);
  const turns = Math.max(1, Math.floor(TURNS_IN_A_ROUND / Math.max(1, inner.length)));
  for (const [round, maxMove] of maxMoves.entries()) {
    for (let turn = 0; turn < turns; turn++)
      for (const node of inner) shift(layout, node, maxMove / (turn + 1), random);
    if (round % 3 === 1) for (const edge of layout.edges) reshape(layout, edge);
  }
}
