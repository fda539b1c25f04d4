import { at } from '../../at.js';
import { isFast, reachable, survey } from '../graph.js';
import { solve } from '../solver/solve.js';
import { LAIR, type TunnelSystem } from '../system.js';

/** A line of output: the time and the number of markers. */
export interface Answer {
  readonly time: number;
  readonly count: number;
}

export interface Mistake {
  readonly name: string;
  readonly advice: string;
  /** What a program with this mistake prints. The time is Infinity where it finds no route at all. */
  answer(system: TunnelSystem): Answer;
}

interface Fork {
  readonly hasSlowTunnel: boolean;
  /** The counts already found for the places that its fast tunnels lead to. */
  readonly above: readonly number[];
}

/** The shape of most wrong programs: right about the time, with one number carried down per place. */
function countDownward(system: TunnelSystem, countAt: (fork: Fork) => number): Answer {
  const surveyed = survey(system);
  const counts = new Array<number>(system.places).fill(0);
  for (const place of surveyed.upward.toReversed()) {
    const exits = at(surveyed.exits, place);
    const above = exits.filter((tunnel) => isFast(surveyed, tunnel)).map(({ to }) => at(counts, to));
    if (above.length > 0) counts[place] = countAt({ hasSlowTunnel: above.length < exits.length, above });
  }
  return { time: at(surveyed.timeLeft, LAIR), count: at(counts, LAIR) };
}

function countSlowPlaces(system: TunnelSystem, among: 'all' | 'on fastest routes'): Answer {
  const surveyed = survey(system);
  const fastExits = (place: number): TunnelSystem['tunnels'] =>
    at(surveyed.exits, place).filter((tunnel) => isFast(surveyed, tunnel));
  const places = among === 'all' ? surveyed.upward : [...reachable(fastExits)];
  const slow = places.filter((place) => fastExits(place).length < at(surveyed.exits, place).length);
  return { time: at(surveyed.timeLeft, LAIR), count: slow.length };
}

function inLabelOrder(system: TunnelSystem): Answer {
  // A pass from the last label to the first finds nothing yet at an earlier label.
  const tunnels = system.tunnels.map((tunnel) =>
    tunnel.to < tunnel.from ? { ...tunnel, time: Infinity } : tunnel,
  );
  const misread = { places: system.places, tunnels };
  if (survey(misread).timeLeft[LAIR] === Infinity) return { time: Infinity, count: 0 };
  const { time, markers } = solve(misread, { milliseconds: 200 });
  return { time, count: markers.length };
}

export const MISTAKES: readonly Mistake[] = [
  {
    name: 'marking along one fastest route only',
    advice:
      'Wizards may take different fastest routes, so a fork between equally fast tunnels can stay unmarked.',
    answer: (system) =>
      countDownward(
        system,
        ({ hasSlowTunnel, above }) => Math.min(...above) + (hasSlowTunnel || above.length > 1 ? 1 : 0),
      ),
  },
  {
    name: 'counting every place that has a slow tunnel',
    advice: 'A place that no wizard reaches needs no marker.',
    answer: (system) => countSlowPlaces(system, 'all'),
  },
  {
    name: 'counting every place on a fastest route that has a slow tunnel',
    advice: 'One marker lower down can steer wizards away from several such places.',
    answer: (system) => countSlowPlaces(system, 'on fastest routes'),
  },
  {
    name: 'paying twice for a marker that two branches share',
    advice: 'Branches can meet again, so the markers they need cannot simply be added up.',
    answer: (system) =>
      countDownward(system, ({ hasSlowTunnel, above }) =>
        Math.min(
          1 + Math.min(...above),
          hasSlowTunnel ? Infinity : above.reduce((sum, count) => sum + count),
        ),
      ),
  },
  {
    name: 'taking label order as upward order',
    advice: 'A tunnel can lead to an earlier letter, so sort the places topologically first.',
    answer: inLabelOrder,
  },
];

export function isSameAnswer(a: Answer, b: Answer): boolean {
  return a.time === b.time && a.count === b.count;
}

export function defeats(system: TunnelSystem, right: Answer, mistake: Mistake): boolean {
  return !isSameAnswer(mistake.answer(system), right);
}
