import type { Random } from '../../base/random.js';
import { CAUSES, defeats, KEPT_STATE, modelsOf } from '../coach/causes.js';
import type { Cause } from '../coach/mistakes.js';
import { type Model, rightAnswer } from '../coach/models/model.js';
import type { TunnelSystem } from '../system.js';
import { extremes } from './extremes.js';
import { trapFor } from './traps.js';

const TRAPS_COMPARED = 8;
/** The sizes that the extremes lack, for a bug that depends on one, such as 10 with its two digits. */
const PLACES_OF_TRAPS = [16, 13, 12, 11, 10, 9, 8, 7];
/** The value of catching a bug once, twice and three times. `check` needs more than one catch to name a cause. */
const VALUE_OF_CATCH = [30, 6, 1];
/** The value of making a model's output differ from that of every other cause. */
const VALUE_OF_DISTINCT_OUTPUT = 6;

/** A model, and its results on the data sets so far. */
interface ModelProgress {
  readonly cause: Cause;
  readonly model: Model;
  readonly defeats: number;
  readonly output: string;
}

const NO_PROGRESS = CAUSES.filter((cause) => cause !== KEPT_STATE).flatMap((cause) =>
  modelsOf(cause).map((model): ModelProgress => ({ cause, model, defeats: 0, output: '' })),
);

export function fileDefeats(systems: readonly TunnelSystem[], model: Model): boolean {
  return systems.some((system, index) => defeats(system, model, systems.slice(0, index)));
}

function withDataSet(progress: readonly ModelProgress[], system: TunnelSystem): ModelProgress[] {
  const right = rightAnswer(system);
  return progress.map((each) => {
    const { time, count = right.count } = each.model(system, []);
    const isDefeated = time !== right.time || count !== right.count;
    return {
      ...each,
      defeats: each.defeats + Number(isDefeated),
      output: `${each.output}${time} ${count}\n`,
    };
  });
}

/** The value that later data sets could still add for this model. */
function valueLeft({ cause, defeats, output }: ModelProgress, progress: readonly ModelProgress[]): number {
  const isAmbiguous = progress.some((other) => other.cause !== cause && other.output === output);
  return VALUE_OF_CATCH.slice(defeats).reduce(
    (sum, value) => sum + value,
    isAmbiguous ? VALUE_OF_DISTINCT_OUTPUT : 0,
  );
}

/** There are more modelled bugs than data sets, so it tries several traps and keeps the one that catches the most. */
function tryFile(random: Random): TunnelSystem[] {
  const systems = extremes(random);
  let progress = systems.reduce(withDataSet, NO_PROGRESS);
  for (const places of PLACES_OF_TRAPS) {
    const unfinished = progress.filter((each) => valueLeft(each, progress) > 0);
    const candidates = Array.from({ length: TRAPS_COMPARED }, () => {
      const { cause, model } = random.pick(unfinished.length > 0 ? unfinished : NO_PROGRESS);
      const trap = trapFor(cause, model, places, random);
      const after = withDataSet(unfinished, trap);
      return { trap, after, left: after.reduce((sum, each) => sum + valueLeft(each, after), 0) };
    });
    const chosen = candidates.reduce((best, candidate) => (candidate.left < best.left ? candidate : best));
    systems.push(chosen.trap);
    progress = chosen.after;
  }
  return random.shuffled(systems);
}

/** 16 data sets that reach every limit of the statement, and defeat every variant of every cause. */
export function thoroughFile(random: Random): TunnelSystem[] {
  for (;;) {
    const systems = tryFile(random);
    if (CAUSES.flatMap(modelsOf).every((model) => fileDefeats(systems, model))) return systems;
  }
}
