// The editorial's text. Every figure in it is worked out from the step's example.
import { at } from '../../src/base/at.js';
import { countOf, formatNumber } from '../../src/base/words.js';
import { block, bold, code, line, type Paragraph } from '../../src/chat/reply.js';
import { CONTEST } from '../../src/puzzle/contest-rules.js';
import { formatRoute } from '../../src/puzzle/format.js';
import { isFast, survey } from '../../src/puzzle/graph.js';
import { solve } from '../../src/puzzle/solver/solve.js';
import { LAIR, labelOf, type Solution, type TunnelSystem } from '../../src/puzzle/system.js';
import { fastestRoute, slowestRoute } from '../../src/puzzle/walk.js';

export interface Step {
  readonly title: string;
  readonly input: string;
  readonly showsMarkers: boolean;
  /** The text above the drawing. */
  readonly idea: readonly Paragraph[];
  /** The text below it. */
  example(system: TunnelSystem, solution: Solution): Paragraph[];
}

const SETS = 2 ** (CONTEST.places - 1);

const METHOD = `safe[surface] = true
for each place, top down:
  good = its tunnels that are
    fast and end at a safe place
  if the place is in the set:
    safe[place] = any is good
  else:
    safe[place] = all are good`;

/** The markers that each of the lair's tunnels would need if it were the only one. */
function branchCosts({ places, tunnels }: TunnelSystem): { label: string; count: number }[] {
  const above = tunnels.filter(({ from }) => from !== LAIR);
  return tunnels
    .filter(({ from }) => from === LAIR)
    .map((tunnel) => ({
      label: labelOf(tunnel.to),
      count: solve({ places, tunnels: [tunnel, ...above] }).markers.length,
    }));
}

const markedPlaces = ({ markers }: Solution): string => markers.map(({ from }) => from).join(' and ');

export const STEPS: readonly Step[] = [
  {
    title: 'A nudge',
    input: '4 A 2 B 2 C 5 B 2 C 1 D 9 C 1 D 4 D 0',
    showsMarkers: false,
    idea: [
      line(
        'There are two questions here, and the first does not depend on the markers. Start with that one.',
      ),
    ],
    example: (system) => [
      line(
        `The fastest way is ${formatRoute(fastestRoute(system))}, and the slowest is ${formatRoute(slowestRoute(system, []))}. `,
        'What would you need to know at each place to tell a good tunnel from a bad one?',
      ),
      line(`Then look at the limits. Why might there be only ${CONTEST.places} places?`),
    ],
  },
  {
    title: 'The fastest times',
    input: '4 A 2 B 5 C 2 B 1 D 4 C 2 B 1 D 9 D 0',
    showsMarkers: false,
    idea: [
      line(
        "Find each place's ",
        bold('time left'),
        ": the least of a tunnel's time plus the time left at its far end. At the surface it is 0.",
      ),
      line('A tunnel can lead to an earlier letter, so use recursion and remember each result.'),
    ],
    example(system) {
      const surveyed = survey(system);
      const times = surveyed.upward.map((place) => `${labelOf(place)} ${at(surveyed.timeLeft, place)}`);
      const slow = system.tunnels.filter((tunnel) => !isFast(surveyed, tunnel));
      return [
        line(`From the top down, the times left are ${times.reverse().join(', ')}. A's is the first answer.`),
        line(
          'A tunnel that gives the least is ',
          bold('fast'),
          `. No wizard may take any other: here, ${slow.map(({ from, to }) => `${labelOf(from)}>${labelOf(to)}`).join(' or ')}.`,
        ),
      ];
    },
  },
  {
    title: 'Branches do not add up',
    input: '6 A 2 B 1 C 2 B 1 D 3 C 1 D 2 D 2 E 1 F 4 E 1 F 1 F 0',
    showsMarkers: true,
    idea: [
      line(
        'It is tempting to count markers in the same way, and to add up what the branches above a place need. ',
        'That goes wrong when branches meet again.',
      ),
    ],
    example(system, solution) {
      const costs = branchCosts(system);
      const each = costs.map(({ label, count }) => `through ${label} needs ${countOf(count, 'marker')}`);
      const sum = costs.reduce((total, { count }) => total + count, 0);
      return [
        line(
          `The way ${each.join(', and the way ')}. That adds up to ${sum}, but the answer is ${solution.markers.length}: `,
          `the marker at ${markedPlaces(solution)} serves both.`,
        ),
        line('So a count is not enough. You need to know which places are marked.'),
      ];
    },
  },
  {
    title: 'Try every set of places',
    input: '5 A 2 B 1 D 3 B 2 C 1 E 6 C 2 D 3 E 3 D 1 E 2 E 0',
    showsMarkers: true,
    idea: [
      line(
        'For each set of places to mark, find which places are ',
        bold('safe'),
        ': every wizard there takes just the time left. The second answer is the size of the smallest set that makes A safe.',
      ),
      block(METHOD, 'method.txt'),
    ],
    example: ({ places }, solution) => [
      line(
        `Here there are ${2 ** (places - 1)} sets, and the smallest that works has just ${markedPlaces(solution)}.`,
      ),
      line(
        bold('The cost'),
        ` is O(2^n × tunnels). The contest has at most ${formatNumber(SETS)} sets, ${CONTEST.tunnels} tunnels and ${CONTEST.dataSets} data sets, `,
        `or about ${Math.round((SETS * CONTEST.tunnels * CONTEST.dataSets) / 1e6)} million steps. `,
        'To save most of them, try small sets first and stop at the first that works.',
      ),
    ],
  },
  {
    title: 'Test it',
    input: '5 A 2 B 1 C 4 B 1 E 3 C 2 D 2 E 2 D 1 E 3 E 0',
    showsMarkers: true,
    idea: [
      line('The sample is too small to catch most mistakes. In a shell, in a copy of this bot, run:'),
      block('npx markers stress markers.cpp', 'command.txt'),
      line('It runs your program on many inputs, and shrinks one that fails until you can check it by hand.'),
    ],
    example: (_system, { time, markers }) => [
      line(
        'For the puzzle shown, the output is ',
        code(`${time} ${markers.length}`),
        '. A program that marks every place with a slow tunnel also marks C, which nobody reaches.',
      ),
      line('With no shell at hand, use ', code('/markers generate'), ' and ', code('/markers check'), '.'),
    ],
  },
];
