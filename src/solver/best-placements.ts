import { at } from '../puzzle/at.js';
import type { Marker, TunnelSystem } from '../puzzle/system.js';
import { type Budget, DEFAULT_BUDGET } from './budget.js';
import { FrontierSearch, OverBudget } from './frontier-search.js';

export interface BestPlacements {
  readonly placements: readonly (readonly Marker[])[];
  /** Why the list ends: there are no more, there are more than the cap, or the budget ran out. */
  readonly end: 'complete' | 'cap' | 'budget';
}

/** The placements with the fewest markers, up to `cap` of them. */
export function bestPlacements(
  system: TunnelSystem,
  cap: number,
  budget: Partial<Budget> = {},
): BestPlacements {
  const search = new FrontierSearch(system, { ...DEFAULT_BUDGET, ...budget });
  const placements: Marker[][] = [];
  try {
    search.computeNeeds();
    for (const placement of search.placements(search.join([], [search.lair]), at(search.need, search.lair))) {
      if (placements.length === cap) return { placements, end: 'cap' };
      placements.push(placement);
    }
    return { placements, end: 'complete' };
  } catch (error) {
    if (error instanceof OverBudget) return { placements, end: 'budget' };
    throw error;
  }
}
