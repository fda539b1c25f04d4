import type { Explanation } from '../../src/coach/explain.js';
import { TOO_LARGE_FOR_A_PICTURE } from '../../src/picture/scene.js';
import { describeMarker, formatPlacement, formatRoute } from '../../src/puzzle/format.js';
import type { Marker } from '../../src/puzzle/system.js';
import { countOf } from '../../src/words.js';
import type { View } from '../../src/work/view.js';
import { block, code, line, type Part } from '../chat/reply.js';

const MARKERS_IN_A_SENTENCE = 7;
const PLACEMENTS_SHOWN = 5;

export function markerParts(markers: readonly Marker[]): Part[] {
  if (markers.length === 0) return [line('No marker is needed: every route is a fastest one.')];
  const words = markers.map(describeMarker);
  if (markers.length > MARKERS_IN_A_SENTENCE) return [block(words.join('\n'), 'markers.txt')];
  return [line(`${markers.length === 1 ? 'Marker' : 'Markers'}: ${words.join('; ')}.`)];
}

export function drawingParts({ drawing, scene }: View): Part[] {
  return [
    drawing
      ? block(drawing, 'drawing.txt')
      : line('The drawing is too large even to upload; ', code('markers solve --draw'), ' prints it.'),
    ...(scene ? [] : [line(TOO_LARGE_FOR_A_PICTURE)]),
  ];
}

export function noteParts(notes: readonly string[]): Part[] {
  return notes.map((note) => line(`Note: ${note}`));
}

function placementsPart({ placements, end }: Explanation['best']): Part {
  if (placements.length === 0)
    return line('The best placements could not be counted within the time budget.');
  const amount = { complete: 'exactly', cap: 'more than', budget: 'at least' }[end];
  const shown = placements.slice(0, PLACEMENTS_SHOWN).map(formatPlacement);
  const intro = shown.length < placements.length ? 'such as' : 'namely';
  const verb = placements.length === 1 ? 'is' : 'are';
  return line(
    `There ${verb} ${amount} ${countOf(placements.length, 'best placement')}, ${intro}: ${shown.join('; ')}.`,
  );
}

export function explanationParts({ fastest, reasons, best }: Explanation): Part[] {
  return [
    line(`A fastest route: ${formatRoute(fastest)}.`),
    ...reasons.map(({ marker, route }) =>
      line(`Without ${formatPlacement([marker])}, a wizard could take ${formatRoute(route)}.`),
    ),
    placementsPart(best),
  ];
}
