import { Random } from '../../base/random.js';
import { Refusal } from '../../base/refusal.js';
import { CAUSES } from '../coach/causes.js';
import { CONTEST } from '../contest-rules.js';
import { formatInput, formatOutput } from '../format.js';
import type { JobContext } from '../job-context.js';
import { solve } from '../solver/solve.js';
import type { TunnelSystem } from '../system.js';
import { type Difficulty, measure } from './difficulty.js';
import { type FileOptions, generateFile } from './generate.js';
import { fileDefeats, thoroughFile } from './thorough.js';

export interface GenerateRequest extends FileOptions {
  readonly isThorough?: boolean;
}

export interface TestFiles {
  readonly input: string;
  readonly output: string;
  readonly difficulties: readonly Difficulty[];
  /** How many of the modelled mistakes at least one data set catches. */
  readonly defeated: number;
}

function systemsFor(request: GenerateRequest): TunnelSystem[] {
  const { isThorough, seed, count = CONTEST.dataSets, difficulty } = request;
  if (!isThorough) return generateFile(request);
  if (count === CONTEST.dataSets && !difficulty) return thoroughFile(new Random(seed));
  throw new Refusal({
    problem: `A thorough file needs all ${CONTEST.dataSets} data sets, easy and hard alike.`,
    fix: 'Leave out the count and the difficulty.',
  });
}

export function generateTestFiles(request: GenerateRequest, context?: JobContext): TestFiles {
  // A thorough file always takes longer than a quick try may.
  if (request.isThorough) context?.abortIfQuickTry();
  const systems = systemsFor(request);
  const solved = systems.map((system) => ({ system, solution: solve(system) }));
  return {
    input: formatInput(systems),
    output: formatOutput(solved.map(({ solution }) => solution)),
    difficulties: solved.map(({ system, solution }) => measure(system, solution).difficulty),
    defeated: CAUSES.filter(({ answer }) => fileDefeats(systems, answer)).length,
  };
}
