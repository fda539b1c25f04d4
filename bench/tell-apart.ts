// Searches for the data sets of src/puzzle/coach/tell-apart.ts: it swaps in one small trap at a
// time, and keeps a swap that leaves the models no harder to tell apart.
import { CAUSES, KEPT_STATE, modelsOf } from '../src/puzzle/coach/causes.js';
import { rightAnswer } from '../src/puzzle/coach/models/model.js';
import { formatInput } from '../src/puzzle/format.js';
import { trapFile } from '../src/puzzle/generator/traps.js';
import { Random } from '../src/random.js';

const SWAPS = 60_000;
const POOL_FILES = 250;
const MOST_PLACES = 10;
const WRONG_LINES_WANTED = 3;
const DIFFERENCES_WANTED = 2;

const random = new Random(1);
// Kept state shows on nearly any file, and depends on its order.
const causes = CAUSES.filter((cause) => cause !== KEPT_STATE);
const models = causes.flatMap((cause) => modelsOf(cause).map((model) => ({ cause, model })));
const pairs = models.flatMap((a, first) =>
  models.flatMap((b, second) => (first < second && a.cause !== b.cause ? [[first, second]] : [])),
);

const pool = Array.from({ length: POOL_FILES }, () => trapFile(causes, 3, random))
  .flat()
  .filter(({ places }) => places <= MOST_PLACES)
  .map((system) => {
    const right = rightAnswer(system);
    const lines = models.map(({ model }) => {
      const { time, count = right.count } = model(system, []);
      return { time, count: time === right.time ? count : 0 };
    });
    const isWrong = lines.map(({ time, count }) => time !== right.time || count !== right.count);
    const isVague = lines.map(({ time, count }) => time + count === Infinity);
    const differs = pairs.map(([a, b]) =>
      isVague[a] || isVague[b]
        ? isWrong[a] !== isWrong[b]
        : lines[a].time !== lines[b].time || lines[a].count !== lines[b].count,
    );
    return { system, isVague, gives: Uint8Array.from([...isWrong, ...differs], Number) };
  });

/** A model that says only that a line is wrong needs more such lines. */
const linesWanted = (model: number): number =>
  WRONG_LINES_WANTED + Number(pool.every(({ gives, isVague }) => !gives[model] || isVague[model]));
const wanted = [...models.map((_, model) => linesWanted(model)), ...pairs.map(() => DIFFERENCES_WANTED)];

/** Having none of something is far worse than having one too few. Size only breaks ties. */
function costOf(file: typeof pool): number {
  let cost = file.reduce((sum, { system }) => sum + system.places + system.tunnels.length, 0) / 100;
  for (let need = 0; need < wanted.length; need++) {
    let lack = wanted[need];
    for (const { gives } of file) lack -= gives[need];
    if (lack > 0) cost += lack ** 4 * (need < models.length ? 4 : 1);
  }
  return cost;
}

let file = pool.slice(0, 16);
let cost = costOf(file);
for (let swap = 0; swap < SWAPS; swap++) {
  const trap = random.pick(pool);
  const changed = file.with(random.between(0, file.length - 1), trap);
  const changedCost = file.includes(trap) ? Infinity : costOf(changed);
  if (changedCost <= cost) [file, cost] = [changed, changedCost];
}
for (const { system } of file)
  console.log(
    formatInput([system])
      .replace(/\n0\n$/, '')
      .replaceAll('\n', ' '),
  );
