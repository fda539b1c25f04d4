import { describe, expect, it } from 'vitest';
import { readTypedAnswer } from '../../../../commands/quiz/modes.js';
import { parse, Refusal } from '../../../../src/index.js';
import { spell } from '../../../support/brute-force.js';
import { FIRST } from '../../../support/systems.js';

const UNSURE = 'not an answer that I can be sure of';
const puzzle = { system: parse(FIRST).systems[0] };
const readGuess = (typed: string) => readTypedAnswer(typed, { mode: 'answer', puzzle });
const readPlacement = (typed: string) => readTypedAnswer(typed, { mode: 'place', puzzle });

describe('a typed answer', () => {
  it.each([
    ...['8 1', ' 8,1 ', '8/1', '`8 1`', '８\u00a01', '8\n1', '**8** **1**', '*8 1*', '8 1!', '8 1?', '8 1.'],
    ...[
      '(8, 1)',
      '[8; 1]',
      '8-1',
      '8 - 1',
      '8–1',
      '8 & 1',
      '8:1',
      '8 and 1',
      '8 with 1',
      'eight one',
      '8 -> 1',
    ],
    ...['time 8, 1 marker', 'Time: 8 markers: 1.', 'fastest time 8, 1 marker', '8, one marker', 't=8 m=1'],
    ...['1 marker, time 8', 'one marker, 8', 'markers 1 time 8', '1 marker and 8 minutes', '8s, 1 marker'],
    ...['I think it’s 8 1', 'my answer is 8 and a single marker', 'it takes 8 with just one marker'],
    ...['I got 8 and 1, am I right', 'I was off by one. 8 1', '8 for the time and 1 for the markers'],
    ...['8 1 :tada:', '8 1 :+1:', '8 1 <:wiz:123456>', '8 1 🎉', 'well I make it 8, 1 marker, cheers'],
    ...[
      'The fastest time is 8 and the fewest markers is 1',
      '8 1 lol',
      'hmm... 8 1',
      'minimum time 8, min markers 1',
    ],
    ...[
      "I'll go with 8 1",
      '8, you need at least 1 marker',
      'time -> 8, markers -> 1',
      '1 marker for a time of 8',
    ],
  ])('may be written %j', (typed) => expect(readGuess(typed)).toEqual({ time: 8, count: 1 }));

  it.each([
    ['12, no markers', 12, 0],
    ['12 none', 12, 0],
    ['the time 9, 2 markers one', 9, 2],
    ["14 and you don't need any markers", 14, 0],
    ["14, markers aren't needed", 14, 0],
    ['14, no need for a marker', 14, 0],
    ['twenty-one, two markers', 21, 2],
    ['1,000 2', 1000, 2],
    ['2 markers, 17', 17, 2],
    ['500 12', 500, 12],
  ])('%j is time %i with %i', (typed, time, count) => expect(readGuess(typed)).toEqual({ time, count }));

  it.each([
    ...['', '8', '8 1 2', '8 l', '1 marker 8 9', '1 marker 8', 'time 8 time 1', '8 markers, 1 marker'],
    ...[
      '1,000',
      '1.000',
      '1 000',
      "1'000",
      '8,100',
      'twenty one',
      '8.1',
      '8.5 1',
      '-8 1',
      '8 -1',
      '7+1',
      '3*2',
    ],
    ...['8 or 9', 'not 8 1', "it isn't 8, 1 marker", '8 to 9', 'between 8 and 9', '1 or 2 markers'],
    ...['see you at 8 30', 'round 2, 1 marker', '8 out of 10', '8, more than 1 marker', '1e3'],
  ])('is asked again for %j', (typed) => expect(() => readGuess(typed)).toThrow(Refusal));
});

describe('a typed placement', () => {
  it.each([
    'E>D',
    'E->D',
    'e d',
    'E→D',
    'ED',
    'e-d',
    '`E => D`',
    '(E, D)',
    'at E, take the tunnel to D',
    'E>D E>D',
    'from E to D',
    'mark e to d',
    '1. E>D',
    'E>D!',
    '**E ➡️ D** 🙂',
    "I'd put a marker on E pointing to D, I think",
    'is it ED? thanks',
    'problem E: one marker, E --> D',
    'at E put a marker to D',
    'E>D, right or not?',
  ])('reads %s', (text) => {
    expect(readPlacement(text)).toEqual([{ from: 'E', to: 'D' }]);
  });

  it.each(['A>E, E>D', 'a e e d', 'a e, E→D', '- A→E\n- E→D', 'A>E and E>D', '1) a to e 2) e to d'])(
    'reads the list %j',
    (text) => {
      expect(spell(readPlacement(text))).toBe('A>E E>D');
    },
  );

  it.each([
    'none',
    '0',
    'None!',
    'no markers needed',
    'I think none',
    "I don't need any markers",
    'markers are not needed',
  ])('reads %j as no marker', (text) => {
    expect(readPlacement(text)).toEqual([]);
  });

  it.each([
    ['E', UNSURE],
    ['D>E', 'No tunnel goes up from D to E'],
    ['D<E', UNSURE],
    ['X>D', 'not a place'],
    ['E>D E>C', 'E has two markers'],
    ['>', UNSURE],
    ["I don't know", UNSURE],
    ['hi', UNSURE],
    ['nothing works', UNSURE],
    ['E>D A>Bx', '"BX" is not a place'],
    ['E>D or A>B', UNSURE],
    ['A>B, not E>D', UNSURE],
  ])('refuses %s', (text, cause) => {
    expect(() => readPlacement(text)).toThrow(cause);
  });
});
