import { Refusal } from '../base/refusal.js';
import { countOf } from '../base/words.js';
import { drawAscii, drawingSize } from './drawing/ascii.js';
import { columnsOfPlaces } from './drawing/layout.js';
import { fitsPicture, type Scene } from './picture/scene.js';
import type { Marker, TunnelSystem } from './system.js';
import type { Route } from './walk.js';

/** Well inside every platform's upload limit. */
const MAX_DRAWING_BYTES = 4 * 1024 * 1024;

/** A system made ready to show. Each part is missing where the system is too large for it. */
export interface View {
  readonly drawing?: string;
  readonly scene?: Scene;
}

export function viewOf(system: TunnelSystem, markers?: readonly Marker[], route?: Route): View {
  return {
    drawing: drawingSize(system) <= MAX_DRAWING_BYTES ? drawAscii(system, markers, route) : undefined,
    scene: fitsPicture(system) ? { system, markers, route, columns: columnsOfPlaces(system) } : undefined,
  };
}

/** Data sets count from 1, as people number them. */
export function pickDataSet(systems: readonly TunnelSystem[], dataSet: number): TunnelSystem {
  const system = systems[dataSet - 1];
  if (system) return system;
  throw new Refusal({
    problem: `There is no data set ${dataSet}: the input has ${countOf(systems.length, 'data set')}.`,
    fix: `Choose one from 1 to ${systems.length}.`,
  });
}
