import {
  countDownward,
  countPlaces,
  everywhere,
  onFastestRoutes,
  onFirstRoute,
} from '../../src/puzzle/coach/models/counts.js';
import {
  fastExits,
  hasSlowExit,
  isFork,
  type Model,
  rightAnswer,
} from '../../src/puzzle/coach/models/model.js';
import { survey } from '../../src/puzzle/graph.js';
import { solve } from '../../src/puzzle/solver/solve.js';
import { type Answer, LAIR, type Tunnel, type TunnelSystem } from '../../src/puzzle/system.js';
import { slowestRoute } from '../../src/puzzle/walk.js';

const sum = (counts: number[]): number => counts.reduce((total, count) => total + count);

const withCount =
  (change: (count: number, system: TunnelSystem) => number): Model =>
  (system) => {
    const { time, count } = rightAnswer(system);
    return { time, count: change(count, system) };
  };

const misreading =
  (read: (tunnel: Tunnel, index: number, system: TunnelSystem) => Tunnel | []): Model =>
  (system): Answer => {
    const misread = {
      ...system,
      tunnels: system.tunnels.flatMap((each, index) => read(each, index, system)),
    };
    return survey(misread).timeLeft[LAIR] === Infinity ? { time: -1, count: 0 } : rightAnswer(misread);
  };

/** Plausible bugs that the coach has no model of. Many are near relations of a model, on purpose. */
export const UNMODELLED: Record<string, Model> = {
  'one marker too many': withCount((count) => count + 1),
  'one marker too few': withCount((count) => Math.max(0, count - 1)),
  'prints the last count that failed, past 3': withCount((count) => (count > 3 ? count - 1 : count)),
  'tries only even counts': withCount((count) => count + (count % 2)),
  'always marks the lair': withCount((count, system) =>
    solve(system).markers.some(({ from }) => from === 'A') ? count : count + 1,
  ),
  'forgets to count the lair': withCount(
    (_, system) => solve(system).markers.filter(({ from }) => from !== 'A').length,
  ),
  'is out by one on 17 places': withCount((count, { places }) => count + Number(places === 17)),
  'counts all forks': countPlaces(everywhere, isFork),
  'counts the tunnels of a route': countPlaces(onFirstRoute, () => true),
  'counts ties': countPlaces(onFastestRoutes, (surveyed, place) => fastExits(surveyed, place).length > 1),
  'skips the lair among slow places': countPlaces(
    onFastestRoutes,
    (surveyed, place) => place !== LAIR && hasSlowExit(surveyed, place),
  ),
  'takes the least need among branches': countDownward((above, slow) => Math.min(...above) + Number(slow)),
  'takes the worst branch even when marking': countDownward(
    (above, slow) => Math.max(...above) + Number(slow),
  ),
  'adds up branches, and never marks a tie': countDownward((above, slow) =>
    slow ? 1 + Math.min(...above) : sum(above),
  ),
  'adds up branches even when marking': countDownward((above, slow) => sum(above) + Number(slow)),
  'gives the slowest time': (system) => ({ ...rightAnswer(system), time: slowestRoute(system, []).time }),
  'keeps times in a byte': misreading((tunnel) => ({ ...tunnel, time: tunnel.time % 256 || 1 })),
  'reads one digit of a time': misreading((tunnel) => ({ ...tunnel, time: Number(String(tunnel.time)[0]) })),
  'has room for 3 tunnels from a place': misreading((tunnel, index, { tunnels }) =>
    tunnels.slice(0, index).filter(({ from }) => from === tunnel.from).length < 3 ? tunnel : [],
  ),
  'has room for 30 tunnels': misreading((tunnel, index) => (index < 30 ? tunnel : [])),
  'takes 500 for no tunnel': misreading((tunnel) => (tunnel.time < 500 ? tunnel : [])),
};
