import { instance } from '@viz-js/viz';
import { describe, expect, it } from 'vitest';
import { parse, solve } from '../../../../src/index.js';
import { toDot } from '../../../../src/puzzle/picture/dot.js';
import { renderPicture } from '../../../../src/puzzle/picture/render.js';
import { SAMPLE } from '../../../../src/puzzle/sample.js';
import { generatedPuzzle } from '../../../../src/workers/jobs/puzzles.js';

const [system] = parse(SAMPLE).systems;
const { markers } = solve(system);

async function layOut(scene) {
  const { objects, edges } = (await instance()).renderJSON(toDot(scene)) as { objects; edges };
  const height = (name) => Number(objects.find((node) => node.name === name).pos.split(',')[1]);
  return { objects, edges, height };
}

describe('a picture', () => {
  it('has every tunnel rising through its own time', async () => {
    const { objects, height } = await layOut({ system, markers });
    for (const [index, { from, to, time }] of system.tunnels.entries()) {
      expect(objects.find(({ name }) => name === `t${index}`).label).toBe(String(time));
      expect(height(`p${from}`) < height(`t${index}`) && height(`t${index}`) < height(`p${to}`)).toBe(true);
    }
  });

  it('tells tunnels apart without colour: an arrowhead at the marker, dashes where none walks', async () => {
    const { objects, edges } = await layOut({ system, markers });
    const starts = (wanted) => edges.filter(wanted).map(({ tail }) => objects[tail].label);
    expect(starts(({ arrowtail }) => arrowtail)).toEqual(['E']);
    expect(starts(({ style }) => style === 'dashed').sort()).toEqual(['3', 'E']);
  });

  it('draws all tunnels alike when unmarked', async () => {
    const { edges } = await layOut({ system });
    expect(
      new Set(edges.map(({ color, penwidth, style, dir }) => [color, penwidth, style, dir].join())).size,
    ).toBe(1);
  });

  it('draws its text with the bundled font', () => {
    const paint = (time) => renderPicture({ system: { places: 2, tunnels: [{ from: 0, to: 1, time }] } });
    expect(Buffer.compare(paint(1), paint(1))).toBe(0);
    expect(Buffer.compare(paint(1), paint(2))).not.toBe(0);
  });

  it('gives its pixels back', () => {
    const scene = { system: generatedPuzzle({ seed: 1, difficulty: 'hard' }).system };
    const mebibytesAfter = (pictures: number) => {
      for (let count = 0; count < pictures; count++) renderPicture(scene);
      return process.memoryUsage.rss() / 2 ** 20;
    };
    const warm = mebibytesAfter(20);
    // Each of these pictures has about 4 MiB of them.
    expect(mebibytesAfter(50) - warm).toBeLessThan(100);
  });
});
