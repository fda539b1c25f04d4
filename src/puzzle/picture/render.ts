import { reachable } from '../graph.js';
import { labelOf, type Tunnel } from '../system.js';
import { type TunnelUse, tunnelUses } from '../walk.js';
import { endBands, type KeyEntry, key } from './captions.js';
import { layOutPicture } from './layout/lay-out.js';
import type { Line, PictureLayout } from './layout/plan.js';
import { Canvas, type Layer } from './raster/canvas.js';
import type { Scene } from './scene.js';
import { PICTURE } from './sizes.js';
import { placeSymbol, routeHalo, routeStripe, timeSymbol, tunnelSymbol } from './symbols.js';

const FAINTEST_FIRST: readonly TunnelUse[] = ['unwalked', 'walked', 'marked'];

const canvas = new Canvas(PICTURE.width, PICTURE.height);

/** By value, because a stored scene's route has copies of the system's tunnels. */
function linesOf({ lines }: PictureLayout, tunnels: readonly Tunnel[]): Line[] {
  return tunnels.flatMap(
    ({ from, to, time }) =>
      lines.find(({ tunnel }) => tunnel.from === from && tunnel.to === to && tunnel.time === time) ?? [],
  );
}

function layersOf(plan: PictureLayout, { system, markers, route }: Scene): Layer[] {
  const { frame, spots, lines } = plan;
  const uses = markers && tunnelUses({ ...system, tunnels: lines.map(({ tunnel }) => tunnel) }, markers);
  const useOf = (line: Line): TunnelUse => uses?.[lines.indexOf(line)] ?? 'walked';
  const exits = (place: number, wanted: (use: TunnelUse) => boolean): Tunnel[] =>
    lines.filter((line) => line.tunnel.from === place && wanted(useOf(line))).map(({ tunnel }) => tunnel);
  const visited = reachable((place) => exits(place, (use) => use !== 'unwalked'));
  function useOfPlace(place: number): TunnelUse {
    if (exits(place, (use) => use === 'marked').length > 0) return 'marked';
    return !uses || visited.has(place) ? 'walked' : 'unwalked';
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
    ...spots.flatMap((spot, place) => placeSymbol(labelOf(place), spot.point, useOfPlace(place))),
  ];
}

/** A PNG. Blocks its thread for some milliseconds, so the bot calls it in a worker. */
export function renderPicture(scene: Scene): Uint8Array {
  const plan = layOutPicture(scene.system, scene.columns);
  return canvas.paint(layersOf(plan, scene), plan.frame.zoom);
}
