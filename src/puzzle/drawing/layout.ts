import { at } from '../../base/at.js';
import { Random } from '../../base/random.js';
import { CONTEST } from '../contest-rules.js';
import { compareTunnels, labelOf, surfaceOf, type Tunnel, type TunnelSystem } from '../system.js';
import { ColumnPacker, MIN_SPACING } from './columns.js';
import { orderGreedily } from './greedy-order.js';
import { MAX_CHARACTERS, MAX_CHARACTERS_BEFORE_SHARING, PHONE_WIDTH } from './limits.js';
import { type Ordering, type RowPlan, tunnelsAtEachPlace } from './ordering.js';
import { reduceCrossings } from './reduce-crossings.js';
import { reduceWidth } from './reduce-width.js';

/** Where everything goes. */
export interface Layout {
  /** The puzzle's tunnels, sorted. A tunnel's number is its index here. */
  readonly tunnels: readonly Tunnel[];
  /** The same tunnels between capsules. It has more places than the puzzle where the surface is repeated. */
  readonly system: TunnelSystem;
  readonly labels: readonly string[];
  readonly rowOf: readonly number[];
  readonly columnOf: readonly number[];
  readonly timeRowOf: readonly number[];
  readonly width: number;
  /** An upper bound, without the legend. */
  readonly characters: number;
}

type Graph = Pick<Layout, 'tunnels' | 'system' | 'labels'>;

/** For a system of the contest's size. Larger ones get fewer, down to one. */
const MAX_TRIES = 12;
const MAX_TUNNELS_TO_SEARCH = 250;
const SEED = 2012;
/** A usual legend. If it is longer, some lines are shared to make room. */
const LEGEND_CHARACTERS = 250;

function arrange(graph: Graph, plan: RowPlan, packer: ColumnPacker): Layout {
  if (graph.tunnels.length > MAX_TUNNELS_TO_SEARCH) packer.packFromLeft(plan);
  else {
    packer.pack(plan);
    packer.shortenCapsules(plan);
  }
  const { columnOf, timeRowOf, width, characters } = packer;
  return { ...graph, rowOf: plan.rowOf, columnOf, timeRowOf, width, characters };
}

/** The orderings that tie for the fewest crossings found. */
function findOrderings(system: TunnelSystem, random: Random): Ordering[] {
  const tries = Math.min(MAX_TRIES, (MAX_TRIES * CONTEST.tunnels) / system.tunnels.length);
  let best: Ordering[] = [];
  let fewest = Infinity;
  // Several tries that agree are seldom beaten. The more crossings they have, the more must agree.
  for (let tried = 0; tried < tries && best.length < fewest + 2; tried++) {
    const ordering = reduceCrossings(system, random);
    const crossings = ordering.countCrossings();
    if (crossings < fewest) [best, fewest] = [[], crossings];
    if (crossings === fewest) best.push(ordering);
  }
  return best;
}

function smallestToFit(plans: readonly RowPlan[], packer: ColumnPacker): RowPlan | undefined {
  const fitting = plans.flatMap((plan) => {
    packer.pack(plan);
    return packer.overflow === 0 ? { plan, area: Math.max(...plan.rowOf) * packer.width } : [];
  });
  return fitting.sort((a, b) => a.area - b.area)[0]?.plan;
}

function hasContestSize(tunnels: readonly Tunnel[]): boolean {
  const isShort = ({ time }: Tunnel): boolean => String(time).length <= String(CONTEST.time).length;
  return tunnels.length <= CONTEST.tunnels && tunnels.every(isShort);
}

/** Of the layouts that fit a phone: the fewest crossings, then the widest spacing, then the least area. */
function search(graph: Graph, options = { canMoveTimes: false }): Layout {
  const { system, labels, tunnels } = graph;
  const tightest = new ColumnPacker(system, labels, MIN_SPACING, options);
  if (tunnels.length > MAX_TUNNELS_TO_SEARCH) return arrange(graph, orderGreedily(system).plan(), tightest);
  const random = new Random(SEED);
  const orderings = findOrderings(system, random);
  const plans = orderings.map((ordering) => ordering.plan());
  // The widest spacing leaves two spaces after the longest time.
  const widest = Math.max(...tunnels.map(({ time }) => String(time).length)) + 3;
  for (let spacing = widest; spacing >= MIN_SPACING; spacing--) {
    const packer = new ColumnPacker(system, labels, spacing, options);
    const plan = smallestToFit(plans, packer);
    if (!plan) continue;
    const layout = arrange(graph, plan, packer);
    if (layout.characters + LEGEND_CHARACTERS <= MAX_CHARACTERS) return layout;
    if (spacing > MIN_SPACING) continue;
    if (layout.characters <= MAX_CHARACTERS_BEFORE_SHARING || !hasContestSize(tunnels)) return layout;
  }
  const narrower = hasContestSize(tunnels) ? reduceWidth(at(orderings, 0), tightest, random) : undefined;
  return arrange(graph, narrower ?? at(plans, 0), tightest);
}

/**
 * Gives each tunnel into the surface its own copy of the surface to end at.
 * The tunnel can then be short, and no longer takes a column all the way to the top.
 */
function repeatSurface({ tunnels, system, labels }: Graph): Graph {
  const surface = surfaceOf(system);
  let places = surface;
  const redirected = tunnels.map((tunnel) => (tunnel.to === surface ? { ...tunnel, to: places++ } : tunnel));
  return {
    tunnels,
    system: { places, tunnels: redirected },
    labels: Array.from({ length: places }, (_, place) => at(labels, Math.min(place, surface))),
  };
}

function findLayout({ places, tunnels: unsorted }: TunnelSystem): Layout {
  const tunnels = unsorted.toSorted(compareTunnels);
  const labels = Array.from({ length: places }, (_, place) => labelOf(place));
  const graph = { tunnels, system: { places, tunnels }, labels };
  const layout = search(graph);
  if (layout.width <= PHONE_WIDTH || !hasContestSize(tunnels)) return layout;
  // Both ways to save more width make a drawing harder to read, so they come last.
  const canRepeat = tunnels.every(({ from }) => from !== surfaceOf(graph.system));
  const repeated = canRepeat ? search(repeatSurface(graph)) : layout;
  if (repeated.width <= PHONE_WIDTH) return repeated;
  const moved = search(canRepeat ? repeatSurface(graph) : graph, { canMoveTimes: true });
  return moved.width <= PHONE_WIDTH ? moved : layout;
}

/** A system is often drawn twice, with and without its markers. */
const layouts = new WeakMap<TunnelSystem, Layout>();

/**
 * Depends on the puzzle alone, so that a quiz's drawing gives nothing away. It never sees the answer.
 * It also ignores the order of the tunnels, because the puzzle's author may have put the fast ones first.
 */
export function layOut(system: TunnelSystem): Layout {
  const layout = layouts.get(system) ?? findLayout(system);
  layouts.set(system, layout);
  return layout;
}

/** How far each place is from the left of the drawing: the mean column of its tunnels. */
export function columnsOfPlaces(system: TunnelSystem): number[] {
  const { tunnels, columnOf } = layOut(system);
  return tunnelsAtEachPlace({ places: system.places, tunnels }).map((own) =>
    own.reduce((mean, tunnel) => mean + at(columnOf, tunnel) / own.length, 0),
  );
}
