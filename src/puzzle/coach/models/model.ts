import { at } from '../../../base/at.js';
import { isFast, type Survey, survey } from '../../graph.js';
import { solve } from '../../solver/solve.js';
import { type Answer, LAIR, type Tunnel, type TunnelSystem } from '../../system.js';

/** What a wrong program prints. Infinity means that it finds nothing, and may print any wrong number. */
export interface Prediction {
  readonly time: number;
  /** Missing if it depends on details that the model does not know. */
  readonly count?: number;
}

/** One way of writing a mistake into a program. `earlier` holds the data sets before this one in its file. */
export type Model = (system: TunnelSystem, earlier: readonly TunnelSystem[]) => Prediction;

/** A model that always gives both numbers, and looks at no other data set. */
export type Solver = (system: TunnelSystem) => Answer;

export function rightAnswer(system: TunnelSystem): Answer {
  const { time, markers } = solve(system, { milliseconds: 200 });
  return { time, count: markers.length };
}

/** A program that gets the time right, and counts the markers in its own way. */
export function withRightTime(count: (surveyed: Survey, system: TunnelSystem) => number): Solver {
  return (system) => {
    const surveyed = survey(system);
    return { time: at(surveyed.timeLeft, LAIR), count: count(surveyed, system) };
  };
}

export function fastExits(surveyed: Survey, place: number): Tunnel[] {
  return at(surveyed.exits, place).filter((tunnel) => isFast(surveyed, tunnel));
}

export function hasSlowExit(surveyed: Survey, place: number): boolean {
  return at(surveyed.exits, place).some((tunnel) => !isFast(surveyed, tunnel));
}

export function isFork({ exits }: Survey, place: number): boolean {
  return at(exits, place).length > 1;
}

const OTHER_ORDERS: readonly ((tunnels: readonly Tunnel[]) => Tunnel[])[] = [
  (tunnels) => tunnels.toReversed(),
  (tunnels) => tunnels.toSorted((a, b) => a.to - b.to),
  (tunnels) => tunnels.toSorted((a, b) => b.to - a.to),
];

/** Variants of a model that takes the first of equally good tunnels: they take the last, or go by label. */
export function withOtherTieBreaks(model: (system: TunnelSystem) => Prediction): Model[] {
  return OTHER_ORDERS.map((order) => (system) => model({ ...system, tunnels: order(system.tunnels) }));
}

export function withEveryTieBreak(model: (system: TunnelSystem) => Prediction): Model[] {
  return [model, ...withOtherTieBreaks(model)];
}
