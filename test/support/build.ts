import { execSync } from 'node:child_process';
import type { TestProject } from 'vitest/node';

const build = () => void execSync('npm run --silent build', { stdio: 'inherit' });

/** Vitest's global setup. Child processes and worker threads run the build, so it must be current. */
export default function setup(project: TestProject) {
  build();
  project.onTestsRerun(build);
}
