import { survey } from '../graph.js';
import { compareTunnels, type Marker, type Tunnel, type TunnelSystem } from '../system.js';
import { markedTunnel, type Route } from '../walk.js';
import { Canvas, type Stroke } from './canvas.js';
import { layOut } from './layout.js';
import { legend, SHARED_LINE_ENTRY } from './legend.js';
import { MAX_CHARACTERS } from './limits.js';

/** About how many characters a drawing takes, known before it is drawn. */
export function drawingSize(system: TunnelSystem): number {
  return layOut(system).characters;
}

/** A capsule for each place and an arrow for each tunnel, with a legend. A route must obey the markers. */
export function drawAscii(system: TunnelSystem, markers: readonly Marker[] = [], route?: Route): string {
  if (system.places === 1) return 'A is both the lair and the surface.';
  const layout = layOut(system);
  const { tunnels } = layout;
  // By value, because a stored route has copies of the tunnels.
  const indexOf = (wanted: Tunnel): number => tunnels.findIndex((one) => compareTunnels(one, wanted) === 0);
  const surveyed = survey(system);
  const strokes = tunnels.map((): Stroke => 'plain');
  for (const tunnel of route?.tunnels ?? []) strokes[indexOf(tunnel)] = 'route';
  for (const tunnel of markers.flatMap((marker) => markedTunnel(surveyed, marker) ?? []))
    strokes[indexOf(tunnel)] = 'marked';

  const canvas = new Canvas(layout, strokes);
  const below = `\n\n${legend(layout, strokes, canvas.crossing, route)}`;
  const roomy = canvas.toText() + below;
  // Sharing lines never saves as much as half.
  if (roomy.length <= MAX_CHARACTERS || roomy.length > 2 * MAX_CHARACTERS) return roomy;
  const fitAbove = (text: string): string => canvas.toText(MAX_CHARACTERS - text.length) + text;
  let shared = fitAbove(below);
  if (/\^\d/.test(shared)) shared = fitAbove(`${below}\n${SHARED_LINE_ENTRY}`);
  return shared.length <= MAX_CHARACTERS ? shared : roomy;
}
