import fc from 'fast-check';
import { describe, expect, it } from 'vitest';
import { COMMANDS } from '../../../../../commands/index.js';
import { solve } from '../../../../../commands/solve/command.js';
import { openingCommand, parseAsCommand } from '../../../../../src/chat/interpret/text-command.js';
import { readMessage } from '../../../../../src/chat/message.js';
import { readOutput } from '../../../../../src/check/read-output.js';
import { parseSubmission } from '../../../../../src/check/submission.js';
import { parse, Refusal } from '../../../../../src/index.js';
import { formatInput } from '../../../../../src/puzzle/format.js';
import { SAMPLE } from '../../../../../src/puzzle/sample.js';
import { FIRST_FLAT, STATEMENT_TABLE, systems } from '../../../../support/systems.js';

const P = '2 A 1 B 5 B 0 0';
const SEED = 2012;

const remark = fc.constantFrom(
  '',
  'hi!',
  'Hey team 👋',
  'help me please',
  'is it 5?',
  'do I need a 0 at the end?',
  'Problem E, 2012',
  'been at it for 3 hours :(',
  'https://example.org/2012/e?page=2&a=1',
  '<https://example.org/a/1|the statement>',
  '[link](https://example.org/7)',
  '<@123456789012345678> <:wizard:112233445566778899>',
  ':pray: :100:',
  'Note: 2nd try, due 9:30',
  'danke schön 🙏🏽',
  'thanks!!',
);
const eachLine = (change) => (text: string) => text.split('\n').map(change).join('\n');
const flat = (text: string) => text.replaceAll('\n', ' ');
const markup = fc.constantFrom(
  (text) => text,
  flat,
  (text) => `${text}.`,
  (text) => `${flat(text)}?`,
  (text) => `**${text}**`,
  (text) => `_${flat(text)}_`,
  (text) => `||${text}||`,
  (text) => `(${flat(text)})`,
  (text) => `„${flat(text)}“`,
  (text) => `\`${flat(text)}\``,
  (text) => `\`\`\`txt\n${text}\n\`\`\``,
  (text) => text.toLowerCase(),
  eachLine((line) => `&gt; ${line}`),
  eachLine((line) => `• ${line}`),
  eachLine((line) => `- ${line}`),
  eachLine((line, index) => `${index + 1}. ${line}`),
);
const answer = fc.tuple(fc.integer({ min: 1, max: 3000 }), fc.nat(9)).map((pair) => pair.join(' '));
const message = fc.record({
  dataSets: fc.array(fc.tuple(systems(9), answer), { minLength: 1, maxLength: 3 }),
  hasFinalZero: fc.boolean(),
  remarks: fc.tuple(remark, remark, remark),
  markups: fc.tuple(markup, markup),
  heading: fc.constantFrom('', 'mine', 'My output:', 'I get'),
});

function partsOf({ dataSets, hasFinalZero }) {
  const input = formatInput(dataSets.map(([system]) => system));
  return {
    input,
    puzzle: hasFinalZero ? input.trim() : input.trim().replace(/\n0$/, ''),
    output: dataSets.map(([, line]) => line).join('\n'),
  };
}

const TAKING_PUZZLES = COMMANDS.filter(({ options }) => options.input);

function typedInput(text: string) {
  const message = readMessage(text);
  return (
    parseAsCommand(openingCommand(message, TAKING_PUZZLES, true) ?? solve, message).intent.options.input ?? ''
  );
}

function solved({ remarks, markups }, puzzle: string) {
  const { systems: read, notes } = parse(typedInput([remarks[0], markups[0](puzzle), remarks[1]].join('\n')));
  return { input: formatInput(read), notes };
}

function checked({ remarks, markups, heading }, puzzle: string, output: string) {
  const lines = [
    'check',
    remarks[0],
    markups[0](puzzle),
    remarks[1],
    heading,
    markups[1](output),
    remarks[2],
  ];
  const { systems, text = '', notes } = parseSubmission([typedInput(lines.join('\n'))], {});
  return {
    input: formatInput(systems),
    output: readOutput(text)
      .map((line) => line.text)
      .join('\n'),
    notes,
  };
}

function unlessRefused(read) {
  try {
    return read();
  } catch (error) {
    if (!(error instanceof Refusal)) throw error;
    return undefined;
  }
}

