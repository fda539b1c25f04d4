import type { Survey } from '../graph.js';
import {
  countDownward,
  countPlaces,
  everywhere,
  onDijkstrasRoute,
  onFastestRoutes,
  onFirstRoute,
  removeGreedily,
} from './models/counts.js';
import {
  hasSlowExit,
  isFork,
  type Model,
  rightAnswer,
  type Solver,
  withEveryTieBreak,
  withOtherTieBreaks,
  withRightTime,
} from './models/model.js';
import { markFirstFastTunnels, markSlowPlaces, searchWith } from './models/searches.js';
import {
  inLabelOrder,
  timeAlone,
  timeBothWays,
  timeByFewestTunnels,
  timeByQuickestTunnels,
  timeInLabelOrder,
  withRightCount,
} from './models/times.js';

/** A reason why a program goes wrong. */
export interface Cause {
  readonly name: string;
  readonly advice: string;
  /** A tiny input within the contest rules. `answer` is wrong on its last data set. */
  readonly example: string;
  readonly answer: Model;
  /** Other ways to make the same mistake, which give other outputs. */
  readonly variants?: readonly Model[];
}

/** A cause that is an error of reasoning, so a person who solves by hand can make it too. */
export interface Mistake extends Cause {
  /** The time is Infinity where it finds no route at all. */
  readonly answer: Solver;
}

/** Difficulty counts these, and `generate` writes a data set against each. A change here changes every seed's files. */
export const CLASSIC_MISTAKES: readonly Mistake[] = [
  {
    name: 'marking along one fastest route only',
    advice:
      'Wizards may take different fastest routes, so a fork between equally fast tunnels can stay unmarked.',
    example: '3 A 2 B 1 C 2 B 1 C 1 C 0 0',
    answer: countDownward((above, hasSlow) => Math.min(...above) + (hasSlow || above.length > 1 ? 1 : 0)),
  },
  {
    name: 'counting every place that has a slow tunnel',
    advice: 'A place that no wizard reaches needs no marker.',
    example: '4 A 2 B 1 D 1 B 2 C 1 D 1 C 1 D 1 D 0 0',
    answer: countPlaces(everywhere, hasSlowExit),
  },
  {
    name: 'counting every place on a fastest route that has a slow tunnel',
    advice: 'One marker lower down can steer wizards away from several such places.',
    example: '4 A 3 B 1 C 1 D 2 B 2 C 1 D 1 C 1 D 2 D 0 0',
    answer: countPlaces(onFastestRoutes, hasSlowExit),
  },
  {
    name: 'paying twice for a marker that two branches share',
    advice: 'Branches can meet again, so the markers they need cannot simply be added up.',
    example: '5 A 2 B 1 C 2 B 1 C 1 C 2 D 1 E 1 D 1 E 1 E 0 0',
    answer: countDownward((above, hasSlow) =>
      Math.min(1 + Math.min(...above), hasSlow ? Infinity : above.reduce((sum, count) => sum + count)),
    ),
  },
  {
    name: 'taking label order as upward order',
    advice: 'A tunnel can lead up to an earlier letter, so follow the tunnels and not the alphabet.',
    example: '4 A 2 C 1 D 4 B 1 D 1 C 1 B 1 D 0 0',
    answer: inLabelOrder,
    variants: [
      ...[Infinity, 0].map((unset) => timeAlone((system) => timeInLabelOrder(system, unset))),
      searchWith({ follows: ({ from, to }) => to > from }),
    ],
  },
];

const forksOnFirstRoute = countPlaces(onFirstRoute, isFork);
const byLabel = ({ exits }: Survey): number[] => [...exits.keys()];
const byLabelDown = (surveyed: Survey): number[] => byLabel(surveyed).reverse();
const removeByLabel = removeGreedily(byLabel, 'fixed');

