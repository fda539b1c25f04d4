import type { Solution, TunnelSystem } from '../system.js';
import { type Budget, Meter, OverBudget } from './budget.js';
import { estimate } from './estimate.js';
import { FastGraph } from './fast-graph.js';
import { FrontierSearch } from './frontier-search.js';
import { solveSmall } from './small-search.js';

export function solveAnySize(system: TunnelSystem, budget: Budget = {}): Solution {
  const graph = FastGraph.of(system);
  const search = new FrontierSearch(graph, new Meter(budget));
  try {
    search.computeNeeds();
    return { time: graph.time, markers: search.placement(), proven: true };
  } catch (error) {
    if (error instanceof OverBudget) return estimate(system, graph, search.need);
    throw error;
  }
}

/** The fastest time and the fewest markers for a system from `parse`; the same markers on every run. */
export function solve(system: TunnelSystem, budget?: Budget): Solution {
  return solveSmall(system) ?? solveAnySize(system, budget);
}
