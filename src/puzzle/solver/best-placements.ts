import type { Marker, TunnelSystem } from '../system.js';
import { type Budget, Meter, OverBudget } from './budget.js';
import type { Places } from './conflicts.js';
import { FastGraph } from './fast-graph.js';
import { FrontierSearch } from './frontier-search.js';

export interface BestPlacements {
  readonly placements: readonly (readonly Marker[])[];
  /** Why the list ends: there are no more, there are more than the cap, or the budget ran out. */
  readonly end: 'complete' | 'cap' | 'budget';
}

/** The placements with the fewest markers, up to `cap` of them. */
export function bestPlacements(system: TunnelSystem, cap: number, budget: Budget = {}): BestPlacements {
  const graph = FastGraph.of(system);
  const search = new FrontierSearch(graph, new Meter(budget));

  function* complete(
    chosen: readonly Marker[],
    frontier: Places,
    markers: number,
  ): Generator<readonly Marker[]> {
    if (!search.canServe(frontier, markers)) return;
    if (markers === 0) return yield chosen;
    const lowest = frontier.at(-1)!;
    const start = graph.firstTunnel[lowest]!;
    const end = graph.firstTunnel[lowest + 1]!;
    if (!graph.mustMark[lowest]) yield* complete(chosen, search.advance(frontier, start, end), markers);
    for (let tunnel = start; tunnel < end; tunnel++) {
      const marker = search.markerOf(lowest, graph.target[tunnel]!);
      yield* complete([...chosen, marker], search.advance(frontier, tunnel, tunnel + 1), markers - 1);
    }
  }

  const placements: (readonly Marker[])[] = [];
  try {
    search.computeNeeds();
    const lair = graph.size - 1;
    for (const placement of complete([], [lair], search.need[lair]!)) {
      if (placements.length === cap) return { placements, end: 'cap' };
      placements.push(placement);
    }
    return { placements, end: 'complete' };
  } catch (error) {
    if (error instanceof OverBudget) return { placements, end: 'budget' };
    throw error;
  }
}
