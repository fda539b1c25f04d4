import fc from 'fast-check';
import { describe, expect, it } from 'vitest';
import { Random } from '../../../../../src/base/random.js';
import { parse, solve } from '../../../../../src/index.js';
import { drawAscii, drawingSize } from '../../../../../src/puzzle/drawing/ascii.js';
import { layOut } from '../../../../../src/puzzle/drawing/layout.js';
import { generateFile } from '../../../../../src/puzzle/generator/generate.js';
import { SAMPLE } from '../../../../../src/puzzle/sample.js';
import { slowestRoute } from '../../../../../src/puzzle/walk.js';
import { LABELS, spell } from '../../../../support/brute-force.js';
import { countCrossings, pictureIn, readDrawing } from '../../../../support/read-drawing.js';
import { sharedCase } from '../../../../support/shared-cases.js';
import { denseSystem, flatSystem, layeredSystem } from '../../../../support/system-shapes.js';
import { FIRST, systems } from '../../../../support/systems.js';

const [first] = parse(FIRST).systems;
const widthOf = (drawing) => Math.max(...drawing.split('\n').map((line) => line.length));
const sum = (numbers) => numbers.reduce((total, number) => total + number, 0);
const spellTunnel = ({ from, to, time }) => `${LABELS[from] ?? from} ${LABELS[to] ?? to} ${time}`;
/** Where each label and digit stands. */
const textOf = (drawing) => pictureIn(drawing).map((line) => line.replace(/[^A-Z\d]/g, ' ').trimEnd());

function expectWholeLegend(drawing, hasCrossing) {
  const picture = pictureIn(drawing);
  const legend = drawing.split('\n').slice(picture.length);
  const symbolsIn = (lines) =>
    [
      ...new Set(
        lines
          .join('')
          .replace(/\d/g, '0')
          .match(/[^A-Za-z ]/g),
      ),
    ].sort();
  expect(symbolsIn(legend), drawing).toEqual(symbolsIn(picture));
  expect(legend.join().includes('passes'), drawing).toBe(hasCrossing);
  expect(widthOf(legend.join('\n'))).toBeLessThanOrEqual(40);
}

