import { at } from '../../at.js';
import { Refusal } from '../../refusal.js';
import { listSome, printable } from '../../words.js';
import { survey } from '../graph.js';
import { isLabel, labelOf, type Marker, placeOf, type TunnelSystem } from '../system.js';
import { markedTunnel } from '../walk.js';

const HOW = 'Name each marker by its tunnel, as in "E>D, A>B", or write "none".';
const NO_MARKERS = /^(none|no markers?|nothing|0)$/i;
const BETWEEN_LABELS = /[\ufe0f\s\u200b,;:.&+*•>=→⇒➔➜➡()[\]{}`"'“”‘’–—-]+/u;
const FILLER = /^(at|take|the|tunnel|to|and|then|markers?)$/i;
const ONE_LETTER_PLACES = 26;

function labelsIn(text: string, system: TunnelSystem): string[] {
  const hasLongLabels = system.places > ONE_LETTER_PLACES;
  return text.split(BETWEEN_LABELS).flatMap((word) => {
    // In a large system AT and TO are places, when written as capitals.
    const isLongLabel = hasLongLabels && /^[A-Z]{2}$/.test(word);
    if (word === '' || (FILLER.test(word) && !isLongLabel)) return [];
    const labels = isLabel(word) && !hasLongLabels ? [...word] : [word];
    if (!labels.every((label) => isLabel(label) && placeOf(label) < system.places)) {
      const range = `A to ${labelOf(system.places - 1)}`;
      throw new Refusal({
        problem: `"${printable(word)}" is not a place; they run from ${range}.`,
        fix: HOW,
      });
    }
    return labels.map((label) => label.toUpperCase());
  });
}

/** Reads markers as people type them: `E>D`, `E->D`, `e d`, `E→D`, a list, or `none`. */
export function readPlacement(text: string, system: TunnelSystem): Marker[] {
  if (NO_MARKERS.test(text.split(BETWEEN_LABELS).join(' ').trim())) return [];
  const labels = labelsIn(text, system);
  if (labels.length === 0) throw new Refusal({ problem: 'No marker is named.', fix: HOW });
  if (labels.length % 2 === 1) {
    throw new Refusal({ problem: `The marker at ${labels.at(-1)} points nowhere.`, fix: HOW });
  }
  const surveyed = survey(system);
  const markers = new Map<string, Marker>();
  for (let index = 0; index < labels.length; index += 2) {
    const marker = { from: at(labels, index), to: at(labels, index + 1) };
    if (!markedTunnel(surveyed, marker)) {
      const targets = at(surveyed.exits, placeOf(marker.from)).map(({ to }) => labelOf(to));
      throw new Refusal({
        problem: `No tunnel goes up from ${marker.from} to ${marker.to}.`,
        fix: targets.length > 0 ? `From ${marker.from}, tunnels lead to ${listSome(targets, 8)}.` : HOW,
      });
    }
    if ((markers.get(marker.from) ?? marker).to !== marker.to) {
      throw new Refusal({ problem: `${marker.from} has two markers.`, fix: 'A place can have only one.' });
    }
    markers.set(marker.from, marker);
  }
  return [...markers.values()];
}
