import { type Model, rightAnswer } from '../../src/puzzle/coach/models/model.js';
import type { TunnelSystem } from '../../src/puzzle/system.js';

/** What a program with this model would print, with -1 where it finds nothing. */
export function outputOf(model: Model, systems: readonly TunnelSystem[]) {
  return systems
    .map((system, index) => ({ ...rightAnswer(system), ...model(system, systems.slice(0, index)) }))
    .map(({ time, count }) => `${time} ${count}\n`.replace('Infinity', '-1'))
    .join('');
}
