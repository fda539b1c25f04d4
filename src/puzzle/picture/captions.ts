// The words in a picture, for someone who has not read the puzzle.
import type { TunnelUse } from '../walk.js';
import { Curve } from './curve.js';
import type { Point } from './geometry.js';
import type { Frame } from './layout/frame.js';
import { textShape, widthOf } from './raster/lettering.js';
import type { Ink } from './raster/palette.js';
import type { Layer } from './raster/rasterizer.js';
import { roundedBox } from './raster/shapes.js';
import { LEGEND_HEIGHT, PLACE_RADIUS } from './sizes.js';
import { placeSymbol, routeStripe, tunnelSymbol } from './symbols.js';

const WORD_GAP = 12;
const SAMPLE_LENGTH = 64;
const SAMPLE_RADIUS = 14;
const ENTRY_GAP = 36;

function band(frame: Frame, progress: 0 | 1, name: string, ink: Ink): Layer[] {
  const { isUpward } = frame;
  const strip = frame.bandAt(progress);
  const { x, y } = strip;
  const aside = PLACE_RADIUS + WORD_GAP + widthOf(name) / 2;
  const centre = isUpward ? { x: x + aside, y } : { x, y: y - aside };
  return [
    { ink, shape: roundedBox(strip, 0) },
    { ink: 'text', shape: textShape(name, centre, { isRotated: !isUpward }) },
  ];
}

/** A strip at each end of the picture, with its name beside its place. */
export function endBands(frame: Frame): Layer[] {
  return [...band(frame, 0, 'LAIR', 'earth'), ...band(frame, 1, 'SURFACE', 'sky')];
}

export type LegendEntry = TunnelUse | 'unmarked' | 'route';

const MEANINGS: Record<LegendEntry, string> = {
  marked: 'Marker',
  walked: 'One-way tunnel; its number is the time it takes',
  unwalked: 'Never walked',
  unmarked: 'No markers',
  route: 'Route',
};

function sampleOf(entry: LegendEntry, start: Point): Layer[] {
  const curve = new Curve(start, { x: start.x + SAMPLE_LENGTH, y: start.y });
  if (entry === 'route') return [routeStripe(curve), ...tunnelSymbol(curve, 'walked', 0)];
  if (entry === 'walked' || entry === 'unwalked') return tunnelSymbol(curve, entry, 0);
  const use = entry === 'marked' ? entry : 'walked';
  const centre = { x: start.x + SAMPLE_RADIUS - 1, y: start.y };
  return [...tunnelSymbol(curve, use, 0), ...placeSymbol('', centre, use, SAMPLE_RADIUS)];
}

/** One centred line under the frame. */
export function legend(frame: Frame, entries: readonly LegendEntry[]): Layer[] {
  const room = (entry: LegendEntry): number =>
    SAMPLE_LENGTH + WORD_GAP + widthOf(MEANINGS[entry]) + ENTRY_GAP;
  const y = frame.height + LEGEND_HEIGHT / 2;
  let left = (frame.width + ENTRY_GAP - entries.reduce((sum, entry) => sum + room(entry), 0)) / 2;
  return entries.flatMap((entry) => {
    const sample = sampleOf(entry, { x: left, y });
    left += room(entry);
    const centre = { x: left - ENTRY_GAP - widthOf(MEANINGS[entry]) / 2, y };
    return [...sample, { ink: 'fadedText', shape: textShape(MEANINGS[entry], centre) }];
  });
}