describe('a puzzle and an output among talk and markup', () => {
  it('are read as the clean ones', () => {
    fc.assert(
      fc.property(message, (sent) => {
        const { input, puzzle, output } = partsOf(sent);
        expect(solved(sent, puzzle).input).toBe(input);
        expect(checked(sent, puzzle, output)).toMatchObject({ input, output });
      }),
      { seed: SEED, numRuns: 1500 },
    );
  });

  const slip = fc.constantFrom(
    () => 'x',
    () => 'oops',
    () => '?',
    () => '',
    (word) => `${word}x`,
    (word) => `?${word}`,
    (word) => `-${word}`,
    (word) => `${word},5`,
    (word) => `${word}.5`,
    (word) => `${word} ${word}`,
  );
  function damage(text: string, position: number, change) {
    const words = text.split(/(\s)/);
    const index = 2 * (position % Math.ceil(words.length / 2));
    return words.with(index, change(words[index])).join('');
  }
  const saysMore = (damaged, clean) => damaged.notes.some((note) => !clean.notes.includes(note));

  it('never give the clean result without a word, or lose a data set, once a word is damaged', () => {
    const outcomes = new Set();
    fc.assert(
      fc.property(message, fc.nat(), slip, (sent, position, change) => {
        const { input, puzzle, output } = partsOf(sent);
        const damaged = damage(puzzle, position, change);
        // Doubling the last row's 0 supplies the final one.
        fc.pre(damaged !== `${puzzle} 0`);
        const read = unlessRefused(() => solved(sent, damaged));
        if (read) expect(saysMore(read, solved(sent, puzzle)), read.input).toBe(true);
        const judged = unlessRefused(() => checked(sent, puzzle, damage(output, position, change)));
        if (judged?.output === output || (judged && judged.input !== input))
          expect(saysMore(judged, checked(sent, puzzle, output))).toBe(true);
        outcomes.add(`${!!read} ${!!judged}`);
      }),
      { seed: SEED, numRuns: 3000 },
    );
    expect(outcomes.size).toBe(4);
  });
});

describe('a paste from a document', () => {
  it.each([
    ['its output column', STATEMENT_TABLE, '"8 1" on line 2'],
    ['its output column, on one line', flat(STATEMENT_TABLE), '"8 1" on line 1'],
    ['a page number', SAMPLE.replace('D 2 C 2', '2\nD 2 C 2'), '"2" on line 12'],
    ['a page head', SAMPLE.replace('E 1 G 6', 'E: The Mark of a Wizard  2/2\nE 1 G 6'), 'Wizard 2/2'],
    ['a page line after a count', SAMPLE.replace('7\nA 3', '7\nPage 1 of 2\nA 3'), 'Page 1 of 2'],
    ['a page line, on one line', flat(SAMPLE.replace('D 1 F', 'Page 1 of 2\nD 1 F')), 'Page 1 of 2'],
    ['a row spoken of', `is the row C 1 F 4 right?\n${SAMPLE}`, 'C 1 F 4'],
  ])('is read with %s, and a note', (_name, text, note) => {
    const { systems: read, notes } = parse(text);
    expect(formatInput(read)).toBe(SAMPLE);
    expect(notes.join('\n')).toContain(note);
  });

  it('is read with headings between data sets, and no note', () => {
    const headed = parse(SAMPLE.replaceAll('\n7\n', '\nNext case:\n7\n'));
    expect(headed).toEqual(parse(SAMPLE));
  });

  it.each([
    ['3\nA 1 C 9\nB 0\n1 C 4\nC 0', 'line 4'],
    ['2 A 1 B 5 5 B 0', 'found "5"'],
    ['2 A 1 B 1 000 000 B 0', 'found "000"'],
    ['2\nA 1 B 5\nB 0\nC 0', 'Data set 2'],
    ['2\nA 1 B 5\nB 0\nand this one:\n2\nA 1 B five\nB 0', 'Data set 2, line 6'],
    ['Data set 2\n3\nA 1 B 5\nB 0', 'none yet for C'],
    ['3\nA 2 B 1 C\nB 1 C 1\nC 0', 'line 2: The row for A ends without the time to C'],
  ])('is refused as %j', (text, words) => expect(() => parse(text)).toThrow(words));
});

