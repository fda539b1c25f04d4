import { at } from '../../base/at.js';
import type { Solution, TunnelSystem } from '../system.js';
import { solve } from './solve.js';

export interface Progress {
  readonly done: number;
  readonly total: number;
}

const FIRST_TRY_MS = 50;

/**
 * Solves a whole file within one time budget. Every data set gets a short try before any gets a
 * long one, so that a hard data set cannot leave the easy ones after it unproved.
 */
export function solveAll(
  systems: readonly TunnelSystem[],
  milliseconds: number,
  report: (progress: Progress) => void = () => {},
): Solution[] {
  const deadline = Date.now() + milliseconds;
  const budgetLeft = (): number => Math.max(0, deadline - Date.now());
  const total = systems.length;
  const unproven: number[] = [];
  const solutions = systems.map((system, index) => {
    report({ done: index - unproven.length, total });
    const solution = solve(system, { milliseconds: Math.min(FIRST_TRY_MS, budgetLeft()) });
    if (!solution.proven) unproven.push(index);
    return solution;
  });
  for (const [tried, index] of unproven.entries()) {
    const waiting = unproven.length - tried;
    const share = budgetLeft() / waiting;
    if (share <= FIRST_TRY_MS) break;
    report({ done: total - waiting, total });
    solutions[index] = solve(at(systems, index), { milliseconds: share });
  }
  return solutions;
}
