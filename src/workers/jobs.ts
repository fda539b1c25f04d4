import { check } from '../check/check.js';
import { generatedPuzzle, ownPuzzles, review, view } from '../game/rounds/jobs.js';
import { compareInputs } from '../puzzle/compare-inputs.js';
import { drawInput } from '../puzzle/draw-input.js';
import { generateTestFiles } from '../puzzle/generator/test-files.js';
import type { JobContext } from '../puzzle/job-context.js';
import type { Scene } from '../puzzle/picture/scene.js';
import { solveInput } from '../puzzle/solve-input.js';

/** Loaded on first use, so that only the picture thread holds the font and the canvas. */
async function picture(scene: Scene): Promise<Uint8Array> {
  const { renderPicture } = await import('../puzzle/picture/render.js');
  return renderPicture(scene);
}

/** Loaded on first use too, since a package includes a picture. */
async function zippedPackage({ seed }: { seed: number }, context: JobContext): Promise<Uint8Array> {
  context.abortIfQuickTry();
  const { zipSync } = await import('fflate');
  const { problemPackage } = await import('../puzzle/package/problem-package.js');
  return zipSync(problemPackage(seed));
}

/** Everything that runs off the main thread. Inputs and results are plain data. */
export const JOBS = {
  answer: solveInput,
  check,
  compare: compareInputs,
  draw: drawInput,
  generate: generateTestFiles,
  generatedPuzzle,
  ownPuzzles,
  picture,
  review,
  view,
  zippedPackage,
};

export type JobName = keyof typeof JOBS;
export type JobInput<Name extends JobName> = Parameters<(typeof JOBS)[Name]>[0];
export type JobResult<Name extends JobName> = Awaited<ReturnType<(typeof JOBS)[Name]>>;
