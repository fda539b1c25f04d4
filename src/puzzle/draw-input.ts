import { formatInput } from './format.js';
import type { Source } from './input/decode.js';
import { parse } from './input/parse.js';
import { pickDataSet, type View, viewOf } from './view.js';

export interface DrawResult {
  /** The data sets in the contest's form, without the text around them. */
  readonly text: string;
  readonly notes: readonly string[];
  readonly dataSet: number;
  readonly dataSets: number;
  readonly places: number;
  readonly tunnels: number;
  readonly view: View;
}

/** A `dataSet` of Infinity is the last one. It solves nothing, so it may also draw the puzzle of an open round. */
export function drawInput(request: { source: Source; dataSet: number }): DrawResult {
  const { systems, notes } = parse(request.source);
  const dataSet = request.dataSet === Infinity ? systems.length : request.dataSet;
  const system = pickDataSet(systems, dataSet);
  return {
    text: formatInput(systems),
    notes,
    dataSet,
    dataSets: systems.length,
    places: system.places,
    tunnels: system.tunnels.length,
    view: viewOf(system),
  };
}
