import { at } from '../../base/at.js';
import type { Random } from '../../base/random.js';
import { CONTEST } from '../contest-rules.js';
import { compareTunnels, type Tunnel, type TunnelSystem } from '../system.js';

export interface SystemShape {
  readonly places: number;
  /** How many tunnels a route takes that skips no level. */
  readonly depth: number;
  readonly tunnels: number;
  /** The chance that a tunnel beyond a place's first is a little too slow. */
  readonly slowShare: number;
}

interface PlannedPlace {
  readonly place: number;
  readonly level: number;
  readonly timeLeft: number;
}

const LEVEL_HEIGHT = 4;

/** Lowest first. Inner labels are shuffled, so that label order says nothing about height. */
function planPlaces({ places, depth }: SystemShape, random: Random): PlannedPlace[] {
  const labels = random.shuffled(Array.from({ length: places - 2 }, (_, index) => index + 1));
  const inner = labels.map((place, index) => ({
    place,
    level: index < depth - 1 ? index + 1 : random.between(1, depth - 1),
  }));
  const below = [{ place: 0, level: 0 }, ...inner].map(({ place, level }) => ({
    place,
    level,
    timeLeft: (depth - level) * LEVEL_HEIGHT - random.between(0, LEVEL_HEIGHT - 1),
  }));
  return [...below, { place: places - 1, level: depth, timeLeft: 0 }].sort((a, b) => b.timeLeft - a.timeLeft);
}

/**
 * Random times almost never tie. So each place is first given its time to the surface, and each
 * tunnel then takes exactly the difference (a tie) or one or two more (a near miss).
 */
export function buildSystem(shape: SystemShape, random: Random): TunnelSystem {
  const plan = planPlaces(shape, random);
  const onLevel = (level: number): PlannedPlace[] => plan.filter((planned) => planned.level === level);
  const tunnels: Tunnel[] = [];

  function addTunnel(from: PlannedPlace, to: PlannedPlace, slowShare: number): void {
    const exits = tunnels.filter((tunnel) => tunnel.from === from.place);
    if (exits.length === CONTEST.exits || exits.some((tunnel) => tunnel.to === to.place)) return;
    const delay = random.chance(slowShare) ? random.between(1, 2) : 0;
    tunnels.push({ from: from.place, to: to.place, time: from.timeLeft - to.timeLeft + delay });
  }

  for (const planned of plan.slice(0, -1)) addTunnel(planned, random.pick(onLevel(planned.level + 1)), 0);
  for (const planned of plan.slice(1)) {
    if (!tunnels.some(({ to }) => to === planned.place))
      addTunnel(random.pick(onLevel(planned.level - 1)), planned, shape.slowShare / 2);
  }
  for (let tries = 0; tunnels.length < shape.tunnels && tries < 10 * shape.tunnels; tries++) {
    const from = at(plan, random.between(0, plan.length - 2));
    const reach = random.chance(0.8) ? 1 : 2;
    const targets = plan.filter(
      ({ level, timeLeft }) => timeLeft < from.timeLeft && level <= from.level + reach,
    );
    addTunnel(from, random.pick(targets), shape.slowShare);
  }
  return { places: shape.places, tunnels: tunnels.sort(compareTunnels) };
}
