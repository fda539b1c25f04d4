import { at } from '../../base/at.js';
import type { Random } from '../../base/random.js';
import { defeats, modelsOf } from '../coach/causes.js';
import type { Cause } from '../coach/mistakes.js';
import type { Model } from '../coach/models/model.js';
import { CONTEST } from '../contest-rules.js';
import { parse } from '../input/parse.js';
import type { TunnelSystem } from '../system.js';
import { vary } from './vary.js';

const MAX_TRIES = 60;

export const exampleOf = (cause: Cause): readonly TunnelSystem[] => parse(cause.example).systems;

/** A trap is a variation on a cause's example that the model gets wrong. If none is found, returns the last try. */
export function trapFor(cause: Cause, model: Model, places: number, random: Random): TunnelSystem {
  const earlier = [...exampleOf(cause)];
  const example = at(earlier.splice(-1), 0);
  for (let tries = 1; ; tries++) {
    const trap = vary(example, places, random);
    if (tries === MAX_TRIES || defeats(trap, model, earlier)) return trap;
  }
}

/** An unmodelled bug is often similar to a modelled one, and fails on the same traps. */
export function trapFile(causes: readonly Cause[], maxNewPlaces: number, random: Random): TunnelSystem[] {
  return Array.from({ length: CONTEST.dataSets }, () => {
    const cause = random.pick(causes);
    const fewest = Math.max(...exampleOf(cause).map(({ places }) => places));
    const places = Math.min(CONTEST.places, fewest + random.between(0, maxNewPlaces));
    return trapFor(cause, random.pick(modelsOf(cause)), places, random);
  });
}
