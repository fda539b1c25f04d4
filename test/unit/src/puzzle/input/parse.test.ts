import fc from 'fast-check';
import { describe, expect, it } from 'vitest';
import { parse, Refusal, solve } from '../../../../../src/index.js';
import { formatInput } from '../../../../../src/puzzle/format.js';
import { SAMPLE } from '../../../../../src/puzzle/sample.js';
import { FIRST, FIRST_FLAT, SAMPLE_OUTPUT, systems } from '../../../../support/systems.js';

const clean = parse(SAMPLE).systems;
const eachLine = (change) => SAMPLE.trim().split('\n').map(change).join('\n');
const flat = SAMPLE.replaceAll('\n', ' ');
const utf16 = (text) => Buffer.from(text, 'utf16le');

function refusalOf(source) {
  try {
    parse(source);
  } catch (error) {
    if (error instanceof Refusal) return error;
    throw error;
  }
  throw new Error('The input was accepted');
}

describe('the same systems, however they were saved or pasted', () => {
  it.each(
    Object.entries({
      'UTF-8 with a mark': Buffer.from(`\ufeff${SAMPLE}`),
      'UTF-16LE': utf16(SAMPLE),
      'UTF-16LE with a mark': utf16(`\ufeff${SAMPLE}`),
      'UTF-16BE': utf16(SAMPLE).swap16(),
      'UTF-16BE with a mark': utf16(`\ufeff${SAMPLE}`).swap16(),
      'Windows-1252 spaces': Buffer.from(SAMPLE.replaceAll(' ', '\xa0'), 'latin1'),
      CRLF: SAMPLE.replaceAll('\n', '\r\n'),
      CR: SAMPLE.replaceAll('\n', '\r'),
      'a DOS end mark': Buffer.from(`${SAMPLE.trim()}\x1a`),
      'one line': flat,
      'one word a line': SAMPLE.replaceAll(' ', '\n'),
      'blank lines': SAMPLE.replaceAll('\n', '\n\n'),
      tabs: SAMPLE.replaceAll(' ', '\t'),
      'zero-width spaces': SAMPLE.replaceAll(' ', '\u200b'),
      'full-width digits': SAMPLE.replaceAll('3', '３'),
      'lower case': SAMPLE.toLowerCase(),
      'a fence with a language': `\`\`\`text\n${SAMPLE}\`\`\``,
      'a glued fence': `\`\`\`${SAMPLE.trim()}\`\`\``,
      'inline code': `\`${flat}\``,
      quotes: eachLine((line) => `> ${line}`),
      'a table': eachLine((line, i) => `| ${line.replaceAll(' ', ' | ')} |${i ? '' : '\n|:--|---|'}`),
      "Slack's entities": eachLine((line) => `&gt; ${line}`),
      "Slack's links": flat.replace('0 7', '<tel:07|0 7>'),
      commas: eachLine((line) => `${line.replaceAll(' ', ',')},,,`),
      'commas on one line': flat.replaceAll(' ', ','),
      semicolons: eachLine((line) => `${line.replaceAll(' ', ';')};;`),
      'quoted cells': eachLine((line) => `"${line.replaceAll(' ', '","')}",""`),
      'whole numbers with a point': SAMPLE.replaceAll('3', '3.0'),
    }),
  )('%s', (_name, source) => {
    expect(parse(source)).toEqual({ systems: clean, notes: [] });
  });

  it.each([
    `Practice set 3\n${SAMPLE}`,
    `Practice set 3 ${flat}`,
    `Problem E\n${SAMPLE}`,
    `Problem A ${flat}`,
    `Set 1 of 2 in 2012\n${SAMPLE}`,
    `2012 ACM Mid-Central\n${SAMPLE}`,
    Buffer.from(`Übung 3\n${SAMPLE}`, 'latin1'),
  ])('passes over a title without a word (%#)', (source) => {
    expect(parse(source)).toEqual({ systems: clean, notes: [] });
  });

  it.each([
    [SAMPLE.slice(0, -2), 'no final 0'],
    [SAMPLE + SAMPLE_OUTPUT, '8 1 10 3'],
    [SAMPLE.slice(0, -2) + SAMPLE_OUTPUT, '8 1 10 3'],
    [SAMPLE + SAMPLE, 'after the final 0 on line 24 were NOT solved'],
  ])('notes what it ignores (%#)', (source, note) => {
    const parsed = parse(source);
    expect(parsed.systems).toEqual(clean);
    expect(parsed.notes.join('\n')).toContain(note);
  });

  it('takes rows in any order', () => {
    const [count, ...rows] = FIRST.split('\n').slice(0, 7);
    for (const separator of ['\n', ' ']) {
      const { systems: read } = parse([count, ...rows.toReversed(), 0].join(separator));
      expect(read[0].tunnels).toEqual(expect.arrayContaining([...clean[0].tunnels]));
    }
  });

  it('keeps a number whole around an invisible character', () => {
    expect(solve(parse('2 A 1 B 1\u200b0 B 0 0').systems[0]).time).toBe(10);
  });

  it('reads back what it writes', () => {
    fc.assert(
      fc.property(fc.array(systems(40), { minLength: 1, maxLength: 3 }), (all) => {
        expect(formatInput(parse(formatInput(all)).systems)).toBe(formatInput(all));
      }),
    );
  });
});

