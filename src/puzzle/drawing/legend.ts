import { formatPlacement, formatRoute } from '../format.js';
import { labelOf } from '../system.js';
import type { Route } from '../walk.js';
import { STROKES, type Stroke } from './canvas.js';
import type { Layout } from './layout.js';
import { PHONE_WIDTH } from './limits.js';

const SYMBOL_WIDTH = 8;
const TEXT_WIDTH = PHONE_WIDTH - SYMBOL_WIDTH;
/** As much of a text as fits beside the symbols. It may end after a space, a dash or a plus sign. */
const LINE_OF_TEXT = new RegExp(`\\S.{0,${TEXT_WIDTH - 1}}(?:$|(?= )|(?<=[-+]))`, 'g');

function entry(symbol: string, ...texts: string[]): string[] {
  const lines = texts.flatMap((text) => text.match(LINE_OF_TEXT) ?? []);
  return lines.map((line, index) => `${(index === 0 ? symbol : '').padEnd(SYMBOL_WIDTH - 1)} ${line}`);
}

/** The entry for a drawing in which arrowheads and times share a line. */
export const SHARED_LINE_ENTRY = entry('^4', 'a short tunnel, which takes 4').join();

/** The greatest of the times with the fewest digits. A 1 could be mistaken for a count. */
function sampleTime(times: readonly number[]): number | undefined {
  return [...new Set(times)].sort((a, b) => String(a).length - String(b).length || b - a)[0];
}

/** An entry for each symbol that is drawn, and for no other. `crossing` is the stroke of a passing tunnel. */
export function legend(layout: Layout, strokes: readonly Stroke[], crossing?: string, route?: Route): string {
  const { tunnels, labels } = layout;
  const drawnAs = (stroke: Stroke) => tunnels.filter((_, tunnel) => strokes[tunnel] === stroke);
  const markers = drawnAs('marked').map(({ from, to }) => ({ from: labelOf(from), to: labelOf(to) }));
  const joined = new Set(tunnels.flatMap(({ from, to }) => [labels[from], labels[to]]));
  const unjoined = labels.filter((label) => !joined.has(label));
  const unmarked = labels.filter((label) => joined.has(label) && markers.every(({ from }) => from !== label));
  const repeated = labels.find((label, place) => label === labels[place + 1]);
  const stroke = (['plain', 'route'] as const).find((one) => strokes.includes(one)) ?? 'marked';
  const time = sampleTime(drawnAs(stroke).map((tunnel) => tunnel.time));

  const lines = entry(`(==${unmarked[1] ?? unmarked[0]}==)`, 'a place');
  if (repeated) lines.push(...entry(`(${repeated})`, `every ${repeated} is the same surface`));
  lines.push(...entry(`^ ${STROKES[stroke]}${time}`, `a tunnel up, which takes ${time}`));
  if (markers[0]) {
    lines.push(...entry(`[==${markers[0].from}==]`, 'a place with a marker'));
    lines.push(...entry(STROKES.marked, `marked tunnels: ${formatPlacement(markers)}`));
  }
  if (route) {
    const text = `route: ${formatRoute(route)}`;
    const parts = text.length > TEXT_WIDTH ? text.split(/(?<=,) /) : [text];
    lines.push(...entry(strokes.includes('route') ? STROKES.route : '', ...parts));
  }
  if (crossing) lines.push(...entry(`= ${crossing} =`, 'passes over, without joining'));
  if (unjoined.length > 0) lines.push(...entry('', `No tunnel at ${unjoined.join(' ')}`));
  return lines.join('\n');
}
