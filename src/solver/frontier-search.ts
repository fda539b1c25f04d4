import { at } from '../puzzle/at.js';
import { isFast, survey } from '../puzzle/graph.js';
import { LAIR, labelOf, type Marker, type TunnelSystem } from '../puzzle/system.js';
import type { Budget } from './budget.js';

export class OverBudget extends Error {}

const BYTES_PER_ENTRY = 300;

/** Decides how few markers serve a set of places. Places are known by rank, lowest first. */
export class FrontierSearch {
  readonly time: number;
  readonly lair: number;
  /** The fewest markers for wizards starting at each place; 0 until `computeNeeds` reaches it. */
  readonly need: number[];
  private readonly places: readonly number[];
  private readonly targets: number[][];
  private readonly mustMark: boolean[];
  private readonly refuted = new Map<string, number>();
  private readonly deadline: number;

  constructor(
    system: TunnelSystem,
    private readonly budget: Budget,
  ) {
    const surveyed = survey(system);
    const rankOf: number[] = [];
    for (const [rank, place] of surveyed.upward.entries()) rankOf[place] = rank;
    const exits = surveyed.upward.map((place) => at(surveyed.exits, place));
    this.places = surveyed.upward;
    this.time = at(surveyed.timeLeft, LAIR);
    this.lair = at(rankOf, LAIR);
    this.targets = exits.map((all) => [
      ...new Set(all.filter((tunnel) => isFast(surveyed, tunnel)).map(({ to }) => at(rankOf, to))),
    ]);
    this.mustMark = exits.map((all) => all.some((tunnel) => !isFast(surveyed, tunnel)));
    this.need = exits.map(() => 0);
    this.deadline = performance.now() + budget.milliseconds;
  }

  computeNeeds(): void {
    for (let rank = this.need.length - 1; rank >= this.lair; rank--) {
      const targets = at(this.targets, rank);
      if (targets.length === 0) continue;
      const least = Math.min(...targets.map((target) => at(this.need, target)));
      const isFree = !this.mustMark[rank] && this.canServe(this.join([], targets), least);
      this.need[rank] = isFree ? least : least + 1;
    }
  }

  /** Every placement of at most `markers` markers that serves the frontier. */
  *placements(frontier: number[], markers: number): Generator<Marker[]> {
    if (!this.canServe(frontier, markers)) return;
    const [lowest, ...rest] = frontier;
    if (lowest === undefined) return yield [];
    const targets = at(this.targets, lowest);
    if (!this.mustMark[lowest]) yield* this.placements(this.join(rest, targets), markers);
    for (const target of targets) {
      const marker = { from: labelOf(at(this.places, lowest)), to: labelOf(at(this.places, target)) };
      for (const above of this.placements(this.join(rest, [target]), markers - 1)) yield [marker, ...above];
    }
  }

  join(frontier: readonly number[], added: readonly number[]): number[] {
    return [...new Set([...frontier, ...added])]
      .filter((rank) => at(this.need, rank) > 0)
      .sort((a, b) => a - b);
  }

  private canServe(frontier: number[], markers: number): boolean {
    const [lowest, ...rest] = frontier;
    if (lowest === undefined) return markers >= 0;
    if (frontier.some((rank) => at(this.need, rank) > markers)) return false;
    if (rest.length === 0) return true;
    if (frontier.filter((rank) => this.mustMark[rank]).length > markers) return false;
    const key = frontier.join();
    if ((this.refuted.get(key) ?? -1) >= markers) return false;
    if (performance.now() > this.deadline || this.refuted.size * BYTES_PER_ENTRY > this.budget.bytes) {
      throw new OverBudget();
    }
    const targets = at(this.targets, lowest);
    const isServed =
      (!this.mustMark[lowest] && this.canServe(this.join(rest, targets), markers)) ||
      targets.some((target) => this.canServe(this.join(rest, [target]), markers - 1));
    if (!isServed) this.refuted.set(key, markers);
    return isServed;
  }
}
