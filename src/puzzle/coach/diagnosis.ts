import { at } from '../../base/at.js';
import { fingerprint } from '../fingerprint.js';
import { type Answer, isSameAnswer, type Solution, type TunnelSystem } from '../system.js';
import { CAUSES, modelsOf } from './causes.js';
import { type Cause, CLASSIC_MISTAKES } from './mistakes.js';
import type { Model, Prediction } from './models/model.js';

/** What a program printed for one data set. */
export interface Observation {
  readonly system: TunnelSystem;
  readonly earlier: readonly TunnelSystem[];
  readonly right: Answer;
  /** Missing if the line is not two numbers. */
  readonly given?: Answer;
}

export interface Diagnosis {
  /** The causes that would give exactly this output. */
  readonly suspects: readonly Cause[];
  /** Whether the match is too close for an unmodelled bug to have made it by chance. */
  readonly isConvincing: boolean;
}

/**
 * A cause is named if its score reaches this many bits, plus log2 of its number of variants. The score is how
 * unlikely an unknown bug is to fail on exactly those data sets, plus bits for each wrong number that was predicted.
 * A higher threshold names fewer causes, both true and false. `npm run bench:causes` measures both.
 */
const CONVINCING_BITS = 9;
const MIN_HITS = 2;
/** Most bugs fail on the same few hard data sets, so this much of the score must come from predicted numbers. */
const MIN_BITS_OF_HITS = 3;
const MAX_DATA_SETS = 64;
const MAX_TUNNELS = 20_000;
/** Some models run a slow search, so only the classic mistakes are tried on a larger system. */
const MAX_SEARCHED = { places: 26, tunnels: 60 };

/** Takes as many data sets as can be scored quickly. Those with no line or no proved answer are left out. */
export function observe(
  systems: readonly TunnelSystem[],
  solutions: readonly Solution[],
  output: readonly { readonly answer?: Answer }[],
): Observation[] {
  let tunnels = 0;
  return systems.slice(0, Math.min(MAX_DATA_SETS, output.length)).flatMap((system, index) => {
    const { time, markers, proven } = at(solutions, index);
    tunnels += system.tunnels.length;
    if (!proven || tunnels > MAX_TUNNELS) return [];
    const right = { time, count: markers.length };
    return [{ system, earlier: systems.slice(0, index), right, given: at(output, index).answer }];
  });
}

const isWrong = ({ right, given }: Observation): boolean => !given || !isSameAnswer(right, given);

/**
 * Compares a line with a prediction. A hit is a wrong number that was predicted exactly. A half hit
 * is a wrong line for which the model predicted only that it would be wrong.
 */
function compare(
  predicted: Prediction,
  { right, given }: Observation,
): 'contradicts' | 'agrees' | 'half hit' | 'hit' {
  if (predicted.time === Infinity) return given?.time === right.time ? 'contradicts' : 'half hit';
  if (predicted.count === Infinity) return given?.count === right.count ? 'contradicts' : 'half hit';
  if (predicted.time !== given?.time) return 'contradicts';
  // Once its time is wrong, its count depends on details that no model knows.
  if (predicted.time !== right.time) return 'hit';
  if (predicted.count === undefined) return 'agrees';
  if (predicted.count !== given.count) return 'contradicts';
  return predicted.count === right.count ? 'agrees' : 'hit';
}

/** Most bugs give a count that is off by one, so predicting that is the weakest evidence. */
function bitsOfHit({ right, given = right }: Observation): number {
  if (given.time !== right.time) return 3;
  return Math.abs(given.count - right.count) > 1 ? 2 : 1;
}

/** How unlikely a bug of unknown frequency is to fail on exactly these data sets. */
function bitsOfPattern(dataSets: number, failed: number): number {
  let bits = Math.log2(dataSets + 1);
  for (let chosen = 0; chosen < failed; chosen++) bits += Math.log2((dataSets - chosen) / (chosen + 1));
  return bits;
}

/** In bits. Undefined if a line contradicts the model, or it explains no wrong line. 0 if it has too few hits. */
function scoreModel(model: Model, observations: readonly Observation[]): number | undefined {
  const failed = new Map<string, { hits: number; bits: number }>();
  const seen = new Set<string>();
  for (const observation of observations) {
    const match = compare(model(observation.system, observation.earlier), observation);
    if (match === 'contradicts') return undefined;
    // A data set that comes again, under whatever labels, is no new evidence.
    const key = fingerprint(observation.system);
    seen.add(key);
    if (match === 'hit') failed.set(key, { hits: 1, bits: bitsOfHit(observation) });
    if (match === 'half hit') failed.set(key, { hits: 0.5, bits: 0.75 });
  }
  if (failed.size === 0) return undefined;
  const total = (part: 'hits' | 'bits'): number =>
    [...failed.values()].reduce((sum, each) => sum + each[part], 0);
  if (total('hits') < MIN_HITS || total('bits') < MIN_BITS_OF_HITS) return 0;
  return total('bits') + bitsOfPattern(seen.size, failed.size);
}

function causesFor(observations: readonly Observation[]): readonly Cause[] {
  const isSmall = ({ places, tunnels }: TunnelSystem): boolean =>
    places <= MAX_SEARCHED.places && tunnels.length <= MAX_SEARCHED.tunnels;
  return observations.every(({ system, earlier }) => [system, ...earlier].every(isSmall))
    ? CAUSES
    : CLASSIC_MISTAKES;
}

export function diagnose(observations: readonly Observation[], causes = causesFor(observations)): Diagnosis {
  const wrong = observations.filter(isWrong);
  if (wrong.length === 0) return { suspects: [], isConvincing: false };
  // The first wrong line contradicts most models, which then need no more work.
  const wrongFirst = [...wrong, ...observations.filter((observation) => !isWrong(observation))];
  let isConvincing = false;
  const suspects = causes.filter((cause) => {
    const models = modelsOf(cause);
    const scores = models.flatMap((model) => scoreModel(model, wrongFirst) ?? []);
    // Each variant is one more chance to match by accident.
    const needed = CONVINCING_BITS + Math.log2(models.length);
    isConvincing ||= scores.some((bits) => bits >= needed);
    return scores.length > 0;
  });
  return { suspects, isConvincing };
}

/** The cause that the evidence singles out, if it does. */
export function likelyCause({ suspects, isConvincing }: Diagnosis): Cause | undefined {
  return isConvincing && suspects.length === 1 ? suspects[0] : undefined;
}

export function describeDiagnosis(diagnosis: Diagnosis): string {
  const { suspects, isConvincing } = diagnosis;
  const cause = likelyCause(diagnosis);
  if (cause) return `Likely cause: ${cause.name}. ${cause.advice}`;
  if (suspects.length === 0) return 'No known mistake gives this output.';
  if (isConvincing)
    return `Several mistakes fit this output: ${suspects.map(({ name }) => name).join('; ')}.`;
  return suspects.length === 1
    ? 'This is too little to name a cause.'
    : 'Several mistakes fit this output, and it is too little to name one.';
}
