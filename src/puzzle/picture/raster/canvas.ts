import { clamp, type Point } from '../geometry.js';
import { type Brush, brushFor, type Ink, SHADES } from './palette.js';
import { encodePng } from './png.js';

/** Closed outlines. One that runs the other way round cuts a hole. */
export type Shape = readonly (readonly Point[])[];

export interface Layer {
  readonly ink: Ink;
  readonly shape: Shape;
}

/** The width given to an upright edge, so that it needs no case of its own. */
const HAIR = 2 ** -10;

/** Fills shapes with smooth edges. It visits only the pixels near a shape, and most of a picture is empty. */
export class Canvas {
  /** One more than the width: in `rows` for PNG's first byte, in `changes` for an edge at the far right. */
  private readonly stride: number;
  private readonly rows: Uint8Array;
  /** How much more of each pixel the shape in hand covers than of the pixel to its left. */
  private readonly changes: Float32Array;
  /** In each row, the first and last column with a change. */
  private readonly firsts: Int32Array;
  private readonly lasts: Int32Array;

  constructor(
    private readonly width: number,
    private readonly height: number,
  ) {
    this.stride = width + 1;
    this.rows = new Uint8Array(this.stride * height);
    this.changes = new Float32Array(this.stride * height);
    this.firsts = new Int32Array(height).fill(width);
    this.lasts = new Int32Array(height).fill(-1);
  }

  /** A PNG of the layers, first to last, on opaque paper: a dark theme would swallow the lines. */
  paint(layers: readonly Layer[], zoom: number): Uint8Array {
    this.rows.fill(0);
    for (const layer of layers) this.fill(layer, zoom);
    return encodePng(this.width, this.height, this.rows);
  }

  private fill({ ink, shape }: Layer, zoom: number): void {
    let top = this.height;
    let bottom = 0;
    for (const outline of shape) {
      let last = outline.at(-1);
      for (const point of outline) {
        if (last) this.addEdge(last, point, zoom);
        top = Math.min(top, point.y * zoom);
        bottom = Math.max(bottom, point.y * zoom);
        last = point;
      }
    }
    const brush = brushFor(ink);
    for (let row = Math.max(0, Math.floor(top)); row < Math.min(this.height, bottom); row++)
      this.inkRow(row, brush);
  }

  private addEdge(from: Point, to: Point, zoom: number): void {
    if (from.y === to.y) return;
    const fromX = from.x * zoom;
    const fromY = from.y * zoom;
    const toY = to.y * zoom;
    const { changes, firsts, lasts } = this;
    const slope = (to.x - from.x) / (to.y - from.y);
    const top = Math.max(0, Math.min(fromY, toY));
    const bottom = Math.min(this.height, Math.max(fromY, toY));
    for (let row = Math.floor(top); row < bottom; row++) {
      const upper = Math.max(top, row);
      const lower = Math.min(bottom, row + 1);
      const upperX = fromX + slope * (upper - fromY);
      const lowerX = fromX + slope * (lower - fromY);
      const left = clamp(Math.min(upperX, lowerX), 0, this.width - HAIR);
      const right = clamp(Math.max(upperX, lowerX), left + HAIR, this.width);
      const risePerColumn = (toY > fromY ? lower - upper : upper - lower) / (right - left);
      let column = Math.floor(left);
      firsts[row] = Math.min(firsts[row] ?? 0, column);
      for (; column < right; column++) {
        const enters = Math.max(left, column);
        const leaves = Math.min(right, column + 1);
        const rise = risePerColumn * (leaves - enters);
        const passedOn = rise * ((enters + leaves) / 2 - column);
        const cell = row * this.stride + column;
        changes[cell] = (changes[cell] ?? 0) + rise - passedOn;
        changes[cell + 1] = (changes[cell + 1] ?? 0) + passedOn;
      }
      lasts[row] = Math.max(lasts[row] ?? 0, column);
    }
  }

  /** Leaves the row without changes, ready for the next shape. */
  private inkRow(row: number, brush: Brush): void {
    const { rows, changes } = this;
    const last = row * this.stride + (this.lasts[row] ?? 0);
    const solid = brush.over(0, SHADES);
    let covered = 0;
    let shade = 0;
    for (let cell = row * this.stride + (this.firsts[row] ?? 0); cell <= last; cell++) {
      const change = changes[cell] ?? 0;
      if (change !== 0) {
        changes[cell] = 0;
        covered += change;
        shade = (Math.abs(covered) * SHADES + 0.5) | 0;
      }
      if (shade >= SHADES) rows[cell + 1] = solid;
      else if (shade > 0) rows[cell + 1] = brush.over(rows[cell + 1] ?? 0, shade);
    }
    this.firsts[row] = this.width;
    this.lasts[row] = -1;
  }
}
