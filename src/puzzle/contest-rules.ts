import { at } from '../base/at.js';
import { countEntrances, isFast, survey } from './graph.js';
import { LAIR, surfaceOf, type TunnelSystem } from './system.js';

export const CONTEST = {
  dataSets: 16,
  fewestPlaces: 2,
  places: 17,
  exits: 6,
  tunnels: 35,
  time: 500,
  routeTunnels: 7,
} as const;

/** The contest rules that a solvable system breaks, each in words. */
export function brokenRules(system: TunnelSystem, surveyed = survey(system)): string[] {
  const { places, tunnels } = system;
  const entrances = countEntrances(system);
  const inner = [...entrances.keys()].slice(1, -1);
  const fewestTunnels = new Array<number>(places).fill(Infinity);
  fewestTunnels[LAIR] = 0;
  for (const place of surveyed.upward) {
    for (const tunnel of at(surveyed.exits, place)) {
      if (!isFast(surveyed, tunnel)) continue;
      fewestTunnels[tunnel.to] = Math.min(at(fewestTunnels, tunnel.to), at(fewestTunnels, place) + 1);
    }
  }
  const rules: [isBroken: boolean, rule: string][] = [
    [
      places < CONTEST.fewestPlaces || places > CONTEST.places,
      `${CONTEST.fewestPlaces} to ${CONTEST.places} places`,
    ],
    [tunnels.length > CONTEST.tunnels, `at most ${CONTEST.tunnels} tunnels`],
    [
      surveyed.exits.some(({ length }) => length > CONTEST.exits),
      `at most ${CONTEST.exits} tunnels from a place`,
    ],
    [tunnels.some(({ time }) => time > CONTEST.time), `times of at most ${CONTEST.time}`],
    [
      at(fewestTunnels, surfaceOf(system)) > CONTEST.routeTunnels,
      `a fastest route of at most ${CONTEST.routeTunnels} tunnels`,
    ],
    [new Set(tunnels.map(({ from, to }) => from * places + to)).size < tunnels.length, 'no parallel tunnels'],
    [inner.some((place) => at(surveyed.exits, place).length === 0), 'no dead end'],
    [inner.some((place) => entrances[place] === 0), 'no unreachable place'],
    [tunnels.some(({ from }) => from === surfaceOf(system)), 'no tunnel from the surface, where a walk ends'],
  ];
  return rules.filter(([isBroken]) => isBroken).map(([, rule]) => rule);
}

/** For a system that was made and not read, and so may not even be solvable. */
export function isWithinRules(system: TunnelSystem): boolean {
  const surveyed = survey(system);
  return (
    surveyed.upward.length === system.places &&
    surveyed.timeLeft[LAIR] !== Infinity &&
    system.tunnels.every(({ time }) => time >= 1) &&
    brokenRules(system, surveyed).length === 0
  );
}

/** The upper limits that a file reaches, each in words. */
export function limitsReached(systems: readonly TunnelSystem[]): string[] {
  const some = (test: (system: TunnelSystem) => boolean): boolean => systems.some(test);
  const limits: [isReached: boolean, limit: string][] = [
    [systems.length === CONTEST.dataSets, `${CONTEST.dataSets} data sets`],
    [some(({ places }) => places === CONTEST.places), `${CONTEST.places} places`],
    [some(({ tunnels }) => tunnels.length === CONTEST.tunnels), `${CONTEST.tunnels} tunnels`],
    [
      some((system) => survey(system).exits.some(({ length }) => length === CONTEST.exits)),
      `${CONTEST.exits} tunnels from one place`,
    ],
    [some(({ tunnels }) => tunnels.some(({ time }) => time === CONTEST.time)), `a time of ${CONTEST.time}`],
  ];
  return limits.filter(([isReached]) => isReached).map(([, limit]) => limit);
}
