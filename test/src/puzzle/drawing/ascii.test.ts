import fc from 'fast-check';
import { describe, expect, it } from 'vitest';
import { parse, solve } from '../../../../src/index.js';
import { drawAscii, drawingSize } from '../../../../src/puzzle/drawing/ascii.js';
import { layOut } from '../../../../src/puzzle/drawing/layout.js';
import { LABELS, spell } from '../../../support/brute-force.js';
import { readDrawing } from '../../../support/read-drawing.js';
import { hasSharedCases, sharedCase } from '../../../support/shared-cases.js';
import { FIRST, systems } from '../../../support/systems.js';

function expectFaithful(system) {
  const { markers } = solve(system);
  const drawing = drawAscii(system, markers);
  const read = readDrawing(drawing);
  expect(read.tunnels.map(({ from, to, time }) => `${from} ${to} ${time}`).sort()).toEqual(
    system.tunnels.map(({ from, to, time }) => `${LABELS[from]} ${LABELS[to]} ${time}`).sort(),
  );
  expect(spell(read.markers)).toBe(spell(markers));
  expect(read.bracketed.sort()).toEqual(markers.map(({ from }) => from).sort());
  expect([read.places.at(-1), read.places[0]]).toEqual(['A', LABELS[system.places - 1]]);
  expect(drawing).toMatch(/^[ -~\n]*$/);
  expect(drawing.lastIndexOf('\n\n')).toBeLessThanOrEqual(drawingSize(system, layOut(system)));
  return drawing;
}

describe('the ASCII drawing', () => {
  it('reads back into exactly its tunnels, times and markers', () => {
    fc.assert(
      fc.property(systems(12), (system) => void expectFaithful(system)),
      { numRuns: 2000 },
    );
  });

  it('reads back with long times and two-letter labels', () => {
    fc.assert(
      fc.property(systems(70, 12_345), (system) => void expectFaithful(system)),
      { numRuns: 100 },
    );
  });

  it('tells marked, walked and unwalked tunnels apart', () => {
    const [system] = parse(FIRST).systems;
    const strokes = { AE: '#', EC: ':', ED: '#', BC: ':', BD: ':', AB: ':', CF: ':', DF: '|' };
    const { tunnels } = readDrawing(
      drawAscii(system, [
        { from: 'A', to: 'E' },
        { from: 'E', to: 'D' },
      ]),
    );
    const drawn = tunnels.filter((tunnel) => tunnel.strokes);
    expect(drawn.length).toBeGreaterThan(3);
    for (const { from, to, strokes: seen } of drawn) {
      expect(seen).toBe(strokes[from + to].repeat(seen.length));
    }
  });

  it('shows no trace of the answer when unmarked', () => {
    expect(drawAscii(parse(FIRST).systems[0])).not.toMatch(/[#^:[\]]/);
  });

  it.skipIf(!hasSharedCases)("fits each of the judges' systems on a phone", () => {
    for (const system of parse(sharedCase('judges.in')).systems) {
      const rows = expectFaithful(system).split('\n');
      expect(Math.max(...rows.map((row) => row.length))).toBeLessThanOrEqual(40);
    }
  });
});