function expectFaithful(system, markers = solve(system).markers, route = undefined) {
  const drawing = drawAscii(system, markers, route);
  const read = readDrawing(drawing);
  expect(read.tunnels.map(spellTunnel).sort(), drawing).toEqual(system.tunnels.map(spellTunnel).sort());
  expect(spell(read.markers), drawing).toBe(spell(markers));
  const unjoined = drawing.split('No tunnel at')[1]?.match(/[A-Z]+/g) ?? [];
  expect([...read.places, ...unjoined].sort()).toEqual(LABELS.slice(0, system.places).sort());
  for (const [label, name] of [
    ['A', 'lair'],
    [LABELS[system.places - 1], 'surface'],
  ])
    expect(drawing).toMatch(new RegExp(`${label}\\S* +(is the )?${name}|${name} +\\S*${label}`));
  expect(drawing).toMatch(/^[ -~\n]*$/);
  expect(pictureIn(drawing).join('\n').length).toBeLessThanOrEqual(drawingSize(system));
  // A line for each place and one between, a blank, and the legend.
  const legendLines = markers.length > 0 ? 2 : 1;
  expect(drawing.split('\n').length, drawing).toBeLessThanOrEqual(2 * system.places + legendLines);

  const bare = drawAscii(system);
  for (const each of [drawing, bare]) expectWholeLegend(each, layOut(system).crossings > 0);
  expect(textOf(bare)).toEqual(textOf(drawing));
  expect(bare).not.toMatch(/[#:*[\]]/);
  expect(bare.split('\n').length, bare).toBeLessThanOrEqual(2 * system.places + 2);
  return drawing;
}

describe('the ASCII drawing', () => {
  it('reads back into exactly its tunnels, times and markers', () => {
    fc.assert(
      fc.property(systems(12), (system) => void expectFaithful(system)),
      { numRuns: 1000 },
    );
  });

  it.each([
    ['times of three digits', systems(17, 111)],
    ['long times and two-letter labels', systems(70, 12_345)],
  ])('reads back with %s', (_, arbitrary) => {
    fc.assert(
      fc.property(arbitrary, (system) => void expectFaithful(system)),
      { numRuns: 150 },
    );
  });

  it.each([
    ['a tunnel into the lair', '4 A 1 D 1 B 2 A 2 D 7 C 1 B 1 D 0'],
    ['a tunnel out of the surface', '4 A 2 B 1 D 5 B 1 D 1 C 0 D 1 C 3'],
    ['places without tunnels', '5 A 1 E 4 B 0 C 0 D 0 E 0'],
    ['equal parallel tunnels', '2 A 3 B 4 B 4 B 5 B 0'],
  ])('reads back with %s', (_, input) => {
    expectFaithful(parse(input).systems[0]);
  });

  it('reads back at the limits of the input', () => {
    expectFaithful(layeredSystem({ width: 25, depth: 28, forks: 14, slowShare: 0.1 }, 1), []);
  });

  it('says so when the lair is the surface', () => {
    expect(drawAscii({ places: 1, tunnels: [] }, [])).toBe('A is both the lair and the surface.');
  });

  it('draws the first sample', () => {
    expect(`\n${drawAscii(first, solve(first).markers)}`).toMatchInlineSnapshot(`
      "
        +-F-+ surface
        |   |4
        |   +-----C-----+
        |1  :           |
        +---:---D---+   |
            :3  #5  |4  |1
            +[E]#   +-B-+
                |2  |3
                +-A-+ lair

      [E] marker  # its tunnel  +-A-+ place
      5 time  | may be walked  : never walked
      -:- passes without joining"
    `);
  });

  it('draws a route, and reads back with any markers, right or wrong', () => {
    fc.assert(
      fc.property(systems(12), fc.nat(), (system, seed) => {
        const random = new Random(seed);
        const picks = new Map(
          system.tunnels.filter(() => random.chance(0.2)).map(({ from, to }) => [from, to]),
        );
        const markers = [...picks].map(([from, to]) => ({ from: LABELS[from], to: LABELS[to] }));
        const route = slowestRoute(system, markers);
        const { tunnels } = readDrawing(expectFaithful(system, markers, structuredClone(route)));
        const unmarked = route.tunnels.filter(({ from }) => !picks.has(from)).map(spellTunnel);
        const spellIf = (pattern) => tunnels.filter(({ strokes }) => pattern.test(strokes)).map(spellTunnel);
        expect(unmarked).toEqual(expect.arrayContaining(spellIf(/\*/)));
        // In the narrowest spacing, a short tunnel's time hides its only stroke.
        expect(spellIf(/^\**$/)).toEqual(expect.arrayContaining(unmarked));
      }),
      { numRuns: 300 },
    );
  });

  it('tells marked, walked and unwalked tunnels apart', () => {
    const markers = [
      { from: 'A', to: 'E' },
      { from: 'E', to: 'D' },
    ];
    const { tunnels } = readDrawing(drawAscii(first, markers));
    const seen = tunnels.map(({ from, to, strokes }) => `${from}${to}${[...new Set(strokes)].join('')}`);
    expect(seen.sort().join(' ')).toBe('AB: AE# BC: BD: CF: DF| EC: ED#');
  });

  it('is the same however the tunnels were listed', () => {
    fc.assert(
      fc.property(systems(12), fc.nat(), (system, seed) => {
        const tunnels = new Random(seed).shuffled(system.tunnels);
        expect(drawAscii({ ...system, tunnels })).toBe(drawAscii(system));
      }),
      { numRuns: 200 },
    );
  });

  it('has no crossing where a small system needs none', () => {
    for (let seed = 0; seed < 200; seed++)
      expect(countCrossings(drawAscii(flatSystem(4 + (seed % 9), seed))), `seed ${seed}`).toBe(0);
    expect(parse(SAMPLE).systems.map((system) => countCrossings(drawAscii(system)))).toEqual([1, 0, 0]);
  });

  it('fits a phone with 35 tunnels whose times have three digits', () => {
    for (let seed = 0; seed < 60; seed++)
      expect(widthOf(expectFaithful(denseSystem(seed)))).toBeLessThanOrEqual(40);
  });

  it('fits a generated file on a phone, with few crossings', () => {
    const drawings = generateFile({ seed: 1 }).map(({ system }) => expectFaithful(system));
    expect(Math.max(...drawings.map(widthOf))).toBeLessThanOrEqual(40);
    expect(sum(drawings.map(countCrossings))).toBeLessThanOrEqual(3 * drawings.length);
  });

  it("fits the judges' systems on a phone, with few crossings", () => {
    const drawings = parse(sharedCase('judges.in')).systems.map((system) => expectFaithful(system));
    expect(Math.max(...drawings.map(widthOf))).toBeLessThanOrEqual(40);
    expect(sum(drawings.map(countCrossings))).toBeLessThanOrEqual(16);
  });
});
