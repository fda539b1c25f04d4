// Weight, dashes and filling carry the meaning. Colour only repeats it.
import type { TunnelUse } from '../walk.js';
import type { Curve } from './curve.js';
import type { Box, Point } from './geometry.js';
import { textShape } from './raster/lettering.js';
import type { Ink } from './raster/palette.js';
import type { Layer } from './raster/rasterizer.js';
import { arrowhead, dashes, disc, roundedBox, stroke } from './raster/shapes.js';
import { ARROW_LENGTH, PLACE_RADIUS } from './sizes.js';

interface Style {
  readonly line: Ink;
  readonly time: Ink;
  readonly label: Ink;
  readonly width: number;
  readonly arrowWidth: number;
}

const STYLES: Record<TunnelUse, Style> = {
  marked: { line: 'marker', time: 'marker', label: 'background', width: 9, arrowWidth: 27 },
  walked: { line: 'tunnel', time: 'time', label: 'text', width: 3, arrowWidth: 16 },
  unwalked: { line: 'faded', time: 'fadedText', label: 'fadedText', width: 2.5, arrowWidth: 14 },
};
const DASH_PERIOD = 14;
const RIM_WIDTH = 3;
const ROUTE_WIDTH = 22;
const ROUTE_RIM_WIDTH = 7;
const TIME_CORNER = 9;

/** Stops short of the curve's end by `gap`, to point at a place that stands there. */
export function tunnelSymbol(curve: Curve, use: TunnelUse, gap = PLACE_RADIUS): Layer[] {
  const { line: ink, width, arrowWidth } = STYLES[use];
  const tip = 1 - curve.fractionWithin(gap);
  const base = 1 - curve.fractionWithin(gap + ARROW_LENGTH);
  const end = base + (tip - base) / 8;
  return [
    {
      ink,
      shape: use === 'unwalked' ? dashes(curve, width, DASH_PERIOD, end) : stroke(curve, width, 0, end),
    },
    { ink, shape: arrowhead(curve, arrowWidth, base, tip) },
  ];
}

export function timeSymbol(time: number, box: Box, use: TunnelUse, fill: Ink): Layer[] {
  return [
    { ink: fill, shape: roundedBox(box, TIME_CORNER) },
    { ink: fill === 'route' ? 'text' : STYLES[use].time, shape: textShape(String(time), box) },
  ];
}

export function placeSymbol(label: string, point: Point, use: TunnelUse, radius = PLACE_RADIUS): Layer[] {
  const style = STYLES[use];
  return [
    { ink: style.line, shape: disc(point, radius) },
    { ink: 'background', shape: use === 'marked' ? [] : disc(point, radius - RIM_WIDTH) },
    { ink: style.label, shape: textShape(label, point, { maxWidth: 1.4 * radius }) },
  ];
}

/** Goes under a tunnel. */
export function routeStripe(curve: Curve): Layer {
  return { ink: 'route', shape: stroke(curve, ROUTE_WIDTH) };
}

/** Goes under a place. */
export function routeHalo(point: Point): Layer {
  return { ink: 'route', shape: disc(point, PLACE_RADIUS + ROUTE_RIM_WIDTH) };
}
