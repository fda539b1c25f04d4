import type { Random } from '../../base/random.js';
import { CAUSES } from '../../puzzle/coach/causes.js';
import { CONTEST } from '../../puzzle/contest-rules.js';
import { generateSystem } from '../../puzzle/generator/generate.js';
import { SMALLEST_SYSTEM } from '../../puzzle/generator/sketch.js';
import { thoroughFile } from '../../puzzle/generator/thorough.js';
import { exampleOf, trapFile } from '../../puzzle/generator/traps.js';
import { vary } from '../../puzzle/generator/vary.js';
import type { TunnelSystem } from '../../puzzle/system.js';

const fileOf = (build: () => TunnelSystem): TunnelSystem[] => Array.from({ length: CONTEST.dataSets }, build);

export function randomFile(minPlaces: number, maxPlaces: number, random: Random): TunnelSystem[] {
  return fileOf(() => vary(SMALLEST_SYSTEM, random.between(minPlaces, maxPlaces), random));
}

/** An endless series of inputs within the contest rules, the small ones first. */
export function* stressFiles(random: Random): Generator<TunnelSystem[], never> {
  yield [SMALLEST_SYSTEM];
  for (const places of [3, 4, 4, 5, 5, 6]) yield randomFile(places - 1, places, random);
  const examples = CAUSES.flatMap(exampleOf).sort((a, b) => a.places - b.places);
  while (examples.length > 0) yield examples.splice(0, CONTEST.dataSets);
  for (;;) {
    yield trapFile(CAUSES, 1, random);
    yield thoroughFile(random);
    yield randomFile(5, 7, random);
    yield trapFile(CAUSES, 3, random);
    yield randomFile(7, 10, random);
    yield trapFile(CAUSES, 6, random);
    yield fileOf(() => generateSystem(random.pick(['medium', 'hard']), random).system);
    yield randomFile(11, CONTEST.places, random);
  }
}
