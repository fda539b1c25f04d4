// Models of programs that get the fastest time wrong.
import { at } from '../../../base/at.js';
import { survey, tunnelsByPlace } from '../../graph.js';
import { type Answer, LAIR, surfaceOf, type Tunnel, type TunnelSystem } from '../../system.js';
import { type Prediction, rightAnswer } from './model.js';

/** The least time by a route of at most `maxTunnels` tunnels. The system may have cycles. */
export function timeWithin(system: TunnelSystem, maxTunnels: number): number {
  let times = new Array<number>(system.places).fill(Infinity).with(LAIR, 0);
  for (let round = 0; round < maxTunnels; round++) {
    const next = [...times];
    for (const { from, to, time } of system.tunnels)
      next[to] = Math.min(at(next, to), at(times, from) + time);
    times = next;
  }
  return at(times, surfaceOf(system));
}

/** Updates one table in place, in label order, so that one pass can extend a route by several tunnels. */
export function timeAfterPasses(system: TunnelSystem, passes: number): number {
  const timeLeft = new Array<number>(system.places).fill(Infinity).with(surfaceOf(system), 0);
  const tunnels = tunnelsByPlace(system).flat();
  for (let pass = 0; pass < passes; pass++) {
    for (const { from, to, time } of tunnels)
      timeLeft[from] = Math.min(at(timeLeft, from), time + at(timeLeft, to));
  }
  return at(timeLeft, LAIR);
}

export function timeBothWays({ places, tunnels }: TunnelSystem): number {
  const downward = tunnels.map(({ from, to, time }) => ({ from: to, to: from, time }));
  return timeWithin({ places, tunnels: [...tunnels, ...downward] }, places);
}

export function timeByFewestTunnels(system: TunnelSystem): number {
  const steps = survey({ ...system, tunnels: system.tunnels.map((tunnel) => ({ ...tunnel, time: 1 })) });
  return timeWithin(system, at(steps.timeLeft, LAIR));
}

export function timeByQuickestTunnels(system: TunnelSystem): number {
  const { exits } = survey(system);
  const timeFrom = (place: number): number => {
    const [quickest]: (Tunnel | undefined)[] = at(exits, place).toSorted((a, b) => a.time - b.time);
    if (quickest) return quickest.time + timeFrom(quickest.to);
    return place === surfaceOf(system) ? 0 : Infinity;
  };
  return timeFrom(LAIR);
}

/** A pass from the last label to the first finds nothing yet at an earlier label. */
export function inLabelOrder(system: TunnelSystem): Answer {
  const tunnels = system.tunnels.map((tunnel) =>
    tunnel.to < tunnel.from ? { ...tunnel, time: Infinity } : tunnel,
  );
  const misread = { places: system.places, tunnels };
  return survey(misread).timeLeft[LAIR] === Infinity ? { time: Infinity, count: 0 } : rightAnswer(misread);
}

/** The same pass over a table that starts out full of `unset`. */
export function timeInLabelOrder(system: TunnelSystem, unset: number): number {
  const timeLeft = new Array<number>(system.places).fill(unset).with(surfaceOf(system), 0);
  for (const [place, exits] of [...tunnelsByPlace(system).entries()].slice(0, -1).reverse())
    timeLeft[place] = Math.min(...exits.map(({ to, time }) => time + at(timeLeft, to)));
  return at(timeLeft, LAIR);
}

/** Predicts no count, because that of a program with the wrong time could be anything. */
export const timeAlone =
  (timeOf: (system: TunnelSystem) => number) =>
  (system: TunnelSystem): Prediction => ({ time: timeOf(system) });

/** For a person, who may get the time wrong and still count the markers correctly. */
export const withRightCount =
  (timeOf: (system: TunnelSystem) => number) =>
  (system: TunnelSystem): Answer => ({ ...rightAnswer(system), time: timeOf(system) });
