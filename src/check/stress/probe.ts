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
import type { RunProgram, Trial } from './trial.js';

/** If a failure needs more data sets than this, an array that is too short is the likelier cause. */
const MAX_DATA_SETS_FOR_KEPT_STATE = 3;

const observationsOf = ({ systems, solutions, output }: Trial): Observation[] =>
  observe(systems, solutions, output);

/** True if each data set passes alone, and together they fail again. */
async function showsKeptState({ systems, failure, firstWrong }: Trial, runOn: RunProgram): Promise<boolean> {
  if (systems.length < 2 || systems.length > MAX_DATA_SETS_FOR_KEPT_STATE) return false;
  if (failure !== 'wrong answer' || firstWrong === 0) return false;
  for (const system of systems) if ((await runOn([system])).failure) return false;
  return (await runOn(systems)).failure === failure;
}

/** Whether a failing input passes once its places are renamed so that every tunnel leads to a later letter. */
export async function dependsOnLabelOrder({ systems }: Trial, runOn: RunProgram): Promise<boolean> {
  if (!systems.some(({ tunnels }) => tunnels.some(({ from, to }) => to < from))) return false;
  return !(await runOn(systems.map((system) => relabel(system, upwardOrder(system))))).failure;
}

/** Narrows down the cause, with inputs that the suspected causes fail on and inputs that tell them apart. */
export async function probe(smallest: Trial, runOn: RunProgram, random: Random): Promise<Diagnosis> {
  if (await showsKeptState(smallest, runOn)) return { suspects: [KEPT_STATE], isConvincing: true };
  const evidence = observationsOf(smallest);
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
    const trial = await runOn(file());
    evidence.push(...observationsOf(trial));
    diagnosis = diagnose(evidence, diagnosis.suspects);
    // Each further file would cost another whole time limit.
    if (trial.failure === 'timeout') break;
  }
  return diagnosis;
}
