import { at } from '../../src/base/at.js';
import { readAnswers } from '../../src/language/answers/answers.js';
import { tokenize } from '../../src/language/lexer/tokenize.js';
import { wordsOf } from '../../src/language/words.js';
import { parse } from '../../src/puzzle/input/parse.js';
import { solve } from '../../src/puzzle/solver/solve.js';
import type { Marker, Solution, TunnelSystem } from '../../src/puzzle/system.js';

interface LessonText {
  readonly title: string;
  readonly question: string;
  /** Said once the right try is found. */
  readonly idea: string;
  /** It comes before markers do, so each try stands for the one route that its placement leaves. */
  readonly asksForTime?: boolean;
}

export interface Lesson extends LessonText {
  readonly system: TunnelSystem;
  readonly solution: Solution;
  /** The placements on offer. They are judged like any other, so none is written down as the right one. */
  readonly tries: readonly (readonly Marker[])[];
}

function lesson({ input, tries, ...words }: LessonText & { input: string; tries: string[] }): Lesson {
  const system = at(parse(input).systems, 0);
  return {
    ...words,
    system,
    solution: solve(system),
    tries: tries.map((it) => readAnswers(wordsOf(tokenize(it))).markers ?? []),
  };
}

export const LESSONS: readonly Lesson[] = [
  lesson({
    title: 'The fastest time',
    question:
      'Each letter is a place, and each line is a one-way tunnel with the time that it takes. ' +
      'How long does the fastest way from A to D take?',
    idea: 'Only the total counts, so the fastest way need not start with the shortest tunnel.',
    asksForTime: true,
    input: '4 A 3 B 10 C 15 D 35 B 1 D 20 C 1 D 10 D 0',
    tries: ['A>B', 'A>C', 'A>D'],
  }),
  lesson({
    title: 'One marker',
    question:
      'Wizards have no map: at each place they take any tunnel, even a slow one. ' +
      'But if one of those tunnels has a marker, they all take that one. ' +
      'Which tunnel do you mark, so that every wizard takes the fastest time?',
    idea: 'Put a marker where wizards could go wrong, on the tunnel that they should take.',
    input: '4 A 1 B 2 B 2 C 1 D 5 C 1 D 2 D 0',
    tries: ['A>B', 'B>D', 'B>C', 'none'],
  }),
  lesson({
    title: 'Two ways',
    question:
      'Every wizard must take the fastest time, with as few markers as you can. Add up both ways. What do you mark?',
    idea: 'A tie needs no marker. Wizards may take different ways, as long as each is a fastest one.',
    input: '4 A 2 B 2 C 3 B 1 D 4 C 1 D 3 D 0',
    tries: ['A>B', 'A>C', 'none'],
  }),
  lesson({
    title: 'Out of the way',
    question:
      'There is a slow tunnel at A, and another at C. With as few markers as you can, what do you mark?',
    idea: 'A place that nobody reaches needs no marker. Once A is marked, no wizard comes to C.',
    input: '5 A 2 B 1 C 4 B 1 E 3 C 2 D 2 E 2 D 1 E 3 E 0',
    tries: ['A>B', 'C>E', 'A>B C>E'],
  }),
  lesson({
    title: 'Ways that meet',
    question: 'Two ways part at A and meet again at D. With as few markers as you can, what do you mark?',
    idea: 'Branches can share a marker. The one at D steers the wizards from B and from C, and counts once.',
    input: '6 A 2 B 1 C 2 B 1 D 3 C 1 D 2 D 2 E 1 F 4 E 1 F 1 F 0',
    tries: ['A>B', 'D>E', 'A>B D>E', 'none'],
  }),
  lesson({
    title: 'Start early',
    question:
      'Both tunnels from A begin a fastest way, but B and C each have a slow tunnel. With as few markers as you can, what do you mark?',
    idea: 'One early marker can save several. A has no slow tunnel, yet a marker there keeps everyone away from B and C.',
    input: '5 A 2 B 1 D 3 B 2 C 1 E 6 C 2 D 3 E 3 D 1 E 2 E 0',
    tries: ['B>C', 'B>C C>E', 'A>B', 'A>D'],
  }),
];
