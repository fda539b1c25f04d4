import { at } from '../../../base/at.js';
import { Random } from '../../../base/random.js';
import { columnsOfPlaces } from '../../drawing/layout.js';
import type { TunnelSystem } from '../../system.js';
import { brushesAPlace, costOfLayout } from './cost.js';
import { faceLikeDrawing } from './facing.js';
import { guessSides } from './first-guess.js';
import { Frame } from './frame.js';
import { levelsOf } from './levels.js';
import { localSearch } from './local-search.js';
import { makeRoom } from './make-room.js';
import { type PictureLayout, startLayout } from './plan.js';
import { placeTimes } from './times.js';

const GUESSES = 8;
const GUESSES_WORTH_SETTLING = 4;
const LONG_REACHES = [300, 200];
const SHORT_REACHES = [150, 100, 70, 50, 30, 20];
const MOST_SETTLINGS = 4;

function easiest(plans: readonly PictureLayout[], count: number): PictureLayout[] {
  const weighed = plans.map((plan) => ({ plan, cost: costOfLayout(plan) }));
  return weighed
    .sort((a, b) => a.cost - b.cost)
    .slice(0, count)
    .map(({ plan }) => plan);
}

/**
 * Sees neither markers nor route, sorts the tunnels, and counts its steps instead of the time. So a
 * puzzle always gets the same plan, and the order in which it was typed cannot hint at its answer.
 */
export function layOutPicture(
  given: TunnelSystem,
  columns: readonly number[] = columnsOfPlaces(given),
): PictureLayout {
  const { places, tunnels } = given;
  const system = {
    places,
    tunnels: tunnels.toSorted((a, b) => a.from - b.from || a.to - b.to || a.time - b.time),
  };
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
  const rivals = easiest(guesses, GUESSES_WORTH_SETTLING);
  for (const rival of rivals) localSearch(rival, LONG_REACHES, random);
  const plan = at(easiest(rivals, 1), 0);
  let settlings = 0;
  do localSearch(plan, SHORT_REACHES, random);
  while (++settlings < MOST_SETTLINGS && brushesAPlace(plan));
  placeTimes(plan, plan.lines);
  makeRoom(plan, random);
  faceLikeDrawing(plan, columns);
  return plan;
}
