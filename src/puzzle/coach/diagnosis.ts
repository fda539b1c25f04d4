import { at } from '../../base/at.js';
import { fingerprint } from '../fingerprint.js';
import type { Solution, TunnelSystem } from '../system.js';
import { CAUSES, modelsOf } from './causes.js';
import { type Answer, type Cause, CLASSIC_MISTAKES, isSameAnswer } from './mistakes.js';
import type { Model, Prediction } from './models/model.js';

/** What a program printed for one data set. */
export interface Observation {
  readonly system: TunnelSystem;
  readonly earlier: readonly TunnelSystem[];
  readonly right: Answer;
  /** Missing where the line is not two numbers. */
  readonly given?: Answer;
}

export interface Diagnosis {
  /** The causes that would give this very output. */
  readonly suspects: readonly Cause[];
  /** Whether the match is too close for an unmodelled bug to have made it by chance. */
  readonly isConvincing: boolean;
}

/**
 * A fit convinces if it scores this many bits, plus one for each doubling of its variants. The score is how
 * unlikely an unknown bug is to spoil just those data sets, plus the bits of each wrong number that was predicted.
 * A higher bar names fewer causes, true and false. `npm run bench:causes` measures both.
 */
const CONVINCING_BITS = 9;
const FEWEST_HITS = 2;
/** Most bugs spoil the same few hard data sets, so the numbers themselves must give this much. */
const FEWEST_BITS_OF_HITS = 3;
const MOST_DATA_SETS = 64;
const MOST_TUNNELS = 20_000;
/** Some models search, so a larger system is left to the classic ones. */
const LARGEST_SEARCHED = { places: 26, tunnels: 60 };

/** The start of a file, as far as is quick to weigh. Missing lines and unproved answers say nothing. */
export function observe(
  systems: readonly TunnelSystem[],
  solutions: readonly Solution[],
  output: readonly { readonly answer?: Answer }[],
): Observation[] {
  let tunnels = 0;
  return systems.slice(0, Math.min(MOST_DATA_SETS, output.length)).flatMap((system, index) => {
    const { time, markers, proven } = at(solutions, index);
    tunnels += system.tunnels.length;
    if (!proven || tunnels > MOST_TUNNELS) return [];
    const right = { time, count: markers.length };
    return [{ system, earlier: systems.slice(0, index), right, given: at(output, index).answer }];
  });
}

const isMiss = ({ right, given }: Observation): boolean => !given || !isSameAnswer(right, given);

/**
 * How a line bears on a prediction. A hit is a wrong number foreseen exactly; a half hit is a
 * wrong line where the model foresaw only that it would be wrong.
 */
function compare(predicted: Prediction, { right, given }: Observation): 'clash' | 'agrees' | 'half' | 'hit' {
  if (predicted.time === Infinity) return given?.time === right.time ? 'clash' : 'half';
  if (predicted.count === Infinity) return given?.count === right.count ? 'clash' : 'half';
  if (predicted.time !== given?.time) return 'clash';
  // Once its time is wrong, its count depends on details that no model knows.
  if (predicted.time !== right.time) return 'hit';
  if (predicted.count === undefined) return 'agrees';
  if (predicted.count !== given.count) return 'clash';
  return predicted.count === right.count ? 'agrees' : 'hit';
}

/** A count that is out by one is what most bugs give, so foreseeing it says the least. */
function bitsOfHit({ right, given = right }: Observation): number {
  if (given.time !== right.time) return 3;
  return Math.abs(given.count - right.count) > 1 ? 2 : 1;
}

/** How unlikely a bug of unknown frequency is to spoil just these of so many data sets. */
function bitsOfPattern(dataSets: number, spoilt: number): number {
  let bits = Math.log2(dataSets + 1);
  for (let chosen = 0; chosen < spoilt; chosen++) bits += Math.log2((dataSets - chosen) / (chosen + 1));
  return bits;
}

/** Undefined where the model clashes with a line, or accounts for no wrong one; 0 where the hits are too few. */
function bitsFor(model: Model, observations: readonly Observation[]): number | undefined {
  const spoilt = new Map<string, { hits: number; bits: number }>();
  const seen = new Set<string>();
  for (const observation of observations) {
    const bearing = compare(model(observation.system, observation.earlier), observation);
    if (bearing === 'clash') return undefined;
    // A data set that comes again, under whatever labels, is no new evidence.
    const print = fingerprint(observation.system);
    seen.add(print);
    if (bearing === 'hit') spoilt.set(print, { hits: 1, bits: bitsOfHit(observation) });
    if (bearing === 'half') spoilt.set(print, { hits: 0.5, bits: 0.75 });
  }
  if (spoilt.size === 0) return undefined;
  const total = (part: 'hits' | 'bits'): number =>
    [...spoilt.values()].reduce((sum, each) => sum + each[part], 0);
  if (total('hits') < FEWEST_HITS || total('bits') < FEWEST_BITS_OF_HITS) return 0;
  return total('bits') + bitsOfPattern(seen.size, spoilt.size);
}

function causesFor(observations: readonly Observation[]): readonly Cause[] {
  const isSmall = ({ places, tunnels }: TunnelSystem): boolean =>
    places <= LARGEST_SEARCHED.places && tunnels.length <= LARGEST_SEARCHED.tunnels;
  return observations.every(({ system, earlier }) => [system, ...earlier].every(isSmall))
    ? CAUSES
    : CLASSIC_MISTAKES;
}

export function diagnose(observations: readonly Observation[], causes = causesFor(observations)): Diagnosis {
  const misses = observations.filter(isMiss);
  if (misses.length === 0) return { suspects: [], isConvincing: false };
  // Most models clash with the first wrong line, and are tried no further.
  const missesFirst = [...misses, ...observations.filter((observation) => !isMiss(observation))];
  let isConvincing = false;
  const suspects = causes.filter((cause) => {
    const models = modelsOf(cause);
    const weights = models.flatMap((model) => bitsFor(model, missesFirst) ?? []);
    // Each variant is one more chance to match by accident.
    const needed = CONVINCING_BITS + Math.log2(models.length);
    isConvincing ||= weights.some((bits) => bits >= needed);
    return weights.length > 0;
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
