import { at } from '../../../base/at.js';
import { Random } from '../../../base/random.js';
import { columnsOfPlaces } from '../../drawing/layout.js';
import { compareTunnels, type TunnelSystem } from '../../system.js';
import { costOfLayout, touchesAPlace } from './cost.js';
import { faceLikeDrawing } from './facing.js';
import { guessSides } from './first-guess.js';
import { Frame } from './frame.js';
import { levelsOf } from './levels.js';
import { localSearch } from './local-search.js';
import { makeRoom } from './make-room.js';
import { type PictureLayout, startLayout } from './model.js';
import { placeTimes } from './times.js';

const GUESSES = 8;
const GUESSES_TO_IMPROVE = 4;
const LONG_MOVES = [300, 200];
const SHORT_MOVES = [150, 100, 70, 50, 30, 20];
const MAX_SEARCHES = 4;

function cheapest(layouts: readonly PictureLayout[], count: number): PictureLayout[] {
  const scored = layouts.map((layout) => ({ layout, cost: costOfLayout(layout) }));
  return scored
    .sort((a, b) => a.cost - b.cost)
    .slice(0, count)
    .map(({ layout }) => layout);
}

/**
 * Ignores markers and routes, sorts the tunnels, and stops after a number of steps, not after a time.
 * So a puzzle always gets the same layout, and the order in which it was typed cannot hint at its answer.
 */
export function layOutPicture(
  given: TunnelSystem,
  columns: readonly number[] = columnsOfPlaces(given),
): PictureLayout {
  const system = { ...given, tunnels: given.tunnels.toSorted(compareTunnels) };
  const levels = levelsOf(system);
  const { progress } = levels;
  const frame = new Frame(system, levels);
  const random = new Random(1);
  const guesses = Array.from({ length: GUESSES }, () => {
    const sides = guessSides(system, progress, random);
    return startLayout(
      system,
      frame,
      sides.map((side, place) => frame.pointAt(at(progress, place), side)),
    );
  });
  const candidates = cheapest(guesses, GUESSES_TO_IMPROVE);
  for (const candidate of candidates) localSearch(candidate, LONG_MOVES, random);
  const layout = at(cheapest(candidates, 1), 0);
  let searches = 0;
  do localSearch(layout, SHORT_MOVES, random);
  while (++searches < MAX_SEARCHES && touchesAPlace(layout));
  placeTimes(layout, layout.edges);
  makeRoom(layout, random);
  faceLikeDrawing(layout, columns);
  return layout;
}
