import fc from 'fast-check';
import { describe, expect, it } from 'vitest';
import { parse, Refusal } from '../../../../../src/index.js';
import { formatInput } from '../../../../../src/puzzle/format.js';
import { tunnelsByPlace } from '../../../../../src/puzzle/graph.js';
import { holdsDataSet } from '../../../../../src/puzzle/input/find-start.js';
import { awaitsMore } from '../../../../../src/puzzle/input/parse.js';
import { problemPackage } from '../../../../../src/puzzle/package/problem-package.js';
import { SAMPLE } from '../../../../../src/puzzle/sample.js';
import { labelOf } from '../../../../../src/puzzle/system.js';
import { contestSystems, layeredSystem } from '../../../../support/system-shapes.js';

const P = '4\nA 2 B 2 C 5\nB 2 C 1 D 9\nC 1 D 4\nD 0\n0\n';
const read = (text: string) => formatInput(parse(text).systems);
const linesOf = (system) => formatInput([system]).trim().split('\n');

const numbered = (lines, first, gap) => lines.map((line, index) => `  ${first + index}${gap}${line}`);
const tunnelLines = (write) => (system) =>
  tunnelsByPlace(system)
    .flat()
    .map(({ from, to, time }) => write(labelOf(from), labelOf(to), time));
const placeLines = (afterSource, write) => (system) =>
  tunnelsByPlace(system)
    .slice(0, -1)
    .map(
      (exits, place) =>
        `${labelOf(place)}${afterSource} ${exits.map(({ to, time }) => write(labelOf(to), time)).join(', ')}`,
    );

/** Each gives the lines of a system. */
const FORMS = {
  'line numbers': (system) => numbered(linesOf(system), 1, ' '),
  'line numbers from the middle of a file': (system) => numbered(linesOf(system), 38, '\t'),
  'line numbers with a colon': (system) => numbered(linesOf(system), 1, ': '),
  'line numbers with a bar': (system) => numbered(linesOf(system), 9, ' | '),
  'no count': (system) => linesOf(system).slice(1),
  'no count and no final 0': (system) => linesOf(system).slice(1, -1),
  'line numbers and no count': (system) => numbered(linesOf(system).slice(1), 1, ' '),
  'A: B 2, C 5': placeLines(':', (to, time) => `${to} ${time}`),
  'A: B2, C5': placeLines(':', (to, time) => `${to}${time}`),
  'A: B=2, C=5': placeLines(':', (to, time) => `${to}=${time}`),
  'A -> B(2), C(5)': placeLines(' ->', (to, time) => `${to}(${time})`),
  'A B 2': tunnelLines((from, to, time) => `${from} ${to} ${time}`),
  'a b 2': tunnelLines((from, to, time) => `${from} ${to} ${time}`.toLowerCase()),
  'A->B 2': tunnelLines((from, to, time) => `${from}->${to} ${time}`),
  'A → B: 2': tunnelLines((from, to, time) => `${from} → ${to}: ${time}`),
  'A-B = 2': tunnelLines((from, to, time) => `${from}-${to} = ${time}`),
  'A to B (2)': tunnelLines((from, to, time) => `${from} to ${to} (${time})`),
  'A,B,2': tunnelLines((from, to, time) => `${from},${to},${time}`),
  '1 A B 2': (system) => numbered(FORMS['A B 2'](system), 1, ' '),
};

const SYSTEMS = contestSystems(60, 2012);
const written = fc.record({
  system: fc.constantFrom(...SYSTEMS),
  form: fc.constantFrom(...Object.keys(FORMS)),
  lineEnd: fc.constantFrom('\n', '\r\n', ' ', '<br>', '<br />\n'),
  above: fc.constantFrom('', 'hi! can you solve this?\n', 'From the whiteboard, week 3:\n'),
  below: fc.constantFrom('', '\nthanks', '\nis it 7 2?', '\nLast modified on October 20, 2012.'),
});

