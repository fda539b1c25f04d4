// Usage: npm run bench [-- FILE...]. Times our solver beside its peers, warm and in one process.
import { readFileSync } from 'node:fs';
import { basename } from 'node:path';
// By its name, so that what is timed is the build that ships.
import { parse, solve, type TunnelSystem } from 'markers-bot';
import { integerProgram } from '../test/support/reference-solvers/integer-program.js';
import { plainFrontier } from '../test/support/reference-solvers/plain-frontier.js';
import { subsetSearch } from '../test/support/reference-solvers/subset-search.js';
import { contestSystems, layeredSystem } from '../test/support/system-shapes.js';
import { median, printTable } from './report.js';

interface Solver {
  readonly name: string;
  /** Past this size it would run for hours. */
  readonly mostPlaces: number;
  count(system: TunnelSystem): number | undefined;
}

function ours(system: TunnelSystem): number | undefined {
  const { markers, proven } = solve(system);
  return proven ? markers.length : undefined;
}

const SOLVERS: readonly Solver[] = [
  { name: 'ours', mostPlaces: Infinity, count: ours },
  { name: 'subset search', mostPlaces: 20, count: subsetSearch },
  { name: 'untuned frontier', mostPlaces: Infinity, count: (system) => plainFrontier(system) },
  { name: 'HiGHS', mostPlaces: 130, count: (system) => integerProgram(system) },
];

const BATCH_MILLISECONDS = 40;
const WARM_UP_BATCHES = 10;
const BATCHES = 31;
/** A solver gets no more batches once it has had this long, by when it has warmed itself up. */
const MOST_MILLISECONDS = 5000;

class Timing {
  counts: (number | undefined)[] = [];
  private readonly batches: number[] = [];
  private runsPerBatch = 1;
  private spent = 0;

  constructor(
    readonly solver: Solver,
    private readonly systems: readonly TunnelSystem[],
  ) {}

  get milliseconds(): number {
    return median(
      this.batches.length > 2 * WARM_UP_BATCHES ? this.batches.slice(WARM_UP_BATCHES) : this.batches,
    );
  }

  runBatch(): void {
    if (this.spent > MOST_MILLISECONDS) return;
    const start = performance.now();
    for (let run = 0; run < this.runsPerBatch; run++) this.counts = this.systems.map(this.solver.count);
    const elapsed = performance.now() - start;
    this.spent += elapsed;
    this.batches.push(elapsed / this.runsPerBatch);
    this.runsPerBatch = Math.ceil((BATCH_MILLISECONDS * this.runsPerBatch) / elapsed);
  }
}

function compare(workload: string, systems: readonly TunnelSystem[]): string[][] {
  const entered = SOLVERS.filter(({ mostPlaces }) => systems.every(({ places }) => places <= mostPlaces));
  const results = entered.map((solver) => new Timing(solver, systems));
  // In turns, so that a busy moment on the machine slows every solver alike.
  for (let batch = 0; batch < WARM_UP_BATCHES + BATCHES; batch++)
    for (const timing of results) timing.runBatch();
  const [own] = results;
  return results.map(({ solver: { name }, counts, milliseconds }) => {
    if (counts.some((count, index) => count !== undefined && count !== (own.counts[index] ?? count))) {
      throw new Error(`${name} and our solver disagree on ${workload}: ${counts} against ${own.counts}`);
    }
    const proved = counts.filter((count) => count !== undefined).length;
    const ratio = `${proved < systems.length ? 'over ' : ''}${(milliseconds / own.milliseconds).toFixed(1)}x`;
    return [
      workload,
      name,
      `${proved}/${systems.length}`,
      String(Number(milliseconds.toPrecision(3))),
      ratio,
    ];
  });
}

const layered = (count: number, width: number, depth: number, slowShare: number): TunnelSystem[] =>
  Array.from({ length: count }, (_, seed) =>
    layeredSystem({ width, depth, forks: width > 10 ? 3 : 2, slowShare }, seed),
  );

const files = process.argv.slice(2);
const workloads: [string, readonly TunnelSystem[]][] =
  files.length > 0
    ? files.map((path) => [basename(path), parse(readFileSync(path)).systems])
    : [
        ['6 to 17 places', contestSystems(16, 1)],
        ['98 places', layered(6, 4, 24, 0.12)],
        ['702 places, 5 wide', layered(3, 5, 140, 0.08)],
        ['702 places, 25 wide', layered(1, 25, 28, 0.04)],
      ];
printTable(
  ['work', 'solver', 'proved', 'ms', 'time against ours'],
  workloads.flatMap(([name, systems]) => compare(name, systems)),
);
