import fc from 'fast-check';
import { describe, expect, it } from 'vitest';
import { Random } from '../../../../../src/base/random.js';
import { parse, solve } from '../../../../../src/index.js';
import { drawAscii, drawingSize } from '../../../../../src/puzzle/drawing/ascii.js';
import { formatRoute } from '../../../../../src/puzzle/format.js';
import { DIFFICULTIES } from '../../../../../src/puzzle/generator/difficulty.js';
import { extremes } from '../../../../../src/puzzle/generator/extremes.js';
import { generateFile } from '../../../../../src/puzzle/generator/generate.js';
import { thoroughFile } from '../../../../../src/puzzle/generator/thorough.js';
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
/** Each line of capsules, without what markers and routes change. */
const capsulesOf = (drawing) =>
  pictureIn(drawing)
    .filter((line) => /[A-Z]/.test(line))
    .map((line) => line.replace(/[#*]/g, '|').replaceAll('[', '(').replaceAll(']', ')'));
/** On one line. */
const legendOf = (drawing) =>
  drawing
    .split('\n\n')[1]
    .replace(/(?<=[-+])\n +/g, '')
    .replace(/\s+/g, ' ');

function expectWholeLegend(drawing) {
  const legend = drawing.split('\n\n')[1];
  const symbols = legend.replace(/^(.{0,8}).*$/gm, '$1');
  const picture = pictureIn(drawing).join('');
  for (const symbol of '^|#*[') expect(symbols.includes(symbol), drawing).toBe(picture.includes(symbol));
  expect(legend.includes('passes'), drawing).toBe(countCrossings(drawing) > 0);
  expect(legend.includes('short tunnel'), drawing).toBe(/\^\d/.test(picture));
  expect(widthOf(legend)).toBeLessThanOrEqual(40);
}

function expectFaithful(system, markers = solve(system).markers, route = undefined) {
  const drawing = drawAscii(system, markers, route);
  const read = readDrawing(drawing);
  expect(read.tunnels.map(spellTunnel).sort(), drawing).toEqual(system.tunnels.map(spellTunnel).sort());
  expect(spell(read.markers), drawing).toBe(spell(markers));
  expect(read.bracketed.toSorted(), drawing).toEqual(markers.map(({ from }) => from).sort());
  const listed = legendOf(drawing).match(/[A-Z]+>[A-Z]+/g) ?? [];
  expect(listed.sort(), drawing).toEqual(markers.map(({ from, to }) => `${from}>${to}`).sort());
  const unjoined = drawing.split('No tunnel at')[1]?.match(/[A-Z]+/g) ?? [];
  const places = drawing.includes('same surface') ? new Set(read.places) : read.places;
  expect([...places, ...unjoined].sort()).toEqual(LABELS.slice(0, system.places).sort());
  for (const [label, name] of [
    ['A', 'lair'],
    [LABELS[system.places - 1], 'surface'],
  ])
    expect(drawing).toMatch(new RegExp(`${label}(=*[)\\]]| is the) ${name}|${name} [([]=*${label}`));
  expect(drawing).toMatch(/^[ -~\n]*$/);
  expect(
    pictureIn(drawing)
      .map((line) => line.trimEnd())
      .join('\n').length,
  ).toBeLessThanOrEqual(drawingSize(system));

  const bare = drawAscii(system);
  for (const each of [drawing, bare]) expectWholeLegend(each);
  expect(capsulesOf(bare)).toEqual(capsulesOf(drawing));
  expect(bare).not.toMatch(/[#*[\]]/);
  return drawing;
}

/** With its answer, and with the late wizard that `explain` shows when a marker is left out. */
function expectToFit(system) {
  const { markers } = solve(system);
  const fewer = markers.slice(1);
  const drawings = [
    drawAscii(system),
    expectFaithful(system, markers),
    expectFaithful(system, fewer, slowestRoute(system, fewer)),
  ];
  for (const drawing of drawings) {
    expect(widthOf(drawing), drawing).toBeLessThanOrEqual(40);
    expect(drawing.length, drawing).toBeLessThanOrEqual(1700);
    expect(
      readDrawing(drawing).tunnels.filter(({ isTimeAtStart }) => !isTimeAtStart),
      drawing,
    ).toEqual([]);
  }
  return drawings[1];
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

  it('reads back with 9,000 parallel tunnels', () => {
    const tunnels = Array.from({ length: 9000 }, (_, index) => ({ from: 0, to: 1, time: 1 + index }));
    expectFaithful({ places: 2, tunnels }, []);
  });

  it('says so when the lair is the surface', () => {
    expect(drawAscii({ places: 1, tunnels: [] }, [])).toBe('A is both the lair and the surface.');
  });

  it('draws the first sample', () => {
    expect(`\n${drawAscii(first, solve(first).markers)}`).toMatchInlineSnapshot(`
      "
          (==F==) surface
           ^   ^
           |4  |1
      (==C==) (==D==)
       ^   ^   ^   ^
       |   |1  |4  #
       |  (==B==)  #
       |       ^   #
       |3      |   #5
      [=====E= | ===]
               |   ^
               |3  |2
              (==A==) lair

      (==B==) a place
      ^ |4    a tunnel up, which takes 4
      [==E==] a place with a marker
      #       marked tunnels: E>D
      = | =   passes over, without joining"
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
        const drawing = expectFaithful(system, markers, structuredClone(route));
        const starred = readDrawing(drawing).tunnels.filter(({ strokes }) => strokes.includes('*'));
        const unmarked = route.tunnels.filter(({ from }) => !picks.has(from));
        expect(starred.map(spellTunnel).sort()).toEqual(unmarked.map(spellTunnel).sort());
        expect(legendOf(drawing)).toContain(`route: ${formatRoute(route)}`);
      }),
      { numRuns: 300 },
    );
  });

  it('draws only the marked tunnels with #', () => {
    const markers = [
      { from: 'A', to: 'E' },
      { from: 'E', to: 'D' },
    ];
    const { tunnels } = readDrawing(drawAscii(first, markers));
    const seen = tunnels.map(({ from, to, strokes }) => `${from}${to}${[...new Set(strokes)].join('')}`);
    expect(seen.sort().join(' ')).toBe('AB| AE# BC| BD| CF| DF| EC| ED#');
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

  it('reads back with 35 tunnels joined at random, whose times have three digits', () => {
    for (let seed = 0; seed < 10; seed++) expectFaithful(denseSystem(seed));
  });

  it('fits a phone with 35 tunnels joined at random, whose times have two digits', () => {
    for (let seed = 0; seed < 20; seed++) {
      const { places, tunnels } = denseSystem(seed);
      const shorter = tunnels.map((tunnel) => ({ ...tunnel, time: 1 + (tunnel.time % 60) }));
      expect(widthOf(expectFaithful({ places, tunnels: shorter }))).toBeLessThanOrEqual(40);
    }
  });

  it.each([undefined, ...DIFFICULTIES])(
    'fits generated files of difficulty %s in a message on a phone',
    (difficulty) => {
      for (let seed = 1; seed <= 4; seed++)
        for (const system of generateFile({ seed, difficulty })) expectToFit(system);
    },
  );

  it('fits thorough files in a message on a phone', () => {
    for (let seed = 1; seed <= 4; seed++)
      for (const system of thoroughFile(new Random(seed))) expectToFit(system);
  });

  it('labels every long piece of a place that tunnels pass over', () => {
    const lines = generateFile({ seed: 1, difficulty: 'hard' }).flatMap((system) =>
      pictureIn(drawAscii(system)),
    );
    expect(lines.filter((line) => /[ (]={4,}[ )]/.test(line))).toEqual([]);
  });

  it('has few crossings in a generated file', () => {
    const crossings = generateFile({ seed: 1 }).map((system) => countCrossings(drawAscii(system)));
    expect(sum(crossings)).toBeLessThanOrEqual(3 * crossings.length);
  });

  it("fits the judges' systems in a message on a phone, with few crossings", () => {
    const drawings = parse(sharedCase('judges.in')).systems.map(expectToFit);
    expect(sum(drawings.map(countCrossings))).toBeLessThanOrEqual(16);
  });

  it('lets an arrowhead and a time share a line only as far as a message needs', () => {
    const drawings = extremes(new Random(5)).map(expectToFit);
    const shared = drawings.filter((drawing) => /\^\d/.test(drawing));
    expect(shared).not.toEqual([]);
    for (const { length } of shared) expect(length).toBeGreaterThan(1700 - 41);
  });

  it('repeats the surface where its tunnels would not fit side by side, and says so', () => {
    const drawing = drawAscii(extremes(new Random(5)).at(-1));
    expect(readDrawing(drawing).places.filter((label) => label === 'Q')).toHaveLength(16);
    expect(drawing).toContain('every Q is the same surface');
  });
});
