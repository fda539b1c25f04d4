import { type Box, distance, lengthOf, type Point, reachOf } from './geometry.js';

const SHARES_OF_A_BOW = [0.2, 0.4, 0.6, 0.8];

/**
 * The course of a tunnel: a straight line, or a parabola whose middle stands off that line by `bow`
 * times its length. Measured along and across the line, distances from it need no search.
 */
export class Curve {
  /** From end to end, as the crow flies. */
  readonly length: number;
  /** The direction from end to end. Like the headings, it has length 1. */
  readonly course: Point;
  readonly firstHeading: Point;
  readonly lastHeading: Point;
  /** The points after the start of a rough outline. */
  readonly corners: Point[];
  // Its bounds rule out most of what it might meet. They are whole numbers, which V8 keeps unboxed.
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
    this.course = { x: (end.x - start.x) / this.length, y: (end.y - start.y) / this.length };
    this.firstHeading = this.headingAt(0);
    this.lastHeading = this.headingAt(1);
    this.corners = bow ? [...SHARES_OF_A_BOW.map((share) => this.pointAt(share)), end] : [end];
    const outX = -this.riseAt(0.5) * this.course.y;
    const outY = this.riseAt(0.5) * this.course.x;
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

  /** A share runs from 0 at the start to 1 at the end. */
  pointAt(share: number): Point {
    const { start, course } = this;
    const along = share * this.length;
    const across = this.riseAt(share);
    return {
      x: start.x + along * course.x - across * course.y,
      y: start.y + along * course.y + across * course.x,
    };
  }

  headingAt(share: number): Point {
    if (!this.bow) return this.course;
    const { x, y } = this.course;
    const slope = this.slopeAt(share);
    const size = lengthOf(1, slope);
    return { x: (x - slope * y) / size, y: (y + slope * x) / size };
  }

  /** The share of the curve that lies within this distance of either end. */
  shareWithin(reach: number): number {
    const guess = reach / this.length / lengthOf(1, this.slopeAt(0));
    return Math.min(0.5, reach / this.length / lengthOf(1, this.slopeAt(guess / 2)));
  }

  /** Infinity beyond the ends. */
  distanceTo(point: Point): number {
    const share = this.shareOf(point);
    if (share < 0 || share > 1) return Infinity;
    const across = Math.abs(this.sideOf(point));
    return this.bow ? across / lengthOf(1, this.slopeAt(share)) : across;
  }

  /** Negative where the curve runs through the box. */
  gapTo(box: Box): number {
    const share = this.shareOf(box);
    const { x, y } = this.course;
    const beyondEnd = Math.max(-share, share - 1) * this.length - reachOf(box, x, y);
    const heading = this.headingAt(share);
    const across = Math.abs(this.sideOf(box)) * (heading.x * x + heading.y * y);
    return Math.max(beyondEnd, across - reachOf(box, heading.y, heading.x));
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
        const from = this.shareOf(last);
        const share = from + ((this.shareOf(corner) - from) * lastSide) / (lastSide - side);
        if (share > 0 && share < 1) crossings++;
      }
      last = corner;
      lastSide = side;
    }
    return crossings;
  }

  private shareOf({ x, y }: Point): number {
    return ((x - this.start.x) * this.course.x + (y - this.start.y) * this.course.y) / this.length;
  }

  private sideOf(point: Point): number {
    const across = (point.y - this.start.y) * this.course.x - (point.x - this.start.x) * this.course.y;
    return this.bow ? across - this.riseAt(this.shareOf(point)) : across;
  }

  private riseAt(share: number): number {
    return 4 * this.bow * this.length * share * (1 - share);
  }

  private slopeAt(share: number): number {
    return 4 * this.bow * (1 - 2 * share);
  }
}
