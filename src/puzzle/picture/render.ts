import { reachable } from '../graph.js';
import { compareTunnels, labelOf, type Tunnel } from '../system.js';
import { type TunnelUse, tunnelUses } from '../walk.js';
import { endBands, type LegendEntry, legend } from './captions.js';
import { layOutPicture } from './layout/lay-out.js';
import type { PictureLayout, TunnelEdge } from './layout/model.js';
import { type Layer, Rasterizer } from './raster/rasterizer.js';
import type { Scene } from './scene.js';
import { PICTURE } from './sizes.js';
import { placeSymbol, routeHalo, routeStripe, timeSymbol, tunnelSymbol } from './symbols.js';

const FAINTEST_FIRST: readonly TunnelUse[] = ['unwalked', 'walked', 'marked'];

const rasterizer = new Rasterizer(PICTURE.width, PICTURE.height);

/** Makes each layer only when it is painted. Held all at once, their points would outlive V8's cheap collections. */
function* layersOf(layout: PictureLayout, { system, markers, route }: Scene): Generator<Layer> {
  const { frame, nodes, edges } = layout;
  const uses = markers && tunnelUses({ ...system, tunnels: edges.map(({ tunnel }) => tunnel) }, markers);
  const useOf = (edge: TunnelEdge): TunnelUse => uses?.[edges.indexOf(edge)] ?? 'walked';
  const exits = (place: number, wanted: (use: TunnelUse) => boolean): Tunnel[] =>
    edges.filter((edge) => edge.tunnel.from === place && wanted(useOf(edge))).map(({ tunnel }) => tunnel);
  const visited = reachable((place) => exits(place, (use) => use !== 'unwalked'));
  function useOfPlace(place: number): TunnelUse {
    if (exits(place, (use) => use === 'marked').length > 0) return 'marked';
    return !uses || visited.has(place) ? 'walked' : 'unwalked';
  }
  // By value, because a stored scene's route has copies of the system's tunnels.
  const onRoute = (route?.tunnels ?? []).flatMap(
    (step) => edges.find(({ tunnel }) => compareTunnels(tunnel, step) === 0) ?? [],
  );
  const entries: LegendEntry[] = (['marked', 'unwalked'] as const).filter((use) => uses?.includes(use));
  if (markers?.length === 0) entries.unshift('unmarked');
  if (route) entries.push('route');

  yield* endBands(frame);
  yield* legend(frame, entries.length > 0 ? entries : ['walked']);
  for (const { curve } of onRoute) yield routeStripe(curve);
  for (const node of nodes)
    if (node.edges.some((edge) => onRoute.includes(edge))) yield routeHalo(node.point);
  for (const use of FAINTEST_FIRST)
    for (const edge of edges) if (useOf(edge) === use) yield* tunnelSymbol(edge.curve, use);
  for (const edge of edges)
    yield* timeSymbol(
      edge.tunnel.time,
      edge.time,
      useOf(edge),
      onRoute.includes(edge) ? 'route' : 'background',
    );
  for (const [place, { point }] of nodes.entries())
    yield* placeSymbol(labelOf(place), point, useOfPlace(place));
}

/** A PNG. Blocks its thread for some milliseconds, so the bot calls it in a worker. */
export function renderPicture(scene: Scene): Uint8Array {
  const layout = layOutPicture(scene.system, scene.columns);
  return rasterizer.paint(layersOf(layout, scene), layout.frame.zoom);
}
