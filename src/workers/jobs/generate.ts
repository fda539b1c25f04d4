import { formatInput, formatOutput } from '../../puzzle/format.js';
import type { Difficulty } from '../../puzzle/generator/difficulty.js';
import { type FileOrder, generateFile } from '../../puzzle/generator/generate.js';

export interface TestFiles {
  readonly input: string;
  readonly output: string;
  readonly difficulties: readonly Difficulty[];
  /** The names of the modelled mistakes that at least one data set catches. */
  readonly defeated: readonly string[];
}

export function generate(order: FileOrder): TestFiles {
  const dataSets = generateFile(order);
  return {
    input: formatInput(dataSets.map(({ system }) => system)),
    output: formatOutput(dataSets.map(({ solution }) => solution)),
    difficulties: dataSets.map(({ measure }) => measure.difficulty),
    defeated: [...new Set(dataSets.flatMap(({ measure }) => measure.defeated.map(({ name }) => name)))],
  };
}
