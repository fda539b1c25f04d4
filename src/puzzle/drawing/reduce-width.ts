import { at } from '../../base/at.js';
import type { Random } from '../../base/random.js';
import type { ColumnPacker } from './columns.js';
import { MAX_CHARACTERS_BEFORE_SHARING, PHONE_WIDTH } from './limits.js';
import { CROSSING, type Ordering, type RowPlan } from './ordering.js';

const MAX_MOVES = 8000;
/** A search gives up once its moves times its excess columns pass this. In trials, few succeeded later. */
const GIVE_UP_AFTER = 24_000;
/** So high that a move almost ignores crossings. */
const NOISE = 20 * CROSSING;
/** Both in crossings: the cost of each column too many, and how much worse an early move may make things. */
const COLUMN_COST = 16;
const FIRST_TOLERANCE = 48;
const CHARACTERS_PER_COLUMN = 100;

/** Accepts more crossings until the drawing fits a phone. Returns nothing if the moves run out first. */
export function reduceWidth(ordering: Ordering, packer: ColumnPacker, random: Random): RowPlan | undefined {
  const excess = (): number =>
    packer.overflow + Math.max(0, packer.characters - MAX_CHARACTERS_BEFORE_SHARING) / CHARACTERS_PER_COLUMN;

  function measure(): number {
    packer.pack(ordering.plan());
    return COLUMN_COST * excess() + ordering.countCrossings();
  }

  let cost = measure();
  let narrowest = packer.width;
  for (let move = 0; move < MAX_MOVES && move * (narrowest - PHONE_WIDTH) < GIVE_UP_AFTER; move++) {
    const isPlace = random.chance(0.25);
    const positions = isPlace ? ordering.level : ordering.rank;
    const item = random.between(0, positions.length - 1);
    const before = at(positions, item);
    if (isPlace) ordering.shiftPlace(item, NOISE, random);
    else ordering.shiftTunnel(item, NOISE, random);
    if (positions[item] === before) continue;
    const next = measure();
    if (excess() === 0) return ordering.plan();
    narrowest = Math.min(narrowest, packer.width);
    const tolerance = FIRST_TOLERANCE * (1 - move / MAX_MOVES) * random.fraction();
    if (next <= cost + tolerance) cost = next;
    else if (isPlace) ordering.movePlace(item, before);
    else ordering.moveTunnel(item, before);
  }
  return undefined;
}