/** The mistakes that a person makes by hand, with advice that a newcomer can follow. */
export const MISTAKES: readonly Mistake[] = [
  ...CLASSIC_MISTAKES,
  {
    name: 'counting only the branch that needs most markers',
    advice: 'Wizards may take any unmarked branch, so each branch needs its own markers, all at once.',
    example: '5 A 2 B 1 C 1 B 2 D 1 E 1 C 2 D 1 E 1 D 1 E 1 E 0 0',
    answer: countDownward((above, hasSlow) =>
      Math.min(1 + Math.min(...above), hasSlow ? Infinity : Math.max(...above)),
    ),
  },
  {
    name: 'marking every fork on a fastest route',
    advice: 'A fork needs no marker if all its tunnels are equally fast, or if no wizard comes to it.',
    example: '3 A 2 B 1 C 2 B 1 C 1 C 0 0',
    answer: countPlaces(onFastestRoutes, isFork),
  },
  {
    name: 'marking the one route that a shortest-path search found',
    advice:
      'Several routes can tie for fastest, and the first that you find may not need the fewest markers.',
    example: '4 A 3 B 1 C 2 D 2 B 2 C 1 D 1 C 1 D 1 D 0 0',
    answer: forksOnFirstRoute,
    variants: [
      ...withOtherTieBreaks(forksOnFirstRoute),
      countPlaces(onDijkstrasRoute, isFork),
      ...withEveryTieBreak(countPlaces(onFirstRoute, hasSlowExit)),
      countPlaces(onDijkstrasRoute, hasSlowExit),
    ],
  },
  {
    name: 'always marking the first of the fastest tunnels',
    advice: 'Equally fast tunnels can lead to places that need more or fewer markers, so try each of them.',
    example: '4 A 3 B 1 C 2 D 2 B 2 C 1 D 1 C 1 D 1 D 0 0',
    answer: markFirstFastTunnels,
    variants: withOtherTieBreaks(markFirstFastTunnels),
  },
  {
    name: 'marking only places that have a slow tunnel',
    advice: 'A marker at a fork between equally fast tunnels can save several markers higher up.',
    example: '5 A 3 B 1 C 1 E 2 B 2 D 1 E 1 C 2 D 1 E 1 D 1 E 1 E 0 0',
    answer: markSlowPlaces(Infinity),
    variants: withEveryTieBreak(markSlowPlaces(1)),
  },
  {
    name: 'removing markers greedily',
    advice: 'A placement from which no one marker can be taken away may still not be the smallest.',
    example: '6 A 1 D 1 B 1 F 1 C 2 B 1 F 3 D 2 E 1 C 2 E 3 F 3 B 2 C 1 F 0 0',
    answer: removeByLabel,
    variants: [
      ...withOtherTieBreaks(removeByLabel),
      removeGreedily(byLabelDown, 'fixed'),
      removeGreedily(byLabel, 'free'),
      removeGreedily(byLabelDown, 'free'),
      removeGreedily(({ upward }) => upward, 'fixed'),
      removeGreedily(({ upward }) => upward.toReversed(), 'fixed'),
    ],
  },
  {
    name: 'never trying no markers',
    advice: 'Where every route is a fastest one, the count is 0.',
    example: '2 A 1 B 1 B 0 0',
    answer: withRightTime((_, system) => Math.max(1, rightAnswer(system).count)),
  },
  {
    name: 'letting tunnels run both ways',
    advice: 'Wizards only go up, so a tunnel cannot be walked backwards.',
    example: '4 A 2 C 2 B 6 B 2 C 2 D 2 C 1 D 7 D 0 0',
    answer: withRightCount(timeBothWays),
    variants: [timeAlone(timeBothWays)],
  },
  {
    name: 'taking the quickest tunnel at each place',
    advice: 'A quick tunnel can lead to a slow rest of the way, so compare whole routes.',
    example: '3 A 2 B 1 C 2 B 1 C 2 C 0 0',
    answer: withRightCount(timeByQuickestTunnels),
    variants: withEveryTieBreak(timeAlone(timeByQuickestTunnels)),
  },
  {
    name: 'taking the route with the fewest tunnels',
    advice: 'Several quick tunnels can beat one slow one, so add up the times.',
    example: '3 A 2 B 1 C 3 B 1 C 1 C 0 0',
    answer: withRightCount(timeByFewestTunnels),
    variants: [timeAlone(timeByFewestTunnels)],
  },
];
