import { at } from '../../../base/at.js';
import type { Point } from '../geometry.js';
import { bend, type PictureLayout } from './plan.js';

/**
 * Mirrors the picture if its places then agree better with their `columns` in the text drawing.
 * A picture that runs from left to right is the drawing turned clockwise, so its top is the drawing's left.
 */
export function faceLikeDrawing({ frame, spots, lines }: PictureLayout, columns: readonly number[]): void {
  const axis = frame.isUpward ? 'x' : 'y';
  const inner = [...spots.keys()].slice(1, -1).filter((place) => at(spots, place).lines.length > 0);
  const meanColumn = inner.reduce((mean, place) => mean + at(columns, place) / inner.length, 0);
  const covariance = inner.reduce(
    (sum, place) => sum + (at(columns, place) - meanColumn) * at(spots, place).point[axis],
    0,
  );
  if (covariance >= 0) return;

  const mirrored = <Item extends Point>(item: Item): Item => ({
    ...item,
    [axis]: 2 * frame.field[axis] - item[axis],
  });
  for (const spot of spots) spot.point = mirrored(spot.point);
  for (const line of lines) {
    bend(line, -line.curve.bow);
    line.time = mirrored(line.time);
  }
}
