import type { Curve } from '../curve.js';
import type { Box, Point } from '../geometry.js';
import type { Shape } from './rasterizer.js';

const SEGMENTS_PER_CORNER = 8;
const SEGMENT_LENGTH = 12;

/** The directions around a circle. Each quarter includes both its ends, so that it can be a box's corner. */
const QUARTERS = [0, 1, 2, 3].flatMap((quarter) =>
  Array.from({ length: SEGMENTS_PER_CORNER + 1 }, (_, piece) => {
    const angle = ((quarter + piece / SEGMENTS_PER_CORNER) * Math.PI) / 2;
    return {
      x: Math.cos(angle),
      y: Math.sin(angle),
      right: quarter % 3 ? -1 : 1,
      down: quarter < 2 ? 1 : -1,
    };
  }),
);

export function roundedBox(box: Box, radius: number): Shape {
  return [
    QUARTERS.map(({ x, y, right, down }) => ({
      x: box.x + right * (box.halfWidth - radius) + x * radius,
      y: box.y + down * (box.halfHeight - radius) + y * radius,
    })),
  ];
}

export function disc({ x, y }: Point, radius: number): Shape {
  return roundedBox({ x, y, halfWidth: radius, halfHeight: radius }, radius);
}

const beside = (point: Point, heading: Point, distance: number): Point => ({
  x: point.x - heading.y * distance,
  y: point.y + heading.x * distance,
});

/** The part of a curve between two fractions of it. */
export function stroke(curve: Curve, width: number, from = 0, to = 1): Shape {
  const pieces = curve.bow ? Math.max(1, Math.ceil(((to - from) * curve.length) / SEGMENT_LENGTH)) : 1;
  const left: Point[] = [];
  const right: Point[] = [];
  for (let piece = 0; piece <= pieces; piece++) {
    const fraction = from + ((to - from) * piece) / pieces;
    const [point, heading] = [curve.pointAt(fraction), curve.headingAt(fraction)];
    left.push(beside(point, heading, width / 2));
    right.push(beside(point, heading, -width / 2));
  }
  return [left.concat(right.reverse())];
}

export function dashes(curve: Curve, width: number, period: number, to: number): Shape {
  const step = period / curve.length;
  const shape: Shape[] = [];
  for (let end = to; end > step; end -= step) shape.push(stroke(curve, width, end - 0.6 * step, end));
  return shape.flat();
}

/** With its base and its tip at two fractions of a curve. */
export function arrowhead(curve: Curve, width: number, base: number, tip: number): Shape {
  const [point, heading] = [curve.pointAt(base), curve.headingAt((base + tip) / 2)];
  return [[curve.pointAt(tip), beside(point, heading, width / 2), beside(point, heading, -width / 2)]];
}
