import type { Attempt } from '../../game/rounds/round.js';
import { reviewGuess, reviewPlacement } from '../../puzzle/coach/review.js';
import type { Scene } from '../../puzzle/picture/scene.js';
import type { Solution, TunnelSystem } from '../../puzzle/system.js';
import { type View, viewOf } from '../../puzzle/view.js';

export function view({ system, markers, route }: Scene): View {
  return viewOf(system, markers, route);
}

export interface ReviewOrder {
  readonly system: TunnelSystem;
  readonly solution: Solution;
  readonly attempt: Attempt;
}

export function review({ system, solution, attempt }: ReviewOrder): {
  sentences: readonly string[];
  view: View;
} {
  const { sentences, markers, route } =
    'time' in attempt ? reviewGuess(system, solution, attempt) : reviewPlacement(system, solution, attempt);
  return { sentences, view: viewOf(system, markers, route) };
}
