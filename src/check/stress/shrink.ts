import { at } from '../../base/at.js';
import type { Random } from '../../base/random.js';
import { CONTEST, isWithinRules } from '../../puzzle/contest-rules.js';
import { formatInput } from '../../puzzle/format.js';
import { SMALLEST_SYSTEM } from '../../puzzle/generator/sketch.js';
import type { TunnelSystem } from '../../puzzle/system.js';
import { randomFile } from './inputs.js';
import { REDUCTIONS, type Reduction } from './reductions.js';
import type { RunProgram, Trial } from './trial.js';

type Input = readonly TunnelSystem[];

const RANDOM_FILES = 3;

/** The measures of size, the most important first. */
function sizeOf(file: Input): number[] {
  const tunnels = file.flatMap((system) => system.tunnels);
  return [
    file.length,
    file.reduce((sum, { places }) => sum + places, 0),
    tunnels.length,
    tunnels.reduce((sum, { time }) => sum + time, 0),
    tunnels.filter(({ from, to }) => to < from).length,
  ];
}

function bySize(a: Input, b: Input): number {
  const other = sizeOf(b);
  const differences = sizeOf(a).map((size, index) => size - at(other, index));
  return differences.find((difference) => difference !== 0) ?? 0;
}

/** Makes a failing input smaller for as long as it goes on failing. */
export class Shrinker {
  private readonly passed = new Set<string>();

  constructor(
    /** Always from a run on that input alone, so that the user can repeat it. */
    private smallest: Trial,
    private readonly runOn: RunProgram,
    /** Called before each run. Shrinking stops if it returns false. */
    private readonly shouldContinue: (smallest: Trial) => boolean,
  ) {}

  async shrink(random: Random): Promise<Trial> {
    for (let before: Trial | undefined; before !== this.smallest; ) {
      before = this.smallest;
      await this.dropDataSets();
      for (const index of this.smallest.systems.keys()) {
        await this.reduce(index, () => [SMALLEST_SYSTEM]);
        for (const reduction of REDUCTIONS) await this.reduce(index, reduction);
      }
      if (before === this.smallest) await this.tryRandomInputs(random);
    }
    return this.smallest;
  }

  private async dropDataSets(): Promise<void> {
    const { systems, firstWrong } = this.smallest;
    const wrong = systems[firstWrong];
    if (wrong && (await this.adopt([[wrong]]))) return;
    if (await this.adopt(systems.map((system) => [system]))) return;
    if (wrong) await this.adopt([systems.slice(0, firstWrong + 1)]);
    const allSmallest = (file: Input): Input[] =>
      file.map((_, last) => new Array<TunnelSystem>(last + 1).fill(SMALLEST_SYSTEM));
    // If only the number of data sets matters, each can be the smallest possible.
    if (await this.adopt(allSmallest(this.smallest.systems))) return;
    const withOneLess = (file: Input): Input[] => file.map((_, index) => file.toSpliced(index, 1));
    while (await this.adopt(withOneLess(this.smallest.systems)));
  }

  private async reduce(index: number, reduction: Reduction): Promise<void> {
    const candidates = ({ systems }: Trial): Input[] =>
      reduction(at(systems, index))
        .filter(isWithinRules)
        .map((system) => systems.with(index, system));
    while (await this.adopt(candidates(this.smallest)));
  }

  /** A smaller failure may have another shape altogether, which no reduction leads to. */
  private async tryRandomInputs(random: Random): Promise<void> {
    const [{ places } = SMALLEST_SYSTEM, ...others] = this.smallest.systems;
    if (others.length > 0 || places <= 3) return;
    const fresh = Array.from({ length: RANDOM_FILES }, () =>
      randomFile(Math.min(places - 1, 5), places - 1, random),
    );
    await this.adopt(fresh.flat().map((system) => [system]));
  }

  /** Moves to the smallest of the candidates that fails, if one does. */
  private async adopt(candidates: readonly Input[]): Promise<boolean> {
    const untried = new Map(
      candidates
        .filter((file) => file.length > 0 && bySize(file, this.smallest.systems) < 0)
        .sort(bySize)
        .map((file) => [formatInput(file), file] as const)
        .filter(([text]) => !this.passed.has(text)),
    );
    const waiting = [...untried.values()];
    // Candidates cannot share a run if one can spoil the next, or use up its time.
    const canShare = this.smallest.failure !== 'timeout' && waiting.every(({ length }) => length === 1);
    const batch = canShare ? CONTEST.dataSets : 1;
    while (waiting.length > 0) {
      const failed = await this.firstFailing(waiting.splice(0, batch));
      if (!failed) continue;
      this.smallest = failed;
      return true;
    }
    return false;
  }

  /** Tests a whole batch in one run. A failing candidate is run again alone, since another may have caused the failure. */
  private async firstFailing(batch: readonly Input[]): Promise<Trial | undefined> {
    if (batch.length === 0 || !this.shouldContinue(this.smallest)) return undefined;
    const trial = await this.runOn(batch.flat());
    if (!trial.failure) {
      for (const file of batch) this.passed.add(formatInput(file));
      return undefined;
    }
    if (batch.length === 1) return trial;
    const rest = batch.slice(batch[trial.firstWrong] ? trial.firstWrong : 0);
    // A crash can lose the lines before it, so the first missing line may not be the one at fault.
    const half = Math.ceil((rest.length + 1) / 2);
    for (const part of [rest.slice(0, 1), rest.slice(1, half), rest.slice(half)]) {
      const failed = await this.firstFailing(part);
      if (failed) return failed;
    }
    return undefined;
  }
}