describe('a puzzle in another form', () => {
  it("is read as in the contest's form, which a note gives", () => {
    fc.assert(
      fc.property(written, ({ system, form, lineEnd, above, below }) => {
        const text = above + FORMS[form](system).join(lineEnd) + below;
        const { systems, notes } = parse(text);
        expect(formatInput(systems)).toBe(formatInput([system]));
        expect(notes).toEqual([`In the contest's form, the puzzle is:\n${formatInput([system]).trim()}`]);
        expect(holdsDataSet(text)).toBe(true);
      }),
      { numRuns: 600 },
    );
  });

  const slip = fc.constantFrom(
    () => '',
    () => 'oops',
    () => '?',
    (word) => `${word} ${word}`,
    (word) => `${word}x9`,
    (word) => word.replace(/\d+/, '$&.5'),
    (word) => word.replace(/\d+/, '0'),
  );

  it('never becomes another puzzle when a word is damaged, unless a note quotes what was left out', () => {
    let refusals = 0;
    fc.assert(
      fc.property(written, fc.nat(), slip, ({ system, form, lineEnd }, position, change) => {
        const lines = FORMS[form](system).map((line) => line.trim().split(/\s+/));
        const words = lines[position % lines.length];
        const index = Math.floor(position / lines.length) % words.length;
        // A word such as "C(5)," is a whole tunnel, and a list without it is as good as any other.
        fc.pre(/\d/.test(change(words[index])) || !/[a-z].*\d/i.test(words[index]));
        // On one line, the last line number can stand in for a missing time before it.
        fc.pre(form !== '1 A B 2' || lineEnd !== ' ');
        words[index] = change(words[index]);
        const text = lines.map((line) => line.join(' ')).join(lineEnd);
        try {
          const { systems, notes } = parse(text);
          if (formatInput(systems) !== formatInput([system])) expect(notes.join(), text).toContain('Ignored');
        } catch (error) {
          if (!(error instanceof Refusal)) throw error;
          refusals++;
        }
      }),
      { numRuns: 1500 },
    );
    expect(refusals).toBeGreaterThan(750);
  });

  it.each([
    ['an empty row for the surface', 'A: B 2, C 5\nB: C 1, D 9\nC: D 4\nD:'],
    ['a dash for the surface', 'A: B 2, C 5\nB: C 1, D 9\nC: D 4\nD: -'],
    ['a word for the surface', 'A: B 2, C 5\nB: C 1, D 9\nC: D 4\nD: none'],
    ['a number of places', '4\nA B 2\nA C 5\nB C 1\nB D 9\nC D 4\n0'],
    ['both counts', '4 5\nA B 2\nA C 5\nB C 1\nB D 9\nC D 4'],
    ['a header', 'from,to,time\nA,B,2\nA,C,5\nB,C,1\nB,D,9\nC,D,4'],
    ['its tunnels in any order', 'C D 4\nB C 1\nA B 2\nB D 9\nA C 5'],
    ['a placement below it', 'A B 2\nA C 5\nB C 1\nB D 9\nC D 4\nA>B B>C'],
    ['an answer below it', 'A B 2\nA C 5\nB C 1\nB D 9\nC D 4\n7 2'],
    ['a numbered heading and no count', `Example 1\n${P.slice(2)}`],
    ['numbered blank lines', '1 4\n2\n3 A 2 B 2 C 5\n4 B 2 C 1 D 9\n5 C 1 D 4\n6 D 0\n7 0\n8'],
  ])('is read with %s', (_name, text) => expect(read(text)).toBe(P));

  it('may have several data sets with no counts', () => {
    expect(read(SAMPLE.replace(/^[1-9]\n/gm, ''))).toBe(SAMPLE);
  });

  it('may have several data sets with line numbers', () => {
    expect(read(numbered(SAMPLE.trim().split('\n'), 1, ' ').join('\n'))).toBe(SAMPLE);
  });

  it('may have labels of two letters', () => {
    const system = layeredSystem({ width: 5, depth: 8, forks: 2, slowShare: 0.2 }, 1);
    for (const form of ['A B 2', 'A->B 2', 'A: B 2, C 5', 'no count'])
      expect(read(FORMS[form](system).join('\n')), form).toBe(formatInput([system]));
  });

  it.each([
    ['A B 2\nA C\nB C 1\nC D 4', 'Line 2: Expected a tunnel with its two places and its time'],
    ['A B 2\nB C 1\nA C', 'Line 3: Expected a tunnel'],
    ['A C five\nA B 2\nB C 1', 'Line 1: Expected a tunnel'],
    ['A B about 2\nA C 5\nB C 1', 'Line 1: Expected a tunnel'],
    ['A B 2\nB C 1 5', 'Line 2: Expected a tunnel'],
    ['A: B, C 5\nB: C 1\nC: D 1', 'Line 1: Expected a tunnel'],
    ['A B 2\nB C 1.5', 'Expected the time from B to C, but found "1.5"'],
    ['A B 2\nB C 1\nA B 3', 'Line 3: The tunnel from A to B is listed twice'],
    ['A B 2\nB A 2\nB C 1', 'cycle: A-B-A'],
    ['A B 2\nB D 1', 'No tunnel starts or ends at C'],
    ['S T 2\nS U 1', 'No tunnel starts or ends at A'],
    ['A: B 2, C 5\nB: C 1, D 9', 'No tunnel leads up from C, but the surface is the last label, D'],
    ['A C 2\nC B 1', 'No tunnel leads up from B'],
    ['A B 2 C 5 B C 1 A D 9 C D 4', 'not clear where this tunnel starts'],
    ['5\nA B 2\nB C 1', '3 places and 2 tunnels, which does not match the count above it'],
    ['A 2 B 2 C 5\nB 2 C 1 D 9', 'none yet for C, D'],
    ['A 3 B 2 C 5\nB 1 C 1\nC 0', 'The row for A says 3 tunnels but lists 2'],
    ['C 1 D 4\nD 0\n0', 'Expected the number of places'],
  ])('is refused as %j', (text, cause) => expect(() => parse(text)).toThrow(cause));

  it.each([
    'what if B to D was 5',
    'make B>D 5',
    'B D 5',
    'is it 7 2?',
    'A>B C>D',
    'A-B-C-D 7',
    'plan a b 2 ok',
  ])('is not seen in %j', (text) => expect(holdsDataSet(text)).toBe(false));

  it.each(['A B 2', 'A: B 2, C 5', 'A 2 B 2 C 5'])('may go on after the typed line %j', (text) =>
    expect(awaitsMore(text)).toBe(true),
  );
});

