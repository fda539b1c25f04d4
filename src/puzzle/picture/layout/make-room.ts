import type { Random } from '../../../base/random.js';
import { gapBetween } from '../geometry.js';
import { costOfEdge, costOfNode } from './cost.js';
import { BOWS, pointNear } from './local-search.js';
import { bend, move, type PictureLayout, type PlaceNode, type TunnelEdge } from './model.js';
import { placeTimes } from './times.js';

const MIN_ROOM = 2;
const MAX_MOVE = 50;
/** A try costs one for each cramped time, so a hopeless system is soon given up. */
const MAX_EFFORT = 1000;
/** A time that can be read is worth more than a crossing. */
const COST_ALLOWED = 1;
const BEND_CHANCE = 0.25;

const isCramped = ({ room }: TunnelEdge): boolean => room < MIN_ROOM;
const shortfall = (edges: readonly TunnelEdge[]): number =>
  edges.filter(isCramped).reduce((sum, { room }) => sum + 2 * MIN_ROOM - room, 0);
const touches = (edge: TunnelEdge, { time }: TunnelEdge): boolean =>
  edge.curve.gapTo(time) < 3 * MIN_ROOM || gapBetween(edge.time, time) < 2 * MIN_ROOM;

/** Makes a change to some tunnels, and takes it back unless the times around them gain by it. */
function attempt(
  layout: PictureLayout,
  changed: readonly TunnelEdge[],
  cost: () => number,
  change: () => void,
): boolean {
  const saved = layout.edges.map((edge) => ({ edge, curve: edge.curve, time: edge.time, room: edge.room }));
  const [costBefore, shortfallBefore] = [cost(), shortfall(layout.edges)];
  change();
  if (cost() < costBefore + COST_ALLOWED) {
    placeTimes(
      layout,
      layout.edges.filter(
        (edge) => isCramped(edge) || changed.some((other) => touches(other, edge) || other === edge),
      ),
    );
    if (shortfall(layout.edges) < shortfallBefore) return true;
  }
  for (const { edge, curve, time, room } of saved) {
    edge.curve = curve;
    edge.time = time;
    edge.room = room;
  }
  return false;
}

function nudge(layout: PictureLayout, node: PlaceNode, random: Random): void {
  const { point } = node;
  const change = (): void => move(node, pointNear(layout, point, MAX_MOVE, random));
  if (!attempt(layout, node.edges, () => costOfNode(layout, node), change)) node.point = point;
}

/** Where a time found no room, moves or bends the tunnels around it until it does. */
export function makeRoom(layout: PictureLayout, random: Random): void {
  const inner = layout.nodes.slice(1, -1);
  for (let effort = 0; effort < MAX_EFFORT && layout.edges.some(isCramped); ) {
    const cramped = layout.edges.filter(isCramped);
    effort += cramped.length;
    const chosen = random.pick(cramped);
    const edge = random.pick(layout.edges.filter((other) => touches(other, chosen)));
    const node = random.pick([edge.from, edge.to]);
    if (inner.includes(node) && !random.chance(BEND_CHANCE)) nudge(layout, node, random);
    else
      attempt(
        layout,
        [edge],
        () => costOfEdge(layout, edge),
        () => bend(edge, random.pick(BOWS)),
      );
  }
}
