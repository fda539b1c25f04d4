import type { Context } from '../../src/chat/command.js';
import { drawingParagraphs } from '../../src/chat/puzzle-paragraphs.js';
import { actionId, bold, line, type Menu, type Reply } from '../../src/chat/reply.js';
import { survey } from '../../src/puzzle/graph.js';
import { labelOf, type Marker, type Tunnel, type TunnelSystem } from '../../src/puzzle/system.js';
import { markedTunnel } from '../../src/puzzle/walk.js';
import type { Round } from '../../src/quiz/rules/round.js';
import { countOf } from '../../src/words.js';

export const PICK = 'pick';
export const SUBMIT_PICKS = 'place';
export const TYPE_ANSWER = 'type';

const OPTIONS_IN_A_MENU = 25;

/** A byte for each tunnel picked, in order. With a marker at all 39 places, an action id still has room. */
const encode = (picks: readonly number[]): string => Buffer.from(picks).toString('base64url');
const decode = (state: string): number[] => [...Buffer.from(state, 'base64url')];

const markerOn = ({ from, to }: Tunnel): Marker => ({ from: labelOf(from), to: labelOf(to) });
const nameOf = ({ from, to }: Marker): string => `${from} to ${to}`;

/** Of several tunnels between two places, only the quickest can carry a marker. */
function markableTunnels(system: TunnelSystem): Tunnel[] {
  const surveyed = survey(system);
  return surveyed.exits.flat().filter((tunnel) => markedTunnel(surveyed, markerOn(tunnel)) === tunnel);
}

/** A pick moves its place's marker, or takes it away if it is on that very tunnel. */
function markedBy(picks: readonly number[], tunnels: readonly Tunnel[]): Tunnel[] {
  let marked: Tunnel[] = [];
  for (const tunnel of picks.flatMap((pick) => tunnels[pick] ?? [])) {
    const elsewhere = marked.filter(({ from }) => from !== tunnel.from);
    marked = marked.includes(tunnel) ? elsewhere : [...elsewhere, tunnel];
  }
  return marked;
}

export function placementIn(state: string, system: TunnelSystem): Marker[] {
  return markedBy(decode(state), markableTunnels(system)).map(markerOn);
}

function menusOf(id: string, tunnels: readonly Tunnel[], marked: readonly Tunnel[]): Menu[] {
  const kept = marked.map((tunnel) => tunnels.indexOf(tunnel));
  const options = tunnels.map((tunnel, pick) => ({
    from: labelOf(tunnel.from),
    label: `${nameOf(markerOn(tunnel))} (${marked.includes(tunnel) ? 'unmark' : `time ${tunnel.time}`})`,
    action: actionId(PICK, id, encode([...kept, pick])),
  }));
  const menus = Math.ceil(options.length / OPTIONS_IN_A_MENU);
  const size = Math.ceil(options.length / menus);
  return Array.from({ length: menus }, (_, menu) => {
    const part = options.slice(menu * size, (menu + 1) * size);
    const range = menus > 1 ? ` from places ${part[0]?.from}-${part.at(-1)?.from}` : '';
    return { placeholder: `Mark a tunnel${range}`, options: part };
  });
}

/** The private panel of a `place` round. It shows only what follows from the picks, and never reads the solution. */
export async function panelReply(
  { id, puzzle: { system } }: Round,
  state: string,
  { workers, request }: Context,
): Promise<Reply> {
  const picks = decode(state);
  const tunnels = markableTunnels(system);
  const marked = markedBy(picks, tunnels);
  const markers = marked.map(markerOn);
  const view = await workers.run('view', markers.length > 0 ? { system, markers } : { system }, { bytes: 0 });
  return {
    paragraphs: [
      line(bold('Your markers'), `: ${markers.map(nameOf).join(', ') || 'none yet'}.`),
      ...drawingParagraphs(view),
      line('Pick each tunnel that should have a marker, then submit. Nothing is saved until you do.'),
    ],
    menus: menusOf(id, tunnels, marked),
    buttons: [
      [
        {
          label: `Submit ${markers.length > 0 ? countOf(markers.length, 'marker') : 'no markers'}`,
          action: actionId(SUBMIT_PICKS, id, state),
          isPrimary: markers.length > 0,
        },
        { label: 'Undo', action: actionId(PICK, id, encode(picks.slice(0, -1))), isDisabled: state === '' },
        { label: 'Type instead', action: actionId(TYPE_ANSWER, id) },
      ],
    ],
    scene: view.scene,
    series: actionId(PICK, id, request.origin.user),
    isFleeting: true,
    summary: 'Your markers',
  };
}
