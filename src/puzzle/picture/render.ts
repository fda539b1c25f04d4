import { reachable } from '../graph.js';
import { labelOf, type Tunnel } from '../system.js';
import { type TunnelUse, tunnelUses } from '../walk.js';
import { endBands, type KeyEntry, key } from './captions.js';
import { layOutPicture } from './layout/lay-out.js';
import type { Line, PictureLayout } from './layout/plan.js';
import { type Layer, Rasterizer } from './raster/rasterizer.js';
import type { Scene } from './scene.js';
import { PICTURE } from './sizes.js';
import { placeSymbol, routeHalo, routeStripe, timeSymbol, tunnelSymbol } from './symbols.js';

const FAINTEST_FIRST: readonly TunnelUse[] = ['unwalked', 'walked', 'marked'];

const rasterizer = new Rasterizer(PICTURE.width, PICTURE.height);

/** By value, because a stored scene's route has copies of the system's tunnels. */
function linesOf({ lines }: PictureLayout, tunnels: readonly Tunnel[]): Line[] {
  return tunnels.flatMap(
    ({ from, to, time }) =>
      lines.find(({ tunnel }) => tunnel.from === from && tunnel.to === to && tunnel.time === time) ?? [],
  );
}

/** Makes each layer only when it is painted. Held all at once, their points would outlive V8's cheap collections. */
function* layersOf(plan: PictureLayout, { system, markers, route }: Scene): Generator<Layer> {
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

  yield* endBands(frame);
  yield* key(frame, entries.length > 0 ? entries : ['walked']);
  for (const { curve } of onRoute) yield routeStripe(curve);
  for (const spot of spots)
    if (spot.lines.some((line) => onRoute.includes(line))) yield routeHalo(spot.point);
  for (const use of FAINTEST_FIRST)
    for (const line of lines) if (useOf(line) === use) yield* tunnelSymbol(line.curve, use);
  for (const line of lines)
    yield* timeSymbol(line.tunnel.time, line.time, useOf(line), onRoute.includes(line) ? 'route' : 'paper');
  for (const [place, { point }] of spots.entries())
    yield* placeSymbol(labelOf(place), point, useOfPlace(place));
}

/** A PNG. Blocks its thread for some milliseconds, so the bot calls it in a worker. */
export function renderPicture(scene: Scene): Uint8Array {
  const plan = layOutPicture(scene.system, scene.columns);
  return rasterizer.paint(layersOf(plan, scene), plan.frame.zoom);
}
