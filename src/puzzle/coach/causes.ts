import { at } from '../../base/at.js';
import { CONTEST } from '../contest-rules.js';
import { survey } from '../graph.js';
import { LAIR, type TunnelSystem } from '../system.js';
import { type Cause, MISTAKES } from './mistakes.js';
import { uniteBestSets } from './models/counts.js';
import {
  keepCounting,
  keepFastestTime,
  keepFewestMarkers,
  keepSlowFlags,
  keepTunnels,
} from './models/kept-state.js';
import { type Model, rightAnswer, withEveryTieBreak, withOtherTieBreaks } from './models/model.js';
import { searchWith } from './models/searches.js';
import { timeAfterPasses, timeAlone, timeWithin } from './models/times.js';

const withInfinityAt = (infinity: number): Model =>
  timeAlone((system) => Math.min(infinity, at(survey(system).timeLeft, LAIR)));

const tryingAtMost =
  (markers: number): Model =>
  (system) => {
    const { time, count } = rightAnswer(system);
    return { time, count: count > markers ? Infinity : count };
  };

export const KEPT_STATE: Cause = {
  name: 'keeping state between data sets',
  advice: 'Reset every table, list and best-so-far before each data set.',
  example: '2 A 1 B 1 B 0 3 A 2 B 1 C 1 B 1 C 1 C 0 0',
  answer: keepFewestMarkers,
  variants: [keepCounting, keepFastestTime, keepTunnels, keepSlowFlags(Infinity), keepSlowFlags(1)],
};

/** Every modelled mistake: those of reasoning, and those that only a program makes. */
export const CAUSES: readonly Cause[] = [
  ...MISTAKES,
  {
    name: 'keeping one best set of markers per place',
    advice: 'A set that is no better for one place may share more markers with the branch beside it.',
    example: '7 A 2 B 2 C 1 B 3 D 1 E 1 G 9 C 2 B 1 E 2 D 2 F 1 G 9 E 2 F 1 G 9 F 1 G 1 G 0 0',
    answer: uniteBestSets('leaving'),
    variants: [
      ...withOtherTieBreaks(uniteBestSets('leaving')),
      ...withEveryTieBreak(uniteBestSets('marking')),
    ],
  },
  {
    name: 'taking too small a number, such as 999, for infinity',
    advice: 'The fastest time can be 3,500, and a slow route can take 8,000.',
    example: '3 A 1 B 500 B 1 C 500 C 0 0',
    answer: withInfinityAt(999),
    variants: [99, 100, 500, 501, 1000, 2000, 3000].map(withInfinityAt),
  },
  {
    name: 'assuming that every route has at most 7 tunnels',
    advice: 'That is promised of one fastest route only. Others, fast or slow, can have 16.',
    example: '9 A 2 B 1 I 8 B 1 C 1 C 1 D 1 D 1 E 1 E 1 F 1 F 1 G 1 G 1 H 1 H 1 I 1 I 0 0',
    answer: searchWith({ longRoutes: 'late' }),
    variants: [searchWith({ longRoutes: 'unseen' })],
  },
  {
    name: 'stopping short of routes with 7 tunnels',
    advice: 'The fastest route can have 7 tunnels, and so 8 places.',
    example: '8 A 2 B 1 H 8 B 1 C 1 C 1 D 1 D 1 E 1 E 1 F 1 F 1 G 1 G 1 H 1 H 0 0',
    answer: timeAlone((system) => timeWithin(system, CONTEST.routeTunnels - 1)),
    variants: [timeAlone((system) => timeAfterPasses(system, CONTEST.routeTunnels - 1))],
  },
  {
    name: 'giving up before 7 markers',
    advice: 'Each of the 7 tunnels of a fastest route can need a marker.',
    example:
      '9 A 2 B 1 I 8 B 2 C 1 I 7 C 2 D 1 I 6 D 2 E 1 I 5 E 2 F 1 I 4 F 2 G 1 I 3 G 2 H 1 I 1 H 1 I 1 I 0 0',
    answer: tryingAtMost(6),
    variants: [tryingAtMost(5)],
  },
  KEPT_STATE,
];

export function modelsOf({ answer, variants = [] }: Cause): Model[] {
  return [answer, ...variants];
}

/** Whether the data set makes the model give a wrong answer. */
export function defeats(system: TunnelSystem, model: Model, earlier: readonly TunnelSystem[] = []): boolean {
  const right = rightAnswer(system);
  const { time, count = right.count } = model(system, earlier);
  return time !== right.time || count !== right.count;
}
