import { at } from '../../../base/at.js';
import type { Point } from '../geometry.js';
import { bend, type PictureLayout } from './model.js';

/**
 * Mirrors the picture if its places then agree better with their `columns` in the text drawing.
 * A picture that runs from left to right is the drawing turned clockwise, so its top is the drawing's left.
 */
export function faceLikeDrawing({ frame, nodes, edges }: PictureLayout, columns: readonly number[]): void {
  const axis = frame.isUpward ? 'x' : 'y';
  const inner = [...nodes.keys()].slice(1, -1).filter((place) => at(nodes, place).edges.length > 0);
  const meanColumn = inner.reduce((mean, place) => mean + at(columns, place) / inner.length, 0);
  const covariance = inner.reduce(
    (sum, place) => sum + (at(columns, place) - meanColumn) * at(nodes, place).point[axis],
    0,
  );
  if (covariance >= 0) return;

  const mirrored = <Item extends Point>(item: Item): Item => ({
    ...item,
    [axis]: 2 * frame.innerArea[axis] - item[axis],
  });
  for (const node of nodes) node.point = mirrored(node.point);
  for (const edge of edges) {
    bend(edge, -edge.curve.bow);
    edge.time = mirrored(edge.time);
  }
}
