import { at } from '../../at.js';
import { countEntrances, tunnelsByPlace } from '../graph.js';
import { LAIR, surfaceOf, type TunnelSystem } from '../system.js';

/** Some rows chosen, from the bottom up. */
interface Stack {
  readonly order: readonly number[];
  readonly members: bigint;
  /** For each place, its entrances from places without a row yet; -1 once it has its own. */
  readonly waiting: readonly number[];
  readonly openLanes: number;
  readonly widest: number;
  readonly totalLength: number;
}

type Step = Omit<Stack, 'order' | 'waiting'> & { readonly below: Stack; readonly place: number };

/** Keeps the search's cost about level: wide for contest systems, greedy for the largest. */
const beamWidth = (places: number): number => Math.max(1, Math.min(48, Math.floor(20_000 / places ** 2)));

const narrowestFirst = (a: Step, b: Step): number =>
  a.widest - b.widest || a.openLanes - b.openLanes || a.totalLength - b.totalLength;

/**
 * An upward order that needs few lanes, by beam search. It looks at the tunnels alone, never at
 * the answer, so that the layout of a quiz gives nothing away.
 */
export function rowOrder(system: TunnelSystem): readonly number[] {
  const exits = tunnelsByPlace(system);
  const entrances = countEntrances(system);

  function choices({ waiting }: Stack): number[] {
    if (waiting[LAIR] === 0) return [LAIR];
    const ready = [...waiting.keys()].filter((place) => waiting[place] === 0);
    const belowSurface = ready.filter((place) => place !== surfaceOf(system));
    return belowSurface.length > 0 ? belowSurface : ready;
  }

  function stepTo(below: Stack, place: number): Step {
    const openLanes = below.openLanes - at(entrances, place) + at(exits, place).length;
    const members = below.members | (1n << BigInt(place));
    const widest = Math.max(below.widest, openLanes);
    return { below, place, members, openLanes, widest, totalLength: below.totalLength + openLanes };
  }

  function take({ below, place, ...measures }: Step): Stack {
    const waiting = below.waiting.with(place, -1);
    for (const { to } of at(exits, place)) waiting[to] = at(waiting, to) - 1;
    return { ...measures, waiting, order: [...below.order, place] };
  }

  let beam: Stack[] = [
    { order: [], members: 0n, waiting: entrances, openLanes: 0, widest: 0, totalLength: 0 },
  ];
  for (let row = 0; row < system.places; row++) {
    const steps = beam.flatMap((stack) => choices(stack).map((place) => stepTo(stack, place)));
    const best = new Map<bigint, Step>();
    for (const step of steps.sort(narrowestFirst)) {
      if (best.size < beamWidth(system.places) && !best.has(step.members)) best.set(step.members, step);
    }
    beam = [...best.values()].map(take);
  }
  return at(beam, 0).order;
}
