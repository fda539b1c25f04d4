import type { Random } from '../../base/random.js';
import { CAUSES, KEPT_STATE } from '../../puzzle/coach/causes.js';
import { type Diagnosis, diagnose, type Observation, observe } from '../../puzzle/coach/diagnosis.js';
import { TELL_APART } from '../../puzzle/coach/tell-apart.js';
import { relabel } from '../../puzzle/generator/sketch.js';
import { thoroughFile } from '../../puzzle/generator/thorough.js';
import { trapFile } from '../../puzzle/generator/traps.js';
import { upwardOrder } from '../../puzzle/graph.js';
import type { TunnelSystem } from '../../puzzle/system.js';
import { randomFile } from './inputs.js';
import type { Attempt, Trial } from './trial.js';

/** A fault that needs more data sets than this is more likely a table that is too short. */
const MOST_SETS_OF_KEPT_STATE = 3;

const evidenceOf = ({ systems, solutions, output }: Trial): Observation[] =>
  observe(systems, solutions, output);

/** Needs no model: the data sets pass one at a time, and fail together whenever they are run. */
async function showsKeptState({ systems, failure, firstWrong }: Trial, attempt: Attempt): Promise<boolean> {
  if (systems.length < 2 || systems.length > MOST_SETS_OF_KEPT_STATE) return false;
  if (failure !== 'wrong answer' || firstWrong === 0) return false;
  for (const system of systems) if ((await attempt([system])).failure) return false;
  return (await attempt(systems)).failure === failure;
}

/** Whether a failing input passes once its places are renamed so that every tunnel leads to a later letter. */
export async function dependsOnLabelOrder({ systems }: Trial, attempt: Attempt): Promise<boolean> {
  if (!systems.some(({ tunnels }) => tunnels.some(({ from, to }) => to < from))) return false;
  return !(await attempt(systems.map((system) => relabel(system, upwardOrder(system))))).failure;
}

/** Runs the program on traps for the causes that fit, and on other files that a look-alike would get differently. */
export async function probe(smallest: Trial, attempt: Attempt, random: Random): Promise<Diagnosis> {
  if (await showsKeptState(smallest, attempt)) return { suspects: [KEPT_STATE], isConvincing: true };
  const evidence = evidenceOf(smallest);
  let diagnosis = diagnose(evidence);
  const files: (() => readonly TunnelSystem[])[] = [
    () => TELL_APART,
    () => trapFile(diagnosis.suspects, 3, random),
    () => thoroughFile(random),
    () => trapFile(diagnosis.suspects, 7, random),
    () => trapFile(CAUSES, 5, random),
    () => randomFile(7, 12, random),
  ];
  for (const file of files) {
    if (diagnosis.suspects.length === 0) break;
    const trial = await attempt(file());
    evidence.push(...evidenceOf(trial));
    diagnosis = diagnose(evidence, diagnosis.suspects);
    // Each further file would cost another whole time limit.
    if (trial.failure === 'timeout') break;
  }
  return diagnosis;
}
