// How often `check` names a cause, and how often that is a false one. The false ones are sought
// among bugs that no model has: those of causes/unmodelled.ts, and each modelled cause in turn
// with its own models taken out of the list.

import { Random } from '../src/base/random.js';
import { CAUSES, modelsOf } from '../src/puzzle/coach/causes.js';
import { diagnose, likelyCause, type Observation } from '../src/puzzle/coach/diagnosis.js';
import type { Cause } from '../src/puzzle/coach/mistakes.js';
import { type Model, rightAnswer } from '../src/puzzle/coach/models/model.js';
import { TELL_APART } from '../src/puzzle/coach/tell-apart.js';
import { generateFile } from '../src/puzzle/generator/generate.js';
import { thoroughFile } from '../src/puzzle/generator/thorough.js';
import { parse } from '../src/puzzle/input/parse.js';
import { SAMPLE } from '../src/puzzle/sample.js';
import { isSameAnswer, type TunnelSystem } from '../src/puzzle/system.js';
import { UNMODELLED } from '../test/support/unmodelled-mistakes.js';
import { printTable } from './report.js';

type File = readonly TunnelSystem[];

interface Bug {
  readonly model: Model;
  readonly known: readonly Cause[];
  readonly truth?: Cause;
}

const seeds = Array.from({ length: Number(process.argv[2] ?? 20) }, (_, seed) => seed);
const plain = seeds.map((seed) => generateFile({ seed }));
const thorough = seeds.map((seed) => thoroughFile(new Random(seed)));
const INPUTS: Record<string, readonly File[]> = {
  'plain files': plain,
  'thorough files': thorough,
  'tell-apart.in': [TELL_APART],
  'the sample, and 3 to 5 data sets': [
    parse(SAMPLE).systems,
    ...[...plain, ...thorough].map((file, index) => file.slice(0, 3 + (index % 3))),
  ],
  'single data sets': [...plain.slice(0, 3), ...thorough.slice(0, 3)].flat().map((system) => [system]),
};

const BUGS: Record<string, readonly Bug[]> = {
  modelled: CAUSES.flatMap((truth) => modelsOf(truth).map((model) => ({ model, known: CAUSES, truth }))),
  'model left out': CAUSES.map((cause) => ({
    model: cause.answer,
    known: CAUSES.filter((other) => other !== cause),
  })),
  unmodelled: Object.values(UNMODELLED).map((model) => ({ model, known: CAUSES })),
};

/** Undefined where the bug gets the whole file right. */
function tryOn(file: File, { model, known, truth }: Bug): 'right' | 'false' | 'none' | undefined {
  const observations = file.map((system, index): Observation => {
    const earlier = file.slice(0, index);
    const right = rightAnswer(system);
    return { system, earlier, right, given: { ...right, ...model(system, earlier) } };
  });
  if (observations.every(({ right, given = right }) => isSameAnswer(right, given))) return undefined;
  const named = likelyCause(diagnose(observations, known));
  if (!named) return 'none';
  return named === truth ? 'right' : 'false';
}

const rows = Object.entries(BUGS).flatMap(([kind, bugs]) =>
  Object.entries(INPUTS).map(([input, files]) => {
    const tries = bugs.flatMap((bug) => files.flatMap((file) => tryOn(file, bug) ?? []));
    const share = (outcome: string): string =>
      `${((100 * tries.filter((each) => each === outcome).length) / tries.length).toFixed(1)}%`;
    return [kind, input, String(tries.length), share('right'), share('false')];
  }),
);
printTable(['Bugs', 'Checked on', 'Wrong outputs', 'Right cause', 'False cause'], rows);
