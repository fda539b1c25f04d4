export interface Point {
  readonly x: number;
  readonly y: number;
}

/** An upright rectangle around a point. */
export interface Box extends Point {
  readonly halfWidth: number;
  readonly halfHeight: number;
}

/** Math.hypot guards against overflow, and takes several times as long for it. */
export const lengthOf = (x: number, y: number): number => Math.sqrt(x * x + y * y);
export const distance = (a: Point, b: Point): number => lengthOf(a.x - b.x, a.y - b.y);
export const clamp = (value: number, min: number, max: number): number => Math.max(min, Math.min(max, value));

/** Zero inside the box. */
export function distanceToBox({ x, y }: Point, box: Box): number {
  return lengthOf(
    Math.max(0, Math.abs(x - box.x) - box.halfWidth),
    Math.max(0, Math.abs(y - box.y) - box.halfHeight),
  );
}

/** Negative where they overlap. */
export function gapBetween(a: Box, b: Box): number {
  return Math.max(
    Math.abs(a.x - b.x) - a.halfWidth - b.halfWidth,
    Math.abs(a.y - b.y) - a.halfHeight - b.halfHeight,
  );
}

/** How far a box reaches from its centre in a direction of length 1. */
export function extentOf(box: Pick<Box, 'halfWidth' | 'halfHeight'>, x: number, y: number): number {
  return box.halfWidth * Math.abs(x) + box.halfHeight * Math.abs(y);
}
