// biome-ignore-all lint/style/noNonNullAssertion: the loops over pixels, whose indices are in range by construction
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
const MIN_EDGE_WIDTH = 2 ** -10;
const WORD_BITS = 32;

/** The pixels around one shape. `stride` is a whole number of words, with room for a change past the last pixel. */
interface Bounds {
  readonly left: number;
  readonly top: number;
  readonly bottom: number;
  readonly stride: number;
}

/** Fills shapes with smooth edges. It works out only the pixels on an edge, and fills the runs between them. */
export class Rasterizer {
  /** Each row starts with one more byte, which PNG needs. */
  private readonly rows: Uint8Array;
  /**
   * How much more of each pixel the current shape covers than of the pixel to its left.
   * It is indexed within the shape's bounds, so that a small shape stays in the processor's cache.
   */
  private readonly changes: Float32Array;
  /** One bit for each entry of `changes` that was written. */
  private readonly changed: Int32Array;

  constructor(
    private readonly width: number,
    private readonly height: number,
  ) {
    this.rows = new Uint8Array((width + 1) * height);
    this.changes = new Float32Array((width + 2 * WORD_BITS) * height);
    this.changed = new Int32Array(Math.ceil(this.changes.length / WORD_BITS));
  }

  /** A PNG of the layers, first to last, on an opaque background: a dark theme would hide the lines. */
  paint(layers: Iterable<Layer>, zoom: number): Uint8Array {
    this.rows.fill(0);
    for (const layer of layers) this.fill(layer, zoom);
    return encodePng(this.width, this.height, this.rows);
  }

  private fill({ ink, shape }: Layer, zoom: number): void {
    const bounds = this.boundsOf(shape, zoom);
    for (const outline of shape) {
      let last = outline.at(-1);
      for (const point of outline) {
        if (last && last.y !== point.y) this.addEdge(last, point, zoom, bounds);
        last = point;
      }
    }
    this.paintRows(bounds, brushFor(ink));
  }

  private boundsOf(shape: Shape, zoom: number): Bounds {
    let left = Infinity;
    let right = 0;
    let top = Infinity;
    let bottom = 0;
    for (const outline of shape) {
      for (const { x, y } of outline) {
        if (x < left) left = x;
        if (x > right) right = x;
        if (y < top) top = y;
        if (y > bottom) bottom = y;
      }
    }
    // One more column on the left allows for rounding.
    const first = clamp(left * zoom - 1, 0, this.width - 1) | 0;
    const columns = Math.min(right * zoom, this.width) + 3 - first;
    return {
      left: first,
      top: clamp(top * zoom, 0, this.height) | 0,
      bottom: Math.ceil(Math.min(bottom * zoom, this.height)) | 0,
      stride: (Math.ceil(columns / WORD_BITS) * WORD_BITS) | 0,
    };
  }

  private addEdge(from: Point, to: Point, zoom: number, bounds: Bounds): void {
    const fromX = from.x * zoom;
    const fromY = from.y * zoom;
    const toY = to.y * zoom;
    const { changes, changed, width } = this;
    const slope = (to.x - from.x) / (to.y - from.y);
    const top = Math.max(0, Math.min(fromY, toY));
    const bottom = Math.min(this.height, Math.max(fromY, toY));
    for (let row = top | 0; row < bottom; row++) {
      const upper = Math.max(top, row);
      const lower = Math.min(bottom, row + 1);
      const upperX = fromX + slope * (upper - fromY);
      const lowerX = fromX + slope * (lower - fromY);
      const left = clamp(Math.min(upperX, lowerX), 0, width - MIN_EDGE_WIDTH);
      const right = clamp(Math.max(upperX, lowerX), left + MIN_EDGE_WIDTH, width);
      const risePerColumn = (toY > fromY ? lower - upper : upper - lower) / (right - left);
      let cell = (row - bounds.top) * bounds.stride + (left | 0) - bounds.left;
      changed[cell >> 5]! |= 1 << cell;
      for (let column = left | 0; column < right; column++) {
        const enters = Math.max(left, column);
        const leaves = Math.min(right, column + 1);
        const rise = risePerColumn * (leaves - enters);
        const passedOn = rise * ((enters + leaves) / 2 - column);
        changes[cell] = changes[cell]! + rise - passedOn;
        cell++;
        changes[cell]! += passedOn;
        changed[cell >> 5]! |= 1 << cell;
      }
    }
  }

  /** Leaves no changes behind, ready for the next shape. */
  private paintRows({ left, top, bottom, stride }: Bounds, brush: Brush): void {
    const { rows, changes, changed } = this;
    const solid = brush.over(0, SHADES);
    for (let row = top, word = 0; row < bottom; row++) {
      const firstCell = (row - top) * stride;
      const cellToPixel = row * (this.width + 1) + 1 + left - firstCell;
      let pixel = 0;
      let covered = 0;
      let shade = 0;
      for (; word << 5 < firstCell + stride; word++) {
        for (let bits = changed[word]!; bits !== 0; bits &= bits - 1) {
          const cell = (word << 5) + 31 - Math.clz32(bits & -bits);
          const end = cell + cellToPixel;
          if (shade >= SHADES) for (; pixel < end; pixel++) rows[pixel] = solid;
          else if (shade > 0) for (; pixel < end; pixel++) rows[pixel] = brush.over(rows[pixel]!, shade);
          pixel = end;
          covered += changes[cell]!;
          changes[cell] = 0;
          shade = (Math.abs(covered) * SHADES + 0.5) | 0;
        }
        changed[word] = 0;
      }
    }
  }
}
