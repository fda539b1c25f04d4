import fc from 'fast-check';
import { describe, expect, it } from 'vitest';
import { readTypedAnswer } from '../../../commands/quiz/modes.js';
import { check } from '../../../src/check/check.js';
import { parse, Refusal, solve } from '../../../src/index.js';
import { drawAscii } from '../../../src/puzzle/drawing/ascii.js';
import { formatPlacement } from '../../../src/puzzle/format.js';
import { JobContext } from '../../../src/puzzle/job-context.js';
import { SAMPLE } from '../../../src/puzzle/sample.js';
import { slowestRoute } from '../../../src/puzzle/walk.js';
import { readDrawing } from '../../support/read-drawing.js';
import { FIRST } from '../../support/systems.js';

const scrap = fc.oneof(
  fc.constantFrom(
    ...'0 1 2 7 702 703 -1 1.5 9,5 1e3 99999999999999999999 A B F G a ZZ AAA > -> → none ``` | , ;'.split(
      ' ',
    ),
  ),
  fc.constantFrom(
    ' ',
    '\n',
    '\r',
    '\t',
    '\0',
    '\x1a',
    '\x1b',
    '\u200b',
    '\u202e',
    '\ufeff',
    '\ud800',
    '&gt;',
    '<tel:1|1>',
  ),
  fc.string({ unit: 'binary', maxLength: 3 }),
);
const scraps = fc.array(scrap, { maxLength: 12 }).map((pieces) => pieces.join(''));

/** The sample with a few words dropped, replaced or added: near enough to right to get deep into the reader. */
const damaged = fc
  .array(fc.tuple(fc.nat(), fc.integer({ min: 0, max: 2 }), fc.option(scrap, { nil: '' })), { maxLength: 3 })
  .map((edits) => {
    const words = SAMPLE.split(/(\s)/);
    for (const [position, removed, added] of edits) words.splice(position % words.length, removed, added);
    return words.join('');
  });

/** Anything but a result or a clear refusal fails the test, and so does a run that sees only one of the two. */
function fuzz<Input>(inputs: fc.Arbitrary<Input>, use: (input: Input) => void) {
  const outcomes = new Set();
  fc.assert(
    fc.property(inputs, (input) => {
      try {
        use(input);
        outcomes.add('result');
      } catch (error) {
        if (!(error instanceof Refusal)) throw error;
        expect(error.details.fix).toBeTruthy();
        expect(error.message + (error.details.position?.excerpt ?? '')).not.toMatch(
          /[\p{Cc}\p{Cs}]|undefined|NaN/u,
        );
        outcomes.add('refusal');
      }
    }),
    { numRuns: 4000 },
  );
  expect(outcomes.size).toBe(2);
}

describe('any input gives an answer or a clear refusal', () => {
  it('in the input reader', () => {
    const saved = fc
      .tuple(damaged, fc.constantFrom('utf8', 'utf16le', 'latin1'))
      .map(([text, encoding]) => Buffer.from(text, encoding));
    fuzz(fc.oneof(damaged, saved, scraps, fc.uint8Array({ maxLength: 40 })), (input) => {
      const [system] = parse(input).systems;
      const { time, markers } = solve(system);
      expect(slowestRoute(system, markers).time).toBe(time);
      expect(readDrawing(drawAscii(system, markers)).tunnels).toHaveLength(system.tunnels.length);
    });
  });

  it('in the placement reader', () => {
    const [system] = parse(FIRST).systems;
    fuzz(scraps, (typed) => {
      const round = { mode: 'place', puzzle: { system } };
      const markers = readTypedAnswer(typed, round);
      expect(readTypedAnswer(formatPlacement(markers), round)).toEqual(markers);
    });
  });

  it('in the judge', () => {
    const context = new JobContext({ milliseconds: 60_000 }, () => {});
    fuzz(fc.tuple(damaged, scraps), (sources) => {
      expect(['output', 'placement', 'facts']).toContain(check({ sources, dataSet: 1 }, context).kind);
    });
  });
});
