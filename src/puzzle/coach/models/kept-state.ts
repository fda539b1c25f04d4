// Programs that are right on one data set, but do not reset their state for the next.
import { at } from '../../../base/at.js';
import { findCycle, type Survey, survey } from '../../graph.js';
import { LAIR, type TunnelSystem } from '../../system.js';
import { hasSlowExit, type Model, rightAnswer } from './model.js';
import { searchWith } from './searches.js';
import { timeWithin } from './times.js';

export const keepFewestMarkers: Model = (system, earlier) => ({
  time: rightAnswer(system).time,
  count: Math.min(...[...earlier, system].map((each) => rightAnswer(each).count)),
});

export const keepCounting: Model = (system, earlier) => ({
  time: rightAnswer(system).time,
  count: [...earlier, system].reduce((sum, each) => sum + rightAnswer(each).count, 0),
});

export const keepFastestTime: Model = (system, earlier) => ({
  time: Math.min(...[...earlier, system].map((each) => at(survey(each).timeLeft, LAIR))),
});

/** Flags each place that has a slow tunnel, and fails to clear the flags of the first `missed` places. */
export const keepSlowFlags =
  (missed: number): Model =>
  (system, earlier) => {
    const slowPlaces = (surveyed: Survey): number[] =>
      surveyed.upward.filter((place) => place < missed && hasSlowExit(surveyed, place));
    const flagged = earlier.map(survey).flatMap(slowPlaces);
    return searchWith({ suspect: new Set(flagged) })(system);
  };

/** A table of times by pair of places, written over but never cleared. */
export const keepTunnels: Model = (system, earlier) => {
  const { places } = system;
  const table = new Map(
    [...earlier, system]
      .flatMap(({ tunnels }) => tunnels)
      .filter(({ from, to }) => from < places - 1 && to < places)
      .map((tunnel) => [tunnel.from * places + tunnel.to, tunnel]),
  );
  const merged: TunnelSystem = { places, tunnels: [...table.values()] };
  return findCycle(merged).length > 0 ? { time: timeWithin(merged, places) } : rightAnswer(merged);
};
