import { type Box, distance, extentOf, lengthOf, type Point } from './geometry.js';

const OUTLINE_FRACTIONS = [0.2, 0.4, 0.6, 0.8];

/**
 * A tunnel's path: a straight line, or a parabola whose middle is `bow` times the length away from that line.
 * Points are measured along and across the line, so a distance needs no search.
 */
export class Curve {
  /** The straight distance from end to end. */
  readonly length: number;
  /** The direction from end to end. Like the headings, it has length 1. */
  readonly direction: Point;
  readonly firstHeading: Point;
  readonly lastHeading: Point;
  /** The points after the start of a rough outline. */
  readonly corners: Point[];
  // A bounding box for quick rejection. It uses whole numbers, which V8 stores more cheaply.
  private readonly left: number;
  private readonly right: number;
  private readonly top: number;
  private readonly bottom: number;

  constructor(
    readonly start: Point,
    readonly end: Point,
    readonly bow = 0,
  ) {
    this.length = distance(start, end) || 1;
    this.direction = { x: (end.x - start.x) / this.length, y: (end.y - start.y) / this.length };
    this.firstHeading = this.headingAt(0);
    this.lastHeading = this.headingAt(1);
    this.corners = bow ? [...OUTLINE_FRACTIONS.map((fraction) => this.pointAt(fraction)), end] : [end];
    const outX = -this.riseAt(0.5) * this.direction.y;
    const outY = this.riseAt(0.5) * this.direction.x;
    this.left = (Math.min(start.x, end.x) + Math.min(0, outX)) | 0;
    this.right = (Math.max(start.x, end.x) + Math.max(0, outX)) | 0;
    this.top = (Math.min(start.y, end.y) + Math.min(0, outY)) | 0;
    this.bottom = (Math.max(start.y, end.y) + Math.max(0, outY)) | 0;
  }

  mayMeet(other: Curve): boolean {
    return (
      this.left <= other.right &&
      other.left <= this.right &&
      this.top <= other.bottom &&
      other.top <= this.bottom
    );
  }

  mayPass({ x, y }: Point, within: number): boolean {
    return (
      x > this.left - within && x < this.right + within && y > this.top - within && y < this.bottom + within
    );
  }

  /** A fraction runs from 0 at the start to 1 at the end. */
  pointAt(fraction: number): Point {
    const { start, direction } = this;
    const along = fraction * this.length;
    const across = this.riseAt(fraction);
    return {
      x: start.x + along * direction.x - across * direction.y,
      y: start.y + along * direction.y + across * direction.x,
    };
  }

  headingAt(fraction: number): Point {
    if (!this.bow) return this.direction;
    const { x, y } = this.direction;
    const slope = this.slopeAt(fraction);
    const size = lengthOf(1, slope);
    return { x: (x - slope * y) / size, y: (y + slope * x) / size };
  }

  /** The fraction of the curve that lies within this distance of either end. */
  fractionWithin(reach: number): number {
    const guess = reach / this.length / lengthOf(1, this.slopeAt(0));
    return Math.min(0.5, reach / this.length / lengthOf(1, this.slopeAt(guess / 2)));
  }

  /** Infinity beyond the ends. */
  distanceTo(point: Point): number {
    const fraction = this.fractionOf(point);
    if (fraction < 0 || fraction > 1) return Infinity;
    const across = Math.abs(this.sideOf(point));
    return this.bow ? across / lengthOf(1, this.slopeAt(fraction)) : across;
  }

  /** Negative where the curve runs through the box. */
  gapTo(box: Box): number {
    const fraction = this.fractionOf(box);
    const { x, y } = this.direction;
    const beyondEnd = Math.max(-fraction, fraction - 1) * this.length - extentOf(box, x, y);
    const heading = this.headingAt(fraction);
    const across = Math.abs(this.sideOf(box)) * (heading.x * x + heading.y * y);
    return Math.max(beyondEnd, across - extentOf(box, heading.y, heading.x));
  }

  /** Meeting at a place does not count. */
  crossingsWith(other: Curve): number {
    if (this.bow && !other.bow) return other.crossingsWith(this);
    let crossings = 0;
    let last = other.start;
    let lastSide = this.sideOf(last);
    for (const corner of other.corners) {
      const side = this.sideOf(corner);
      if (side * lastSide < -1e-3) {
        const from = this.fractionOf(last);
        const fraction = from + ((this.fractionOf(corner) - from) * lastSide) / (lastSide - side);
        if (fraction > 0 && fraction < 1) crossings++;
      }
      last = corner;
      lastSide = side;
    }
    return crossings;
  }

  private fractionOf({ x, y }: Point): number {
    return ((x - this.start.x) * this.direction.x + (y - this.start.y) * this.direction.y) / this.length;
  }

  private sideOf(point: Point): number {
    const across = (point.y - this.start.y) * this.direction.x - (point.x - this.start.x) * this.direction.y;
    return this.bow ? across - this.riseAt(this.fractionOf(point)) : across;
  }

  private riseAt(fraction: number): number {
    return 4 * this.bow * this.length * fraction * (1 - fraction);
  }

  private slopeAt(fraction: number): number {
    return 4 * this.bow * (1 - 2 * fraction);
  }
}