describe('systems outside the contest rules are solved, with a note', () => {
  it.each([
    ['2 A 2 B 5 B 3 B 0 0', 'no parallel tunnels', 3, 1],
    ['3 A 2 B 1 C 4 B 0 C 0 0', 'no dead end', 4, 1],
    ['3 A 1 C 4 B 1 A 1 C 0 0', 'no unreachable place', 4, 0],
    ['3 A 1 C 4 B 0 C 1 B 1 0', 'no tunnel from the surface', 4, 0],
    ['2 A 1 B 501 B 0 0', 'times of at most 500', 501, 0],
    ['1 A 0 0', '2 to 17 places', 0, 0],
  ])('%s', (source, rule, time, count) => {
    const { systems: read, notes } = parse(source);
    expect(notes.join('\n')).toContain(rule);
    expect(solve(read[0])).toMatchObject({ time, markers: { length: count } });
  });
});

describe('refusals', () => {
  it.each([
    [FIRST.replace('A 2', 'A 3'), 'Data set 1, line 2: The row for A says 3 tunnels but lists 2'],
    [FIRST.replace('B 2', 'B 1'), 'line 3: The row for B says 1 tunnel but lists 2'],
    [FIRST.replace('6', '7'), 'line 8: Expected row 7 of 7 (none yet for G), but found "0"'],
    [FIRST.replace('6', '5'), 'line 4: Unknown label "F"'],
    [FIRST.replace(/^.*\n.*\n/, ''), 'line 1: Expected the number of places, but found "B"'],
    [FIRST.replace('A 2', 'A x'), 'line 2: Expected the number of tunnels from A, but found "x"'],
    [FIRST.replace('D 1 F', 'C 1 F'), 'line 5: C has a second row; its first is on line 4'],
    [SAMPLE.replace('G 6', 'G 9,5'), 'Data set 2, line 13: Expected the time from E to G, but found "9,5"'],
    ['2;\nA;1;B;9,5\nB;0', 'found "9,5"'],
    ['2\nA,1,B,"9,5"\nB,0', 'found "9,5"'],
    ['2 A 1 B 1.000 B 0', 'found "1.000"'],
    ['2 A 1 B 0 B 0', 'found "0"'],
    ['2 A 1 B -3 B 0', 'found "-3"'],
    ['4 A 1 B 1 B 1 C 1 C 2 B 1 D 1 D 0', 'cycle: B-C-B'],
    ['2 A 2 A 1 B 1 B 0', 'cycle: A-A'],
    ['3 A 1 B 1 B 0 C 0', 'no route from the lair A to the surface C'],
    [FIRST_FLAT.slice(0, 20), 'the input ends'],
    ['', 'empty'],
    ['0', 'Expected a data set'],
    ['hello there', 'Expected a data set, but found "hello there"'],
    [Buffer.from('PK\x03\x04 and so on'), 'not a text file'],
    [Buffer.from([1, 2, 3, 200, 0, 7]), 'not a text file'],
    [Buffer.alloc(100), 'not a text file'],
    [' '.repeat(2 * 1024 * 1024 + 1), 'limit of 2 MiB'],
    ['2 A 1 B 1 B 0 '.repeat(10_001), 'limit of 10,000 data sets'],
    ['703 A 1 B 1', 'limit of 702'],
    [`3 A 9999 ${'B 1 '.repeat(9999)} B 2 C 1 C 1 C 0`, 'limit of 10,000 tunnels'],
    ['2 A 1 B 1000001 B 0', 'limit of 1,000,000'],
  ])('name the cause (%#)', (source, message) => {
    expect(refusalOf(source).message).toContain(message);
  });

  it('point at the offending text, made safe to print', () => {
    const { excerpt, column, length } = refusalOf('2\nA 1 B \x1b[2J\nB 0').details.position;
    expect([excerpt, excerpt.slice(column, column + length)]).toEqual(['A 1 B ?[2J', '?[2J']);
  });

  it('never take a damaged first data set for a title', () => {
    const words = SAMPLE.split(/(?<=\s)/);
    // The first word is the count, which the rows can do without.
    for (let index = 1; index < FIRST_FLAT.split(' ').length - 1; index++) {
      const damaged = words.with(index, `?${words[index]}`).join('');
      expect(() => parse(damaged), damaged).toThrow(Refusal);
      expect(() => parse(damaged.replaceAll('\n', ' ')), damaged).toThrow(Refusal);
    }
  });
});
