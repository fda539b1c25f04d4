import fc from 'fast-check';
import { describe, expect, it } from 'vitest';
import { COMMANDS } from '../../../commands/index.js';
import { solve } from '../../../commands/solve/command.js';
import { readArguments } from '../../../src/chat/options.js';
import { readTypedText } from '../../../src/chat/typed-text.js';
import { Refusal } from '../../../src/refusal.js';

function read(text: string) {
  const { name = 'solve', options } = readTypedText(text, COMMANDS, solve);
  return { name, ...readArguments(COMMANDS.find((command) => command.name === name).options, options) };
}

describe('typed options', () => {
  it.each([
    ['/markers quiz seconds:90 2 A 1 B 5', { name: 'quiz', seconds: 90, input: '2 A 1 B 5' }],
    ['Quiz Mode: CHOICE', { name: 'quiz', mode: 'choice' }],
    ['quiz hard', { name: 'quiz', difficulty: 'hard' }],
    ['quiz hard choice rounds:3', { name: 'quiz', difficulty: 'hard', mode: 'choice', rounds: 3 }],
    ['2 A 1 B 5 private', { name: 'solve', private: true, input: '2 A 1 B 5' }],
    ['Note: mine\n2 A 1 B 5', { name: 'solve', input: 'Note: mine\n2 A 1 B 5' }],
    ['check 2 A 1 B 5 output:5 0', { name: 'check', input: '2 A 1 B 5', output: '5 0' }],
    ['check placement:“a b” 2 A', { name: 'check', placement: 'a b', input: '2 A' }],
    ['daily time:09:30 zone:Asia/Tokyo', { name: 'daily', time: '09:30', zone: 'Asia/Tokyo' }],
    ['daily 09:30 Asia/Tokyo', { name: 'daily', time: '09:30', zone: 'Asia/Tokyo' }],
    ['daily 6pm zone:UTC easy', { name: 'daily', time: '6pm', zone: 'UTC', difficulty: 'easy' }],
    ['help quiz', { name: 'help', command: 'quiz' }],
  ])('reads %j', (text, expected) => expect(read(text)).toEqual(expected));

  it('gives arguments or a refusal for any text', () => {
    const words = COMMANDS.flatMap(({ name, options }) => [
      name,
      ...Object.keys(options).flatMap((key) => [key, `${key}:`]),
    ]);
    const piece = fc.oneof(
      fc.constantFrom(...words),
      fc.constantFrom(' ', ' ', '\n', '"', ':', '-1', '7', '1e3', 'hard', '__proto__:', 'constructor:x'),
      fc.string({ unit: 'binary', maxLength: 4 }),
    );
    fc.assert(
      fc.property(fc.array(piece, { maxLength: 12 }), (pieces) => {
        try {
          expect(Object.values(read(pieces.join(''))).filter((value) => value === undefined)).toEqual([]);
        } catch (error) {
          if (!(error instanceof Refusal)) throw error;
          expect(error.details.fix).toBeTruthy();
        }
      }),
      { numRuns: 5000 },
    );
  });
});
