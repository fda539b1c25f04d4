import { at } from '../../at.js';
import { LAIR, labelOf, type Tunnel } from '../system.js';
import { type TunnelUse, tunnelUses } from '../walk.js';
import { endBands, type KeyEntry, key } from './captions.js';
import { layOutPicture } from './layout/lay-out.js';
import type { Line, Plan, Spot } from './layout/plan.js';
import { Canvas, type Layer } from './raster/canvas.js';
import type { Scene } from './scene.js';
import { PICTURE } from './sizes.js';
import { placeSymbol, routeHalo, routeStripe, timeSymbol, tunnelSymbol } from './symbols.js';

const FAINTEST_FIRST: readonly TunnelUse[] = ['unwalked', 'walked', 'marked'];

const canvas = new Canvas(PICTURE.width, PICTURE.height);

/** By value, because a stored scene's route has copies of the system's tunnels. */
function linesOf({ lines }: Plan, tunnels: readonly Tunnel[]): Line[] {
  return tunnels.flatMap(
    ({ from, to, time }) =>
      lines.find(({ tunnel }) => tunnel.from === from && tunnel.to === to && tunnel.time === time) ?? [],
  );
}

function layersOf(plan: Plan, { system, markers, route }: Scene): Layer[] {
  const { frame, spots, lines } = plan;
  const uses = markers && tunnelUses({ ...system, tunnels: lines.map(({ tunnel }) => tunnel) }, markers);
  const useOf = (line: Line): TunnelUse => uses?.[lines.indexOf(line)] ?? 'walked';
  function useOfSpot(spot: Spot): TunnelUse {
    if (spot.lines.some((line) => line.from === spot && useOf(line) === 'marked')) return 'marked';
    const isVisited =
      !uses || spot === at(spots, LAIR) || spot.lines.some((line) => useOf(line) !== 'unwalked');
    return isVisited ? 'walked' : 'unwalked';
  }
  const onRoute = linesOf(plan, route?.tunnels ?? []);
  const entries: KeyEntry[] = (['marked', 'unwalked'] as const).filter((use) => uses?.includes(use));
  if (markers?.length === 0) entries.unshift('unmarked');
  if (route) entries.push('route');

  return [
    ...endBands(frame),
    ...key(frame, entries.length > 0 ? entries : ['walked']),
    ...onRoute.map(({ curve }) => routeStripe(curve)),
    ...spots
      .filter((spot) => spot.lines.some((line) => onRoute.includes(line)))
      .map(({ point }) => routeHalo(point)),
    ...FAINTEST_FIRST.flatMap((use) =>
      lines.filter((line) => useOf(line) === use).flatMap(({ curve }) => tunnelSymbol(curve, use)),
    ),
    ...lines.flatMap((line) =>
      timeSymbol(line.tunnel.time, line.time, useOf(line), onRoute.includes(line) ? 'route' : 'paper'),
    ),
    ...spots.flatMap((spot, place) => placeSymbol(labelOf(place), spot.point, useOfSpot(spot))),
  ];
}

/** A PNG. Blocks its thread for some milliseconds, so the bot calls it in a worker. */
export function renderPicture(scene: Scene): Uint8Array {
  const plan = layOutPicture(scene.system);
  return canvas.paint(layersOf(plan, scene), plan.frame.zoom);
}
