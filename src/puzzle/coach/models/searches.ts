// Models of programs that search every placement, but get one rule of the puzzle wrong.
import { at } from '../../../base/at.js';
import { CONTEST } from '../../contest-rules.js';
import type { Survey } from '../../graph.js';
import { LAIR, type Tunnel, type TunnelSystem } from '../../system.js';
import { fastExits, hasSlowExit, rightAnswer, type Solver, withRightTime } from './model.js';

interface Rules {
  /** The tunnels from a place that may carry its marker. */
  readonly markable?: (surveyed: Survey, place: number) => readonly Tunnel[];
  /** Places that are taken to have a slow tunnel, whether or not they do. */
  readonly suspect?: ReadonlySet<number>;
  /** Whether wizards are followed beyond a tunnel, and not just taken to be safe. */
  readonly follows?: (tunnel: Tunnel) => boolean;
  /** A wizard on a route of more than 7 tunnels is counted as late, or is ignored. */
  readonly longRoutes?: 'late' | 'unseen';
}

/** Far more than a contest system needs. Past it, the model gives the right answer. */
const MAX_STEPS = 50_000;
const UNREACHED = -1;

function search(surveyed: Survey, system: TunnelSystem, rules: Rules): number {
  const { markable = fastExits, suspect, follows = () => true, longRoutes } = rules;
  const keepDepth = longRoutes === 'late' ? Math.max : Math.min;
  let fewest = Infinity;
  let steps = 0;

  /** `depths` has, for each place, the number of tunnels by which wizards come to it. */
  function decide(turn: number, depths: readonly number[], markers: number): void {
    if (markers >= fewest || ++steps > MAX_STEPS) return;
    const place = surveyed.upward[turn];
    if (place === undefined) {
      fewest = markers;
      return;
    }
    const depth = at(depths, place);
    const exits = at(surveyed.exits, place);
    const isTooDeep = longRoutes !== undefined && depth >= CONTEST.routeTunnels;
    const send = (tunnels: readonly Tunnel[], cost: number): void => {
      const next = [...depths];
      for (const { to } of tunnels.filter(follows))
        next[to] = next[to] === UNREACHED ? depth + 1 : keepDepth(at(next, to), depth + 1);
      decide(turn + 1, next, markers + cost);
    };
    if (depth === UNREACHED || exits.length === 0 || (isTooDeep && longRoutes === 'unseen')) {
      decide(turn + 1, depths, markers);
    } else if (!isTooDeep) {
      const isSafe = !hasSlowExit(surveyed, place) && !suspect?.has(place);
      if (isSafe) send(exits, 0);
      if (exits.length > 1 || !isSafe) for (const tunnel of markable(surveyed, place)) send([tunnel], 1);
    }
  }

  decide(0, new Array<number>(system.places).fill(UNREACHED).with(LAIR, 0), 0);
  return steps > MAX_STEPS ? rightAnswer(system).count : fewest;
}

export const searchWith = (rules: Rules): Solver =>
  withRightTime((surveyed, system) => search(surveyed, system, rules));

export const markFirstFastTunnels = searchWith({
  markable: (surveyed, place) => fastExits(surveyed, place).slice(0, 1),
});

/** Marks only places that have a slow tunnel, and chooses among their first `tunnels` fast tunnels. */
export const markSlowPlaces = (tunnels: number): Solver =>
  searchWith({
    markable: (surveyed, place) =>
      hasSlowExit(surveyed, place) ? fastExits(surveyed, place).slice(0, tunnels) : [],
  });
