import { at } from '../puzzle/at.js';
import type { Solution, TunnelSystem } from '../puzzle/system.js';
import { type Budget, DEFAULT_BUDGET } from './budget.js';
import { estimate } from './estimate.js';
import { FrontierSearch, OverBudget } from './frontier-search.js';

/** The fastest time and the fewest markers for a system from `parse`; the same markers on every run. */
export function solve(system: TunnelSystem, budget: Partial<Budget> = {}): Solution {
  const search = new FrontierSearch(system, { ...DEFAULT_BUDGET, ...budget });
  try {
    search.computeNeeds();
    const [markers = []] = search.placements(search.join([], [search.lair]), at(search.need, search.lair));
    return { time: search.time, markers, proven: true };
  } catch (error) {
    if (error instanceof OverBudget) return estimate(system);
    throw error;
  }
}
