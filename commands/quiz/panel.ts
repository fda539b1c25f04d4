import { at } from '../../src/base/at.js';
import { countOf } from '../../src/base/words.js';
import type { Context } from '../../src/chat/command.js';
import { drawingParagraphs } from '../../src/chat/puzzles/puzzle-paragraphs.js';
import { type Button, bold, button, line, type Reply } from '../../src/chat/reply.js';
import type { Round } from '../../src/game/rounds/round.js';
import { survey } from '../../src/puzzle/graph.js';
import { labelOf, type Marker, type Tunnel, type TunnelSystem } from '../../src/puzzle/system.js';
import { markedTunnel } from '../../src/puzzle/walk.js';

export const PICK = 'pick';
export const SUBMIT_PICKS = 'place';
export const OPEN_FORM = 'type';

const OPTIONS_IN_A_MENU = 25;
/** Each option carries all the picks, and a hundred of those would pass Slack's limit on a message. */
const OPTIONS_ON_A_PAGE = 50;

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

function inParts<Item>(items: readonly Item[], most: number): Item[][] {
  const parts = Math.ceil(items.length / most);
  const size = Math.ceil(items.length / parts);
  return Array.from({ length: parts }, (_, part) => items.slice(part * size, (part + 1) * size));
}

function placesOf(tunnels: readonly Tunnel[]): string {
  return `${labelOf(at(tunnels, 0).from)}-${labelOf(at(tunnels, tunnels.length - 1).from)}`;
}

/** The private panel of a `place` round. It shows only what follows from the picks, and never reads the solution. */
export async function panelReply(
  { id, puzzle: { system } }: Round,
  { workers }: Context,
  state = '',
  page = 0,
): Promise<Reply> {
  const picks = decode(state);
  const tunnels = markableTunnels(system);
  const marked = markedBy(picks, tunnels);
  const markers = marked.map(markerOn);
  const kept = marked.map((tunnel) => tunnels.indexOf(tunnel));
  function optionFor(tunnel: Tunnel): Button {
    const label = `${nameOf(markerOn(tunnel))} (${marked.includes(tunnel) ? 'unmark' : `time ${tunnel.time}`})`;
    return button(label, PICK, id, encode([...kept, tunnels.indexOf(tunnel)]), page);
  }
  const pages = inParts(tunnels, OPTIONS_ON_A_PAGE);
  const nextPage = (page + 1) % pages.length;
  const more = button(`Places ${placesOf(at(pages, nextPage))}`, PICK, id, state, nextPage);
  const submit = `Submit ${markers.length > 0 ? countOf(markers.length, 'marker') : 'no markers'}`;
  const view = await workers.run('view', markers.length > 0 ? { system, markers } : { system }, { bytes: 0 });
  return {
    paragraphs: [
      line(bold('Your markers'), `: ${markers.map(nameOf).join(', ') || 'none yet'}.`),
      ...drawingParagraphs(view),
      line('Pick each tunnel that should have a marker, then submit. Nothing is saved until you do.'),
    ],
    menus: inParts(at(pages, page), OPTIONS_IN_A_MENU).map((part) => ({
      placeholder: `Mark a tunnel${part.length < tunnels.length ? ` from ${placesOf(part)}` : ''}`,
      options: part.map(optionFor),
    })),
    buttons: [
      [
        { ...button(submit, SUBMIT_PICKS, id, state), isPrimary: markers.length > 0 },
        { ...button('Undo', PICK, id, encode(picks.slice(0, -1)), page), isDisabled: state === '' },
        ...(pages.length > 1 ? [more] : []),
        button('Type instead', OPEN_FORM, id),
      ],
    ],
    scene: view.scene,
    isReplacedOnTap: true,
    summary: 'Your markers',
  };
}