describe('HTML', () => {
  it.each([
    P.replaceAll('\n', '<br>'),
    P.replaceAll('\n', '<BR/>\n').replaceAll(' ', '&nbsp;'),
    P.replaceAll('\n', '&lt;br&gt;'),
    P.replace(/.+/g, '<div class="row"><span>$&</span></div>'),
    `<!DOCTYPE html><style>p { margin: 2 a 1 b 5 }</style><!-- 2 A 1 B 5 B 0 --><pre id="in">${P}</pre>`,
  ])('is read as a browser shows %j', (text) => {
    expect(parse(text)).toEqual(parse(P));
  });

  it('keeps the line of an error', () => {
    expect(() => parse(P.replace('D 4', 'D x').replaceAll('\n', '<br>\n'))).toThrow('line 4');
  });

  it('gives the sample from a saved statement', () => {
    expect(read(Buffer.from(problemPackage(1)['problem.html']).toString())).toBe(SAMPLE);
  });
});

describe('the note on ignored text', () => {
  it.each(['Practice set 3', 'The Mark of a Wizard', 'Problem E, 2012', 'see you in room 204 at 5 30'])(
    'is left out for %j',
    (talk) => expect(parse(`${talk}\n${P}${talk}`).notes).toEqual([]),
  );

  it.each(['F 2', 'and also C 7', '7 2'])('quotes %j, which could be part of a puzzle', (talk) =>
    expect(parse(`${P}thanks\n${talk}`).notes).toEqual([expect.stringContaining(`"${talk}"`)]),
  );
});
