import { at } from '../../base/at.js';
import type { Random, Range } from '../../base/random.js';
import { CONTEST, isWithinRules } from '../contest-rules.js';
import { upwardOrder } from '../graph.js';
import { LAIR, surfaceOf, type TunnelSystem } from '../system.js';
import { innerPlaces, relabel, retime, type Sketch, shuffleLabels, sketchOf } from './sketch.js';

/** Mostly small, so that a person can follow them, and some near the largest time. */
const RISES: readonly Range[] = [
  [1, 1],
  [1, 2],
  [1, 4],
  [1, 4],
  [1, 9],
  [1, 60],
  [100, 160],
  [200, 250],
  [480, 500],
];
const MAX_DELAYS = [1, 1, 2, 5, 20, CONTEST.time];

/** New times, labels and order of tunnels. The result may break the contest rules. */
function randomize(sketch: Sketch, random: Random): TunnelSystem {
  const rises = random.pick(RISES);
  const maxDelay = random.pick(MAX_DELAYS);
  const timed = retime(sketch, {
    rise: () => random.between(...rises),
    delay: () => random.between(1, maxDelay),
  });
  const { places, tunnels } = random.chance(0.7) ? shuffleLabels(timed, random) : timed;
  return {
    places,
    tunnels: random.chance(0.5) ? random.shuffled(tunnels) : tunnels.toSorted((a, b) => a.to - b.to),
  };
}

function addTunnel(sketch: Sketch, random: Random, slowShare: number): Sketch {
  const upward = upwardOrder(sketch);
  const rank = random.between(0, upward.length - 2);
  const reach = random.chance(0.6) ? 3 : upward.length;
  const from = at(upward, rank);
  const to = random.pick(upward.slice(rank + 1, rank + 1 + reach));
  const isSlow = random.chance(slowShare);
  const exits = sketch.tunnels.filter((tunnel) => tunnel.from === from);
  const isFull = exits.length === CONTEST.exits || sketch.tunnels.length >= CONTEST.tunnels;
  if (isFull || exits.some((tunnel) => tunnel.to === to)) return sketch;
  return { ...sketch, tunnels: [...sketch.tunnels, { from, to, time: 1, isSlow }] };
}

/** Puts a new place on a tunnel, or on a way round it. */
function addPlace(sketch: Sketch, random: Random, slowShare: number): Sketch {
  const tunnel = random.pick(sketch.tunnels);
  const place = sketch.places;
  const isWayRound = random.chance(0.5);
  const isSlow = isWayRound ? random.chance(slowShare) : tunnel.isSlow;
  const tunnels = [
    ...sketch.tunnels.filter((other) => isWayRound || other !== tunnel),
    { from: tunnel.from, to: place, time: 1, isSlow },
    { from: place, to: tunnel.to, time: 1, isSlow: false },
  ];
  return relabel({ tunnels }, [LAIR, ...innerPlaces(sketch), place, surfaceOf(sketch)]);
}

/** A system within the contest rules that grows out of another, to at least as many places. */
export function vary(system: TunnelSystem, places: number, random: Random): TunnelSystem {
  for (;;) {
    const slowShare = random.pick([0.15, 0.4, 0.7]);
    let sketch = sketchOf(system);
    while (sketch.places < places) sketch = addPlace(sketch, random, slowShare);
    for (let left = random.between(0, 1 + 2 * (sketch.places - system.places)); left > 0; left--)
      sketch = addTunnel(sketch, random, slowShare);
    const varied = randomize(sketch, random);
    if (isWithinRules(varied)) return varied;
  }
}