describe("the sender's own answer", () => {
  const attempt = (text: string) => parseSubmission([text], {});

  it.each([
    ['(5, 0)', '5 0'],
    ['5-0', '5 0'],
    ['5 0\npython 3', '5 0'],
    ['5 x', '5 x'],
    ['5 0\n7 1', '5 0\n7 1'],
    ['```int main() { go(1, 2); }```\n5 0', '5 0'],
  ])('is an output in %j', (said, text) =>
    expect(attempt(`${P}\n${said}`)).toMatchObject({ kind: 'output', text }),
  );

  it.each([
    ['is 5 0 right?', '5 0'],
    ['time 5 with no markers', '5 0'],
    ['1 marker, and the time is 5', '5 1'],
    ['time: 5\nmarkers: 1', '5 1'],
    ['time 5 and 1 marker, but Jo has 2', '5 1'],
    ['the time is five, with one marker', '5 1'],
    ['time twenty one and two markers', '21 2'],
    ['thirty-four with no markers', '34 0'],
    ['six two', '6 2'],
    ['for these two rows I get time 5 and 0 markers', '5 0'],
    ['this one takes 5 and needs two markers', '5 2'],
    ["time 5, and you don't need any markers", '5 0'],
    ['expected 5 0 but I get 5 1', '5 0, 5 1'],
    ['it should print 5 0, mine prints 6 0', '5 0, 6 0'],
    ['Expected:\n5 0\nActual:\n5 2', '5 0, 5 2'],
    ['attempt 2: 5 0, tried 2 3 times', '5 0'],
    ['Case 1: 5 0', '5 0'],
    ['is it 5 0 or 5 1?', '5 0, 5 1'],
    ['expected 5 0 but mine crashes', '5 0'],
  ])("is not picked out of %j, whose numbers may be anyone's", (said, pairs) => {
    const { kind, answers } = attempt(`${P}\n${said}`);
    expect([kind, answers.pairs.map(({ time, count }) => `${time} ${count}`).join(', ')]).toEqual([
      'answers',
      pairs,
    ]);
  });

  it.each([
    ['is A>B ok? thanks', [{ from: 'A', to: 'B' }]],
    ['a marker from A to B', [{ from: 'A', to: 'B' }]],
    ['1. A -> B', [{ from: 'A', to: 'B' }]],
    ['none, I think', []],
  ])('is a placement in %j', (said, markers) =>
    expect(attempt(`Problem E\n${FIRST_FLAT}\n${said}`).answers.markers).toEqual(markers),
  );

  it.each([
    ['is it 5?', '"is it 5?" is not a time and a number of markers'],
    ['is it 2 or 3 markers', 'no answer to check'],
    ['between 1 and 3 markers', 'no answer to check'],
    ['1 not 2 markers', 'no answer to check'],
    ['twenty one', 'no answer to check'],
    ['time one hundred and two markers', 'no answer to check'],
  ])('is not found in %j', (said, words) => expect(() => attempt(`${P} ${said}`)).toThrow(words));

  it('is for the data set that it names', () => {
    expect(attempt(`${SAMPLE} for data set 2 I got 10 3`).answers.pairs).toEqual([
      { time: 10, count: 3, dataSet: 2 },
    ]);
  });

  it('has no note on a sentence that holds nothing of a puzzle or an answer', () => {
    expect(attempt(`the judge hates me, can you see why\n${P}\nmy code spits out 5 0 for it`).notes).toEqual(
      [],
    );
    expect(parse(`our tutor left us with this\n${P}\nsorry for my spelling`).notes).toEqual([]);
  });

  it.each(['my row has 7', 'I think I left out C', 'The Mark of a Wizard'])('has no note on "%s"', (said) => {
    expect(parse(`${said}\n${P}`).notes).toEqual([]);
  });

  it.each(['row B is C 8', 'should it be C 4'])(
    'has a note on "%s", which looks like part of a puzzle',
    (said) => {
      expect(parse(`${said}\n${P}`).notes).toEqual([expect.stringContaining(said)]);
    },
  );

  it('has what is left out named, and in a file has nothing left out', () => {
    expect(attempt(`${P}\n5 0\nSegmentation fault\nthanks`).notes).toEqual([
      'Not taken as part of your answer: "Segmentation fault".',
    ]);
    expect(parseSubmission([P, Buffer.from('debug\n5 0.')], {}).text).toBe('debug\n5 0.');
  });
});
