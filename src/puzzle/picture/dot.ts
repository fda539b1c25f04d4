import { at } from '../../at.js';
import { LAIR, labelOf, surfaceOf } from '../system.js';
import { type TunnelUse, tunnelUses } from '../walk.js';
import type { Scene } from './scene.js';

const INK = '#1b1f27';
const MARKER = '#0b4fb3';
const FADED = '#a3a9b3';
const FADED_TEXT = '#6d7480';

/** Weight and dashes carry the meaning; colour only repeats it. */
const LINES: Record<TunnelUse, string> = {
  marked: `color="${MARKER}", penwidth=4`,
  walked: `color="${INK}", penwidth=1.5`,
  unwalked: `color="${FADED}", penwidth=1.2, style=dashed`,
};
const TIME_COLOURS: Record<TunnelUse, string> = { marked: MARKER, walked: INK, unwalked: FADED_TEXT };

/** Built from numbers and generated labels alone, so nobody's text can reach Graphviz. */
export function toDot({ system, markers }: Scene): string {
  const uses = markers ? tunnelUses(system, markers) : system.tunnels.map((): TunnelUse => 'walked');
  const walked = system.tunnels.filter((_, index) => uses[index] !== 'unwalked');
  const visited = new Set([LAIR, ...walked.flatMap(({ from, to }) => [from, to])]);
  const marked = new Set(markers?.map(({ from }) => from));

  const places = Array.from({ length: system.places }, (_, place) => {
    const label = labelOf(place);
    const style = [`label="${label}"`];
    if (place === LAIR || place === surfaceOf(system)) style.push('peripheries=2');
    if (marked.has(label)) style.push(`fillcolor="${MARKER}", color="${MARKER}", fontcolor=white`);
    else if (!visited.has(place)) style.push(`color="${FADED}", fontcolor="${FADED_TEXT}"`);
    return `p${place} [${style.join(', ')}]`;
  });

  // A time is a node halfway along its tunnel: an edge label would float between neighbouring tunnels.
  const tunnels = system.tunnels.flatMap(({ from, to, time }, index) => {
    const use = at(uses, index);
    const arrow = use === 'marked' ? ', dir=back, arrowtail=inv, arrowsize=1.1' : '';
    const size = `width=${(0.1 + 0.12 * String(time).length).toFixed(2)}, height=0.24`;
    return [
      `t${index} [label="${time}", shape=ellipse, penwidth=0, ${size}, fontsize=14, fontcolor="${TIME_COLOURS[use]}"]`,
      `p${from} -> t${index} [${LINES[use]}${arrow}]`,
      `t${index} -> p${to} [${LINES[use]}]`,
    ];
  });

  // The white ground is opaque so that dark themes do not swallow the lines. Courier has the bundled font's widths.
  return `digraph {
    graph [rankdir=BT, bgcolor=white, pad=0.25, nodesep=0.35, ranksep=0.3]
    node [shape=circle, fixedsize=true, width=0.44, style=filled, fillcolor=white, color="${INK}", fontcolor="${INK}", fontname=Courier, fontsize=16, penwidth=1.5]
    edge [dir=none]
    ${[...places, ...tunnels].join('\n    ')}
  }`;
}
