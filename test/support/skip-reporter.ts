import type { Reporter, TestModule } from 'vitest/node';

/** Ends a run with one line for each reason that tests were skipped. */
export default class SkipReporter implements Reporter {
  onTestRunEnd(modules: readonly TestModule[]) {
    const counts = new Map<string, number>();
    for (const test of modules.flatMap(({ children }) => [...children.allTests()])) {
      const result = test.result();
      if (result.state === 'skipped' && result.note)
        counts.set(result.note, (counts.get(result.note) ?? 0) + 1);
    }
    for (const [reason, count] of counts)
      console.log(`Skipped ${count} ${count === 1 ? 'test' : 'tests'} because ${reason}`);
  }
}
