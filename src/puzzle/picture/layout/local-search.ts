import type { Random } from '../../../base/random.js';
import { clamp, type Point } from '../geometry.js';
import { costOfLine, costOfSpot } from './cost.js';
import { bend, type Line, move, type PictureLayout, type Spot } from './plan.js';

export const BOWS = [0, 0.08, -0.08, 0.16, -0.16, 0.26, -0.26, 0.38, -0.38];
const TRIES_FOR_A_PLACE = 5;
/** Fewer places take several turns each. Those are cheap, and a flaw shows most in a simple picture. */
const TURNS_IN_A_ROUND = 12;
/** A straight tunnel with less cost than this has nothing to gain from a bow. */
const COST_WORTH_A_BOW = 0.7;
/** A tunnel that is nearly level or upright looks like a slip. */
const SNAP = 14;

export function pointNear(
  { frame: { field } }: PictureLayout,
  centre: Point,
  reach: number,
  random: Random,
): Point {
  const near = (value: number, middle: number, half: number): number =>
    clamp(value + reach * (2 * random.fraction() - 1), middle - half, middle + half);
  return { x: near(centre.x, field.x, field.halfWidth), y: near(centre.y, field.y, field.halfHeight) };
}

function middleOf(points: readonly Point[]): Point {
  return {
    x: points.reduce((sum, { x }) => sum + x, 0) / points.length,
    y: points.reduce((sum, { y }) => sum + y, 0) / points.length,
  };
}

function inLineWith(points: readonly Point[], { x, y }: Point): Point {
  return {
    x: points.find((point) => Math.abs(point.x - x) < SNAP)?.x ?? x,
    y: points.find((point) => Math.abs(point.y - y) < SNAP)?.y ?? y,
  };
}

function shift(plan: PictureLayout, spot: Spot, reach: number, random: Random): void {
  const neighbours = spot.lines.map(({ from, to }) => (from === spot ? to : from).point);
  let best = spot.point;
  let least = costOfSpot(plan, spot);
  for (let tries = 0; tries < TRIES_FOR_A_PLACE; tries++) {
    // A place that is caught among crossings can seldom creep out, so the first try is a leap among its neighbours.
    const isLeap = tries === 0 && neighbours.length > 1;
    const point = pointNear(plan, isLeap ? middleOf(neighbours) : best, isLeap ? 40 : reach, random);
    move(spot, inLineWith(neighbours, point));
    const cost = costOfSpot(plan, spot, least);
    if (cost < least) [best, least] = [spot.point, cost];
  }
  move(spot, best);
}

function reshape(plan: PictureLayout, line: Line): void {
  let best = line.curve.bow;
  let least = costOfLine(plan, line);
  if (!best && least < COST_WORTH_A_BOW) return;
  const current = best;
  for (const bow of BOWS) {
    if (bow === current) continue;
    bend(line, bow);
    const cost = costOfLine(plan, line, least);
    if (cost < least) [best, least] = [bow, cost];
  }
  bend(line, best);
}

/** One round for each reach: places try nearby points, and tunnels other bows, and keep what lowers the cost. */
export function localSearch(plan: PictureLayout, reaches: readonly number[], random: Random): void {
  const inner = plan.spots.slice(1, -1);
  const turns = Math.max(1, Math.floor(TURNS_IN_A_ROUND / Math.max(1, inner.length)));
  for (const [round, reach] of reaches.entries()) {
    for (let turn = 0; turn < turns; turn++)
      for (const spot of inner) shift(plan, spot, reach / (turn + 1), random);
    if (round % 3 === 1) for (const line of plan.lines) reshape(plan, line);
  }
}
