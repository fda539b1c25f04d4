import fc from 'fast-check';
import { describe, expect, it } from 'vitest';
import { Random } from '../../../../../src/base/random.js';
import { parse } from '../../../../../src/index.js';
import { drawAscii } from '../../../../../src/puzzle/drawing/ascii.js';
import { buildSystem } from '../../../../../src/puzzle/generator/build.js';
import { distance } from '../../../../../src/puzzle/picture/geometry.js';
import { layOutPicture } from '../../../../../src/puzzle/picture/layout/lay-out.js';
import { move } from '../../../../../src/puzzle/picture/layout/model.js';
import { PLACE_RADIUS } from '../../../../../src/puzzle/picture/sizes.js';
import { SAMPLE } from '../../../../../src/puzzle/sample.js';
import { LABELS } from '../../../../support/brute-force.js';
import {
  countFaults,
  faultsOf,
  generatedSystems,
  withLongTimes,
} from '../../../../support/picture-faults.js';
import { pictureIn } from '../../../../support/read-drawing.js';
import { sharedCase } from '../../../../support/shared-cases.js';
import { systems } from '../../../../support/systems.js';

const samples = parse(SAMPLE).systems;
const generated = generatedSystems(500);
const loose = fc.sample(systems(12), { seed: 1, numRuns: 150 });

/** How far the least direct tunnel leads towards the surface. */
const leastAdvance = ({ frame: { forward }, edges }) =>
  Math.min(...edges.map(({ curve: { direction } }) => direction.x * forward.x + direction.y * forward.y));
const leastGap = ({ nodes }) =>
  Math.min(...nodes.flatMap((a, index) => nodes.slice(0, index).map((b) => distance(a.point, b.point))));

describe("a picture's layout", () => {
  it("has no fault in the judges' data", () => {
    expect(
      countFaults(parse(sharedCase('judges.in')).systems.map((system) => layOutPicture(system))),
    ).toMatchObject({
      times: 0,
      tunnels: 0,
    });
  });

  it.each([
    ['generated systems', generated, 0.001],
    ['generated systems with three-digit times', generated.map(withLongTimes), 0.005],
    ['parallel tunnels, dead ends and unreachable places', loose, 0.005],
  ])('keeps times clear, tunnels off places and rising, and places apart: %s', (_, cases, share) => {
    const layouts = cases.map((system) => layOutPicture(system));
    const { all, times, tunnels } = countFaults(layouts);
    expect(times / all).toBeLessThan(share);
    expect(tunnels).toBe(0);
    expect(Math.min(...layouts.map(leastAdvance))).toBeGreaterThanOrEqual(0);
    expect(Math.min(...layouts.map(leastGap))).toBeGreaterThan(2.5 * PLACE_RADIUS);
  });

  it('stays readable at 40 places and 100 tunnels', () => {
    const random = new Random(1);
    const largest = [4, 7, 10, 15, 25].map((depth) =>
      buildSystem({ places: 40, tunnels: 100, depth, slowShare: 0.4 }, random),
    );
    const { all, times, tunnels } = countFaults(largest.map((system) => layOutPicture(system)));
    expect((times + tunnels) / all).toBeLessThan(0.01);
  });

  it('is judged by a check that sees each kind of fault', () => {
    const faultsAfter = (spoil) => {
      const layout = layOutPicture(samples[0]);
      spoil(layout.edges, layout.nodes);
      return faultsOf(layout);
    };
    const shift = (edge, point) => Object.assign(edge.time, { x: point.x, y: point.y });
    expect(faultsAfter(() => {})).toEqual({ times: 0, tunnels: 0 });
    expect(faultsAfter(([first]) => shift(first, first.curve.pointAt(0.1))).times).toBe(1);
    expect(faultsAfter(([first, second]) => shift(first, second.time)).times).toBe(2);
    // B>C and E>D cross near their middles.
    expect(faultsAfter((edges) => shift(edges[2], edges[2].curve.pointAt(0.5))).times).toBe(1);
    expect(faultsAfter(([first], nodes) => move(nodes[2], first.curve.pointAt(0.5))).tunnels).toBeGreaterThan(
      0,
    );
  });

  it('has most pairs of places on the same sides as the text drawing has them', () => {
    const pairs = generated.slice(0, 100).flatMap((system) => {
      const { frame, nodes } = layOutPicture(system);
      const sides = nodes.map(({ point }) => (frame.isUpward ? point.x : point.y));
      const edges = pictureIn(drawAscii(system));
      const columns = sides.map((_, place) => Math.max(...edges.map((edge) => edge.indexOf(LABELS[place]))));
      const inner = [...sides.keys()].slice(1, -1);
      return inner.flatMap((a) => inner.map((b) => (sides[a] - sides[b]) * (columns[a] - columns[b])));
    });
    const agreeing = pairs.filter((product) => product > 0).length;
    const opposed = pairs.filter((product) => product < 0).length;
    // The two layouts differ, so a mirror cannot make all agree. Without it, about half do.
    expect(agreeing / (agreeing + opposed)).toBeGreaterThan(0.7);
  });

  it('has only the crossings that the samples need', () => {
    const crossings = samples
      .map((system) => layOutPicture(system))
      .map(({ edges }) =>
        edges
          .flatMap((a, index) => edges.slice(0, index).map((b) => a.curve.crossingsWith(b.curve)))
          .reduce((sum, count) => sum + count),
      );
    expect(crossings).toEqual([1, 0, 0]);
  });
});
