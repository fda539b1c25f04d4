import { at } from '../../../base/at.js';
import type { Tunnel, TunnelSystem } from '../../system.js';
import { Curve } from '../curve.js';
import type { Box, Point } from '../geometry.js';
import { sizeOfTime } from '../sizes.js';
import type { Frame } from './frame.js';
import { runsForward } from './levels.js';

/** A place in the picture. */
export interface PlaceNode {
  point: Point;
  readonly edges: TunnelEdge[];
}

/** A tunnel in the picture. */
export interface TunnelEdge {
  readonly tunnel: Tunnel;
  readonly from: PlaceNode;
  readonly to: PlaceNode;
  readonly runsForward: boolean;
  curve: Curve;
  /** Where its time is written. */
  time: Box;
  /** From its time to the nearest other thing. */
  room: number;
}

/** Where everything stands. The search changes it in place. */
export interface PictureLayout {
  readonly frame: Frame;
  readonly nodes: readonly PlaceNode[];
  readonly edges: readonly TunnelEdge[];
}

const BOW_BETWEEN_PARALLELS = 0.25;
const BOW_ACROSS_PARALLELS = 1;

/** Tunnels start straight, but for parallel ones, which fan out. */
export function startLayout(system: TunnelSystem, frame: Frame, points: readonly Point[]): PictureLayout {
  const nodes = points.map((point): PlaceNode => ({ point, edges: [] }));
  const edges = system.tunnels.map((tunnel): TunnelEdge => {
    const [from, to] = [at(nodes, tunnel.from), at(nodes, tunnel.to)];
    const parallels = system.tunnels.filter((other) => other.from === tunnel.from && other.to === tunnel.to);
    const step = Math.min(BOW_BETWEEN_PARALLELS, BOW_ACROSS_PARALLELS / parallels.length);
    const bow = (parallels.indexOf(tunnel) - (parallels.length - 1) / 2) * step;
    return {
      tunnel,
      from,
      to,
      runsForward: runsForward(system, tunnel),
      curve: new Curve(from.point, to.point, bow),
      time: { x: 0, y: 0, ...sizeOfTime(tunnel.time) },
      room: 0,
    };
  });
  for (const edge of edges) for (const end of [edge.from, edge.to]) end.edges.push(edge);
  return { frame, nodes, edges };
}

export function bend(edge: TunnelEdge, bow: number): void {
  edge.curve = new Curve(edge.from.point, edge.to.point, bow);
}

export function move(node: PlaceNode, point: Point): void {
  node.point = point;
  for (const edge of node.edges) bend(edge, edge.curve.bow);
}
